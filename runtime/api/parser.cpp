#include "agw/parser.hpp"

#include <algorithm>
#include <stdexcept>

#include "agw/detail/limits/meter.hpp"
#include "runtime/api/invalid_bytes.hpp"
#include "runtime/api/saved_text.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

UntypedResult stopped_by(const Tables& tables, const LimitReached& limit) {
  const Error error{.kind = ErrorKind::limit, .message = limit.message + remedy_of(limit)};
  return {tables, Input(), {.errors = {error}}};
}

/// Decoding takes time and memory, so an input that is too long is refused before it is decoded.
std::optional<UntypedResult> refuse_if_long(const Tables& tables, std::size_t bytes, const Limits& limits) {
  try {
    require_input_bytes(bytes, limits.input_bytes);
    return std::nullopt;
  } catch (const LimitReached& limit) {
    return stopped_by(tables, limit);
  }
}

UntypedResult undecodable(const Tables& tables, const EncodingError& cause) {
  Outcome outcome;
  outcome.errors.push_back({.kind = ErrorKind::lexical,
                            .offset = cause.offset,
                            .end_offset = cause.offset + 1,
                            .line = cause.line,
                            .column = cause.column,
                            .message = cause.cause,
                            .end_line = cause.line,
                            .end_column = cause.column + 1});
  return {tables, Input(), std::move(outcome)};
}

bool recovers(const Tables& tables, const ParseOptions& options) {
  return options.recover || tables.recovers;
}

/// Like `decode_in_place`, but it keeps the invalid bytes that recovery can mend.
std::optional<EncodingError> decode_to_parse(std::string& bytes, const Tables& tables,
                                             const ParseOptions& options) {
  if (recovers(tables, options)) {
    if (const auto whole = text_to_mend(decode_text(bytes), bytes, tables, options)) {
      bytes.erase(0, bytes.size() - whole->size());
      return std::nullopt;
    }
  }
  return decode_in_place(bytes);
}

}  // namespace

UntypedParser::UntypedParser(const Tables& tables, const Evaluator& evaluator, Externs* externs)
    : tables_(&tables), engine_(tables, evaluator, externs), start_(tables.default_start()) {}

void UntypedParser::set_switch(std::string_view principle, bool off) {
  const auto found = std::ranges::find(tables_->principles, principle, &PrincipleInfo::name);
  if (found == tables_->principles.end())
    throw std::invalid_argument("agw: the grammar has no principle `" + std::string(principle) + "`");
  assign(found->off, Value::boolean(off));
}

IncrementalParser UntypedParser::begin_prefix_from(SymbolId start) {
  refuse_reentry();
  engine_.set_start(start);
  return engine_.incremental(options_);
}

UntypedResult UntypedParser::parse_owned(std::string bytes, SavedTextParser* saved) {
  return decode_and_run(start_, std::move(bytes), saved);
}

UntypedResult UntypedParser::run_from(SymbolId start, std::string_view text) {
  return decode_and_run(start, std::string(text), nullptr);
}

UntypedResult UntypedParser::decode_and_run(SymbolId start, std::string bytes, SavedTextParser* saved) {
  if (auto refusal = refuse_if_long(*tables_, bytes.size(), options_.limits)) return std::move(*refusal);
  if (const auto error = decode_to_parse(bytes, *tables_, options_)) return undecodable(*tables_, *error);
  return run(start, Input(std::move(bytes)), saved);
}

UntypedResult UntypedParser::parse_borrowed(std::string_view bytes) {
  if (auto refusal = refuse_if_long(*tables_, bytes.size(), options_.limits)) return std::move(*refusal);
  DecodedText decoded = decode_text(bytes);
  if (decoded.error) {
    const std::optional<std::string_view> whole = text_to_mend(decoded, bytes, *tables_, options_);
    return whole ? run(start_, Input::borrow(*whole)) : undecodable(*tables_, *decoded.error);
  }
  if (decoded.converted.empty()) return run(start_, Input::borrow(decoded.borrowed));
  return run(start_, Input(std::move(decoded.converted)));
}

void UntypedParser::refuse_reentry() const {
  if (parsing_) {
    throw std::logic_error("agw: an extern function used the parser that called it; give it one of its own");
  }
}

UntypedResult UntypedParser::run(SymbolId start, const Input& input, SavedTextParser* saved) {
  refuse_reentry();
  engine_.set_start(start);
  struct Parsing {
    bool& flag;
    ~Parsing() { flag = false; }
  } parsing{parsing_ = true};
  const auto result_of = [&](ParsedText parsed) {
    if (recovers(*tables_, options_)) reject_invalid_bytes(parsed.input, parsed.outcome);
    return UntypedResult(*tables_, std::move(parsed.input), std::move(parsed.outcome));
  };
  if (saved == nullptr) return result_of({input, engine_.parse(input, options_)});
  try {
    // Several forms of the text may be tried, and they share the time.
    const Meter meter({.seconds = options_.limits.seconds}, options_.stop);
    return result_of(saved->parse(engine_, input, TextOrigin::file, options_));
  } catch (const LimitReached& limit) {
    return stopped_by(*tables_, limit);
  }
}

}  // namespace agw::detail
