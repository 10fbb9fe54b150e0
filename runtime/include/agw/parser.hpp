// The base of a generated Parser: it decodes an input, runs the engine, and types the result.
#pragma once

#include <string>
#include <string_view>

#include "agw/detail/parse/engine.hpp"
#include "agw/incremental.hpp"
#include "agw/result.hpp"

namespace agw {

namespace detail {

class SavedTextParser;

/// All of a Parser that is the same for every grammar.
class UntypedParser {
 public:
  /// They hold for all later parses.
  ParseOptions& options() { return options_; }
  const ParseOptions& options() const { return options_; }
  Limits& limits() { return options_.limits; }
  const Limits& limits() const { return options_.limits; }

  /// Makes the conditions of a principle hold in all later parses, or has them tested again. These throw
  /// std::invalid_argument if the grammar has no such principle.
  void switch_off(std::string_view principle) { set_switch(principle, true); }
  void switch_on(std::string_view principle) { set_switch(principle, false); }

 protected:
  UntypedParser(const Tables& tables, const Evaluator& evaluator, Externs* externs);

  void assign(GlobalId parameter, Value value) { engine_.set(parameter, std::move(value)); }
  /// With `saved`, line ends and accents are read as `agw parse` reads those of a file.
  UntypedResult parse_owned(std::string bytes, SavedTextParser* saved = nullptr);
  UntypedResult parse_borrowed(std::string_view bytes);
  IncrementalParser begin_prefix() { return begin_prefix_from(start_); }

  /// `set_start` holds for all later parses, and the other two for one.
  void set_start(SymbolId start) { start_ = start; }
  UntypedResult run_from(SymbolId start, std::string_view text);
  IncrementalParser begin_prefix_from(SymbolId start);

 private:
  void set_switch(std::string_view principle, bool off);
  UntypedResult decode_and_run(SymbolId start, std::string bytes, SavedTextParser* saved);
  void refuse_reentry() const;
  UntypedResult run(SymbolId start, const Input& input, SavedTextParser* saved = nullptr);

  const Tables* tables_;
  Engine engine_;
  ParseOptions options_;
  SymbolId start_;
  bool parsing_ = false;
};

}  // namespace detail

/// The input is UTF-8, or UTF-16 with a byte-order mark. An exception from an extern function passes through.
template <class TypedReading>
class Parser : public detail::UntypedParser {
 public:
  /// The result keeps the text that it needs.
  Result<TypedReading> parse(std::string&& text) {
    return Result<TypedReading>(parse_owned(std::move(text)));
  }
  Result<TypedReading> parse(std::string_view text) { return parse(std::string(text)); }
  Result<TypedReading> parse(const char* text) { return parse(std::string(text)); }

  /// Copies nothing, so the text must outlive the result and every value that is taken from it.
  Result<TypedReading> parse_view(std::string_view text) {
    return Result<TypedReading>(parse_borrowed(text));
  }

  /// An empty prefix, with the parameters, limits and options as they are now. It may outlive the parser.
  Incremental<TypedReading> incremental() { return Incremental<TypedReading>(begin_prefix()); }

 protected:
  Parser(const detail::Tables& tables, const detail::Evaluator& evaluator, Externs* externs)
      : UntypedParser(tables, evaluator, externs) {}
};

}  // namespace agw
