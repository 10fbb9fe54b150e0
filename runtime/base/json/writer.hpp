// Writes JSON on one line. All the quoting, commas and brackets of every JSON output come from here.
#pragma once

#include <charconv>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>

namespace agw::detail {

/// Appends to a string as it is called, and builds no tree:
///
///     json.begin_object().key("line").number(3).key("words").strings(words).end_object();
///
/// The caller ends what it begins, and calls `key` before each value in an object. The writer keeps no stack,
/// so nesting costs nothing at any depth.
class JsonWriter {
 public:
  explicit JsonWriter(std::string& out) : out_(out) {}

  JsonWriter& begin_object() { return begin('{'); }
  JsonWriter& end_object() { return end('}'); }
  JsonWriter& begin_array() { return begin('['); }
  JsonWriter& end_array() { return end(']'); }

  /// Begins a member of an object. The next thing written is its value.
  JsonWriter& key(std::string_view name);

  /// A byte that is not UTF-8 becomes U+FFFD, here and in a key.
  JsonWriter& string(std::string_view text);
  JsonWriter& boolean(bool value) { return token(value ? "true" : "false"); }
  JsonWriter& null() { return token("null"); }

  JsonWriter& number(std::integral auto value) {
    char digits[24];
    return token({digits, std::to_chars(std::begin(digits), std::end(digits), value).ptr});
  }

  /// A number that the caller has spelled in JSON's syntax, such as a float or an int of any length.
  JsonWriter& numeral(std::string_view spelling) { return token(spelling); }

  /// An array, in which `write(element)` writes one value for each element of `range`.
  template <class Range, class Write>
  JsonWriter& array(const Range& range, Write write) {
    begin_array();
    for (const auto& element : range) write(element);
    return end_array();
  }

  template <class Range>
  JsonWriter& strings(const Range& texts) {
    return array(texts, [this](std::string_view text) { string(text); });
  }

  template <class Range>
  JsonWriter& numbers(const Range& values) {
    return array(values, [this](auto value) { this->number(value); });
  }

  /// Ends the line after a whole value. Another may follow, as in JSON Lines.
  void end_line() {
    out_ += '\n';
    needs_comma_ = false;
  }

  /// The length of the string, with whatever it held before.
  std::size_t size() const { return out_.size(); }

 private:
  void separate() {
    if (needs_comma_) out_ += ", ";
    needs_comma_ = true;
  }

  JsonWriter& token(std::string_view text) {
    separate();
    out_ += text;
    return *this;
  }

  JsonWriter& begin(char bracket) {
    separate();
    out_ += bracket;
    needs_comma_ = false;
    return *this;
  }

  JsonWriter& end(char bracket) {
    out_ += bracket;
    needs_comma_ = true;
    return *this;
  }

  std::string& out_;
  bool needs_comma_ = false;  ///< The last thing written was a whole value.
};

}  // namespace agw::detail
