#include "agw/detail/value/print.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include <optional>
#include "agw/detail/value/strings.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/node.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"
#include "runtime/value/number/big_integers.hpp"
#include "runtime/value/print/spelling.hpp"
#include "runtime/value/print/walk.hpp"

namespace agw::detail {

using namespace heap;

namespace {

void write_name(std::string& out, std::string_view name) {
  static constexpr std::array<std::string_view, 12> reserved = {
      "if", "then", "else", "match", "let", "in", "for", "true", "false", "none", "self", "require"};
  const bool is_plain = spelling::plain_name_length(name) == name.size() &&
                        std::find(reserved.begin(), reserved.end(), name) == reserved.end();
  const std::string_view quote = is_plain ? "" : "`";
  out.append(quote).append(name).append(quote);
}

/// The notation of the language's literals, for `walk_value`.
class LiteralNotation {
 public:
  /// Of a string, no more than `most_characters` are written.
  explicit LiteralNotation(std::string& out, std::optional<std::int64_t> most_characters = {})
      : out_(out), most_characters_(most_characters) {}

  std::size_t size() const { return out_.size(); }

  void open(const Type& type, const Value& value) {
    switch (type.kind) {
      case TypeKind::integer:
      case TypeKind::rational:
        return write_rat(out_, value);
      case TypeKind::floating:
        return write_finite_form(out_, value.as_float());
      case TypeKind::boolean:
        return write(value.as_bool() ? "true" : "false");
      case TypeKind::string:
        return write_string(most_characters_ ? string_slice(value, Value(), Value::integer(*most_characters_))
                                             : value);
      case TypeKind::list:
        return write("[");
      case TypeKind::set:
      case TypeKind::map:
        return write("{");
      case TypeKind::tuple:
        return write("(");
      case TypeKind::option:
        return write(value.tag() == 0 ? "none" : "some(");
      case TypeKind::data:
        write_name(out_, type.constructors[value.tag()].name);
        return write(value.member_count() == 0 ? "" : "(");
      case TypeKind::node:
        return write(NodeReference(value).text());
      default:
        return write(describe_value(value));
    }
  }

  bool begin_part(const Type& type, const Value&, std::size_t index, const Value&) {
    if (index != 0) write(type.kind == TypeKind::map && index % 2 == 1 ? ": " : ", ");
    return true;
  }

  void close(const Type& type, const Value& value) {
    switch (type.kind) {
      case TypeKind::list:
        return write("]");
      case TypeKind::set:
        return write("}");
      case TypeKind::map:
        return write(value.is_empty_collection() ? ":}" : "}");
      case TypeKind::tuple:
        return write(")");
      case TypeKind::option:
      case TypeKind::data:
        return write(value.member_count() == 0 ? "" : ")");
      default:
        return;
    }
  }

 private:
  void write(std::string_view text) { out_ += text; }
  void write_string(const Value& string) { write_string_literal(out_, FlatString(string).view()); }

  std::string& out_;
  std::optional<std::int64_t> most_characters_;
};

bool is_string(const Value& value) {
  return value.is_short_string() || value.is_object(Kind::ascii_leaf) || value.is_object(Kind::text_leaf) ||
         value.is_object(Kind::text_slice) || value.is_object(Kind::text_branch);
}

}  // namespace

void write_literal(std::string& out, const TypeTable& types, TypeId type, const Value& value) {
  if (is_unknown(value)) return out.push_back('?');
  walk_value(LiteralNotation(out), types, type, value);
}

void write_literal_start(std::string& out, const TypeTable& types, TypeId type, const Value& value) {
  constexpr std::int64_t least_bytes = 1000;
  if (is_unknown(value)) return out.push_back('?');
  walk_value(LiteralNotation(out, least_bytes), types, type, value, out.size() + least_bytes);
}

void write_string_literal(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const Character character = decode_utf8(text, 0);
    const std::string_view bytes = text.substr(0, character.length);
    text.remove_prefix(character.length);
    if (!character.valid) {
      append_utf8(out, replacement_character);
    } else if (const std::size_t position = spelling::escaped_characters.find(bytes[0]);
               position != std::string_view::npos) {
      out += '\\';
      out += spelling::escape_letters[position];
    } else if (character.code < 0x20 || character.code == 0x7f) {
      out += fmt::format("\\u{{{:x}}}", std::uint32_t{character.code});
    } else {
      out += bytes;
    }
  }
  out += '"';
}

Value string_of_value(const TypeTable& types, TypeId type, const Value& value) {
  if (is_string(value)) return value;
  if (value.is_object(Kind::floating)) return string_of_float(value);
  std::string text;
  write_literal(text, types, type, value);
  return adopt_text(std::move(text));
}

std::string describe_value(const Value& value) {
  constexpr std::int64_t most_characters = 60;
  constexpr std::uint64_t most_bits = 200;
  std::string text;
  if (is_string(value)) {
    const Value start = string_slice(value, Value(), Value::integer(most_characters));
    write_string_literal(text, FlatString(start).view());
    if (characters_of(value) > most_characters) text += "...";
  } else if (value.is_small_integer() || value.is_object(Kind::big_integer) ||
             value.is_object(Kind::fraction)) {
    const std::uint64_t bits = std::max(bit_length(rat_numerator(value)), bit_length(rat_denominator(value)));
    if (bits > most_bits) return fmt::format("(a number of {} bits)", bits);
    write_rat(text, value);
  } else if (value.is_object(Kind::floating)) {
    write_float(text, value.as_float());
  } else {
    return value.is_object(Kind::opaque) ? opaque_content(value).describe() : "...";
  }
  return text;
}

}  // namespace agw::detail
