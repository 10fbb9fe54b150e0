// The part of the scanner that follows modes, and runs tokens to their closing strings.
#include <utility>

#include "agw/detail/scan/scanner.hpp"
#include "agw/limits.hpp"
#include "runtime/engine/scan/closing_search.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {

void Scanner::start_in(std::uint32_t mode) {
  open_.mode = mode;
  transitions_ = &index_->modes[mode];
}

Token Scanner::act(Token token, const ScanAction& action) {
  if (action.closing != 0 && close_) token = run_to_closing(token, action.closing - 1);
  if (token.kind == Token::lexical_error) return token;

  if (action.change == ModeChange::push) {
    suspended_.push_back(std::exchange(open_, {action.mode, token}));
  } else if (action.change == ModeChange::switch_to) {
    open_.mode = action.mode;
  } else if (action.change == ModeChange::pop && !suspended_.empty()) {
    open_ = suspended_.back();
    suspended_.pop_back();
  }
  transitions_ = &index_->modes[open_.mode];
  return token;
}

// A mode that one of the parts has opened belongs to the whole, which may be a token.
Token Scanner::join_next_matches(Token start) {
  Token part = start;
  for (bool more = true; more && part.kind != Token::lexical_error;) {
    if (part.end == text_.size()) {
      return open_.opening.kind == ScanOutcome::skip ? end_of_input()
                                                     : Token{start.begin, part.end, Token::lexical_error};
    }
    part = context_ ? match_in_context(part.end) : match_token(part.end);
    const std::uint32_t outcome = std::exchange(part.kind, tables_->kind_of(part.kind));
    const ScanAction action =
        ScanOutcome::is_effect(outcome) ? tables_->effect(outcome).action : ScanAction();
    part = act(part, action);
    more = action.more;
  }
  if (part.kind == Token::lexical_error) return part;

  part.begin = start.begin;
  if (open_.opening.begin >= start.begin && !suspended_.empty()) open_.opening = part;
  for (std::size_t depth = suspended_.size(); depth-- > 1 && suspended_[depth].opening.begin >= start.begin;)
    suspended_[depth].opening = part;
  return part;
}

// A token that is never closed takes the rest of the text, so no text is searched twice.
Token Scanner::run_to_closing(Token opening, std::uint32_t closing) {
  std::string wanted;
  try {
    wanted = close_(tables_->closings[closing], text_.substr(opening.begin, opening.end - opening.begin));
  } catch (const Failure& failure) {
    return fault(opening, {ScanFault::Cause::failed_closing, {open_.mode, opening}, failure.message});
  }

  const std::optional<std::size_t> end = find_closing(*tables_, closing, wanted, text_, opening.end);
  if (!end)
    return fault({opening.begin, text_.size()},
                 {ScanFault::Cause::no_closing, {open_.mode, opening}, wanted});
  opening.end = *end;
  return opening;
}

// If a token has opened a mode that is still open, the parser will report the missing closing token. It never
// sees a mode that a skip has opened, such as a comment, so that is reported here.
Token Scanner::end_of_input() {
  const Token end{text_.size(), text_.size(), Token::end_of_input};
  if (log_) log_->last_mode = open_;
  const auto is_skipped = [](const OpenMode& mode) { return mode.opening.kind == ScanOutcome::skip; };
  if (!is_skipped(open_)) return end;

  OpenMode outermost;
  while (is_skipped(open_)) {
    outermost = open_;
    act(end, {ModeChange::pop});
  }
  return fault(end, {ScanFault::Cause::open_skip, outermost});
}

Token Scanner::fault(Token token, ScanFault fault) {
  token.kind = Token::lexical_error;
  if (log_) log_->add(token, std::move(fault));
  return token;
}

}  // namespace agw::detail
