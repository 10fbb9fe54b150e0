#include "runtime/api/saved_text.hpp"

#include <fmt/core.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/singled_out.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

ParsedText parse_form(Engine& engine, Input input, const ParseOptions& options) {
  ParsedText parsed{std::move(input)};
  parsed.outcome = engine.parse(parsed.input, options);
  return parsed;
}

/// Whether another form of the text might not have the error.
bool is_fault(const Error& error) {
  return error.kind != ErrorKind::semantic && !error.file;
}

/// What each fault expected. Unlike their places and messages, that is alike in all forms of a text.
std::vector<std::vector<std::string>> expectations_of(const Outcome& outcome) {
  std::vector<std::vector<std::string>> expectations;
  for (const Error& error : outcome.errors) {
    if (is_fault(error)) expectations.push_back(error.expected);
  }
  return expectations;
}

/// Whether the plain form has fewer faults than the saved one, or as many but others.
bool plain_form_helps(const Outcome& plain, const Outcome& saved) {
  const auto in_plain = expectations_of(plain);
  const auto in_saved = expectations_of(saved);
  return in_plain.size() <= in_saved.size() && in_plain != in_saved;
}

/// The last fault up to an offset. Null if there is none.
const Error* last_fault(const Outcome& outcome, std::size_t until = SIZE_MAX) {
  for (auto error = outcome.errors.rbegin(); error != outcome.errors.rend(); ++error) {
    if (is_fault(*error) && error->offset <= until) return &*error;
  }
  return nullptr;
}

bool is_misshapen(const Outcome& outcome) {
  const Error* fault = last_fault(outcome);
  return fault != nullptr && fault->kind <= ErrorKind::syntax;
}

bool is_settled(const Outcome& outcome) {
  return last_fault(outcome) == nullptr || outcome.errors.back().kind == ErrorKind::limit;
}

/// The character that the first error points at, or LF at the end.
char32_t blamed_character(const ParsedText& parsed) {
  const std::size_t offset = parsed.outcome.errors.front().offset;
  return offset < parsed.input.size() ? decode_utf8(parsed.input.view(), offset).code : U'\n';
}

bool stumbles_on_accent(const ParsedText& parsed) {
  return is_misshapen(parsed.outcome) && is_joining_character(blamed_character(parsed));
}

std::optional<ParsedText> with_final_line_end(Engine& engine, const ParsedText& first,
                                              const ParseOptions& options) {
  const std::string_view text = first.input.view();
  if (!is_misshapen(first.outcome) || text.empty() || text.ends_with('\n')) return std::nullopt;
  // An added LF would turn a stray CR into a line end.
  if (text.ends_with('\r')) return std::nullopt;
  const std::size_t last_break = text.rfind('\n');
  // A line end mends nothing before the last line.
  const Error* earlier = last_break == text.npos ? nullptr : last_fault(first.outcome, last_break);
  if (earlier != nullptr && earlier->kind <= ErrorKind::syntax) return std::nullopt;

  const bool has_crlf = last_break != text.npos && text.substr(0, last_break).ends_with('\r');
  ParsedText ended = parse_form(engine, Input(std::string(text) + (has_crlf ? "\r\n" : "\n")), options);
  if (is_misshapen(ended.outcome)) return std::nullopt;
  return ended;
}

std::string with_crlf(std::string_view text) {
  std::string changed;
  for (const char byte : with_plain_line_ends(text)) {
    if (byte == '\n') changed += '\r';
    changed += byte;
  }
  return changed;
}

/// A note for a rejection that is due to how the file was saved, or else an empty string. Advice about line
/// ends is given only after a parse with those line ends has succeeded.
std::string saving_note(Engine& engine, const ParsedText& parsed, bool sees_crlf,
                        const ParseOptions& options) {
  const std::string_view text = parsed.input.view();
  const auto accepts = [&](std::string form) {
    return engine.parse(Input(std::move(form)), {.limits = options.limits, .diagnose = false}).accepted();
  };
  if (text.find('\r') != text.npos && accepts(with_plain_line_ends(text))) {
    return "the text is accepted with LF line ends; save it so, or let every token that meets a line end "
           "allow for `\\r`";
  }
  const std::size_t offset = parsed.outcome.errors.front().offset;
  if (!is_misshapen(parsed.outcome) || offset >= text.size()) return {};

  const char32_t blamed = blamed_character(parsed);
  if (is_joining_character(blamed)) {
    return fmt::format(
        "U+{:04X} is a separate character that combines with the one before; `\\w` and `\\p{{M}}` "
        "match such accents, and `\\p{{L}}` does not",
        std::uint32_t{blamed});
  }
  if (blamed == 0) return "a zero byte suggests UTF-16; name it, as in `--encoding utf-16le`";
  if (blamed == 0xFEFF) return "this is a byte-order mark, which joining two files leaves behind; remove it";
  if (blamed != '\n') return {};
  if (sees_crlf && accepts(with_crlf(text)))
    return "the text is accepted with CRLF line ends; save it so, or write `/\\r?\\n/` in the grammar";
  if (offset + 1 == text.size() && accepts(std::string(text.substr(0, offset))))
    return "the text is accepted without its final line end; use `--lines`, or let the grammar skip it";
  return {};
}

}  // namespace

SavedTextParser::SavedTextParser(const Tables& tables, SavedTextOptions options)
    : tables_(tables), options_(options) {}

const SavedTextParser::Needs& SavedTextParser::needs() {
  if (!needs_) {
    const bool is_exact = options_.verbatim || singles_out_carriage_return(tables_.scanner);
    needs_ = {is_exact, is_exact || singles_out_accents(tables_.scanner)};
  }
  return *needs_;
}

Input SavedTextParser::plain_form(const Input& saved) {
  if (needs_ && needs_->saved_line_ends) return saved;
  std::string_view text = saved.view();
  std::optional<std::string> plain;
  if (text.find('\r') != text.npos && !needs().saved_line_ends)
    text = plain.emplace(with_plain_line_ends(text));
  if (has_joining_character(text) && !needs().saved_accents) plain = with_composed_accents(text);
  return plain ? Input(std::move(*plain)) : saved;
}

std::optional<ParsedText> SavedTextParser::with_other_accents(Engine& engine, std::string_view saved,
                                                              const ParsedText& first,
                                                              const ParseOptions& options) {
  if (is_settled(first.outcome) || !has_joining_character(saved)) return std::nullopt;
  const bool composes = needs().saved_accents;
  // A pattern such as `[a-z]\p{M}*` reads nothing but the decomposed form.
  if (!composes && first.outcome.errors.front().kind != ErrorKind::lexical) return std::nullopt;

  std::string other = needs().saved_line_ends ? std::string(saved) : with_plain_line_ends(saved);
  if (composes) other = with_composed_accents(other);
  if (other == first.input.view()) return std::nullopt;
  ParsedText second = parse_form(engine, Input(std::move(other)), options);
  const bool is_better =
      composes ? second.outcome.accepted() || stumbles_on_accent(first) : !is_misshapen(second.outcome);
  if (!is_better) return std::nullopt;
  return second;
}

ParsedText SavedTextParser::parse(Engine& engine, const Input& saved, TextOrigin origin,
                                  const ParseOptions& options) {
  const std::string_view text = saved.view();
  Input plain = plain_form(saved);
  std::optional<ParsedText> exact;
  if ((options_.reads_offsets || options.syntax_tree) && plain.view() != text) {
    exact = parse_form(engine, saved, options);
    if (is_settled(exact->outcome)) return std::move(*exact);
  }
  ParsedText parsed = parse_form(engine, std::move(plain), options);
  if (is_settled(parsed.outcome)) return parsed;

  if (!options_.verbatim) {
    if (auto other = with_other_accents(engine, text, parsed, options)) parsed = std::move(*other);
    if (origin == TextOrigin::file) {
      if (auto ended = with_final_line_end(engine, parsed, options)) parsed = std::move(*ended);
    }
  }
  // The trees and offsets of a mended text must fit the file, unless its way of saving causes an error.
  if (exact && !exact->outcome.partial.empty() && !plain_form_helps(parsed.outcome, exact->outcome))
    parsed = std::move(*exact);
  if (options.diagnose && !is_settled(parsed.outcome)) {
    std::string& note = parsed.outcome.errors.front().note;
    const std::string cause = saving_note(engine, parsed, needs().saved_line_ends, options);
    if (!cause.empty()) note += (note.empty() ? "" : "\n") + cause;
  }
  return parsed;
}

}  // namespace agw::detail
