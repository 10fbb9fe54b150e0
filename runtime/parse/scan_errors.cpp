#include "runtime/parse/scan_errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/print.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/broken_token.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

std::string quote_input(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = std::min(text.size(), longest);
  while (end < text.size() && is_continuation_byte(text[end])) ++end;
  std::string literal;
  write_string_literal(literal, text.substr(0, end));
  return end < text.size() ? literal + "..." : literal;
}

ScanErrors::ScanErrors(const Tables& tables, const Input& input, CloseToken close, SyntaxContext* syntax)
    : tables_(tables), input_(input), brackets_(tables) {
  // In a binary file nearly every byte is a fault, and each fault takes about a hundred bytes of the log.
  constexpr std::size_t most_faults = 1'000'000;
  Scanner scanner(tables.scanner, input.view(), std::move(close));
  scanner.log_to(log_);
  scanner.follow(syntax);
  try {
    for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
      tick();
      if (token.end > token.begin) last_end_ = token.end;
      brackets_.take(token);
      if (log_.faults.size() < most_faults) continue;
      last_end_ = input.size();
      return;
    }
    brackets_.finish();
  } catch (const LimitReached&) {
    // The parse did not get so far, so the log has all that its errors need.
  }
}

std::optional<Error> ScanErrors::find_malformed(const Token& unexpected) {
  if (std::optional<Error> error = find_unfinished_fallback(unexpected)) return error;
  const ScanFault* fault = fault_of(unexpected);
  // A repair can change the layout, and so bring faults that the log has not seen.
  if (fault == nullptr && unexpected.kind == Token::lexical_error && unexpected.begin == unexpected.end)
    return describe(unexpected, {ScanFault::Cause::unknown_level});
  if (fault == nullptr) return std::nullopt;
  if (fault->cause != ScanFault::Cause::no_match) return describe(unexpected, *fault);
  const bool is_word =
      tables_.scanner.split_at_spaces || is_word_character(decode_utf8(input_.view(), unexpected.begin).code);
  return is_word ? std::nullopt : find_broken(unexpected, fault->place.mode);
}

void ScanErrors::blame_opening(const Token& unexpected, Error& error) const {
  const ScanFault* fault = fault_of(unexpected);
  const bool at_end = fault == nullptr && unexpected.begin >= last_end_;
  const OpenMode open = fault ? fault->place : at_end ? log_.last_mode : OpenMode();
  if (open.opening.end == 0) {
    if (at_end && log_.open_bracket)
      error.note = fmt::format("the {} at {} is never closed", quote(*log_.open_bracket),
                               place(log_.open_bracket->begin));
    return blame_bracket(unexpected, at_end, error);
  }

  const std::string opening = fmt::format("the {} at {}", quote(open.opening), place(open.opening.begin));
  const bool at_line_end =
      fault && (input_.view()[unexpected.begin] == '\n' || input_.view()[unexpected.begin] == '\r');
  if (open.mode == 0) {
    if (at_end) error.note = opening + " is never closed";
  } else if (at_end || at_line_end) {
    const std::string end = at_end ? "the input" : fmt::format("line {}", error.line);
    Error moved = error_at(error.kind, input_, {open.opening.begin, open.opening.end},
                           fmt::format("this {} is not closed at the end of {}", quote(open.opening), end));
    moved.expected = std::move(error.expected);
    moved.note = fmt::format("at {}: {}", place(unexpected.begin), error.message);
    error = std::move(moved);
  } else {
    error.note = fmt::format("this is read in the mode `{}`, since {}", tables_.scanner.modes[open.mode].name,
                             opening);
  }
}

void ScanErrors::blame_bracket(const Token& unexpected, bool at_end, Error& error) const {
  const BracketMatcher::Unclosed* bracket = brackets_.unclosed_at(unexpected.begin);
  if (bracket == nullptr || !error.note.empty()) return;
  // A grammar need not use its brackets in pairs, so it must show some sign of waiting for this one.
  const bool is_awaited = std::ranges::count(error.expected, bracket->closing) > 0;
  if (is_awaited || (at_end && !error.expected.empty()))
    error.note =
        fmt::format("the {} at {} is never closed", quote(bracket->opening), place(bracket->opening.begin));
}

std::vector<std::string> ScanErrors::unknown_words() const {
  std::vector<std::string> words;
  std::unordered_set<std::string_view> seen;
  for (const auto& [extent, fault] : log_.faults) {
    const std::string_view word = input_.view(extent.first, extent.second);
    if (fault.cause == ScanFault::Cause::no_match && seen.insert(word).second) words.emplace_back(word);
  }
  return words;
}

const ScanFault* ScanErrors::fault_of(const Token& token) const {
  const auto found = log_.faults.find({token.begin, token.end});
  return token.kind != Token::lexical_error || found == log_.faults.end() ? nullptr : &found->second;
}

std::optional<Error> ScanErrors::find_broken(const Token& start, std::uint32_t mode) {
  // Otherwise each quote inside a long broken string would be followed to the end of it.
  if (start.begin < broken_until_) return std::nullopt;
  const std::optional<BrokenToken> broken =
      find_broken_token(tables_.scanner, input_.view(), start.begin, mode);
  if (!broken) return std::nullopt;
  broken_until_ = broken->fault;
  // An invalid byte that could begin a character stops the scanner only at a later one.
  const std::string_view read = input_.view(start.begin, broken->fault);
  const std::size_t fault = start.begin + std::min(find_invalid_utf8(read), read.size());
  if (fault == start.begin) return std::nullopt;
  const std::string what =
      broken->pattern ? "this " + tables_.symbols[broken->pattern].name : "this skipped text";
  const auto error = [&](const std::string& why) { return lexical_error({start.begin, fault}, what + why); };

  if (fault == input_.size()) return error(" is not finished at the end of the input");
  const Character character = decode_utf8(input_.view(), fault);
  const std::string_view next = input_.view(fault, fault + character.length);
  if (!character.valid)
    return error(fmt::format(" cannot go on at {}: {}", place(fault), describe_invalid_byte(next.front())));
  if (next == "\n" || next == "\r")
    return error(fmt::format(" is not finished at the end of line {}", input_.line(fault)));
  return error(fmt::format(" cannot go on with {} at {}", quote_input(next), place(fault)));
}

/// An unclosed `/*` is read as `/` and `*`, and the parser stumbles there or later. That is the first error's
/// cause if the text would have been skipped, or would have been one token of several lines.
std::optional<Error> ScanErrors::find_unfinished_fallback(const Token& unexpected) {
  if (!log_.fallback || log_.fallback->opening.begin > unexpected.begin) return std::nullopt;
  const auto [mode, start] = *std::exchange(log_.fallback, std::nullopt);
  const std::optional<BrokenToken> broken =
      find_broken_token(tables_.scanner, input_.view(), start.begin, mode);
  if (!broken || (broken->pattern && input_.line(start.begin) == input_.line(input_.size())))
    return std::nullopt;
  return find_broken(start, mode);
}

Error ScanErrors::describe(const Token& token, const ScanFault& fault) const {
  const Token& opening = fault.place.opening;
  switch (fault.cause) {
    case ScanFault::Cause::no_closing:
      return lexical_error(opening, fmt::format("this {} is never closed: no {} follows", quote(opening),
                                                quote_input(fault.detail)));
    case ScanFault::Cause::failed_closing:
      return lexical_error(opening,
                           fmt::format("the `until` of this {} fails: {}", quote(opening), fault.detail));
    case ScanFault::Cause::open_skip:
      return lexical_error(opening,
                           fmt::format("this {} is not closed at the end of the input", quote(opening)));
    case ScanFault::Cause::unknown_level:
      return lexical_error(
          token, "this line is indented less than the one before, but lines up with no enclosing block");
    default:
      return lexical_error(token,
                           "this line's indentation depends on the width of a tab; use tabs and spaces as "
                           "the lines before it do");
  }
}

Error ScanErrors::lexical_error(const Token& token, std::string message) const {
  return error_at(ErrorKind::lexical, input_, {token.begin, token.end}, std::move(message));
}

std::string ScanErrors::place(std::size_t offset) const {
  return fmt::format("{}:{}", input_.line(offset), input_.column(offset));
}

}  // namespace agw::detail
