#include "agw/detail/scan/scanner.hpp"

#include <algorithm>
#include <utility>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {
namespace {

/// A token that stops short of the next white space is a part of an unknown word.
Token as_whole_run(std::string_view text, Token token) {
  std::size_t end = token.end;
  while (end < text.size()) {
    const Character character = decode_utf8(text, end);
    if (is_white_space(character.code)) break;
    end += character.length;
  }
  if (end == token.end || is_white_space(decode_utf8_before(text, token.end).code)) return token;
  return {token.begin, end, Token::lexical_error};
}

}  // namespace

Scanner::Scanner(const ScannerTables& tables, std::string_view text, CloseToken close)
    : tables_(&tables),
      index_(&tables.index()),
      transitions_(&index_->modes.front()),
      text_(text),
      is_general_(!index_->lexicon.empty() || tables.split_at_spaces || tables.has_anchors()),
      close_(std::move(close)) {
  if (!tables.layout.empty()) layout_.emplace(tables.layout, text);
  if (is_general_ || layout_) general_until_ = SIZE_MAX;
}

std::size_t Scanner::reach() const {
  // It takes the next character to tell that a token or a word has ended.
  constexpr std::size_t longest_character = 4;
  return std::max(offset_, looked_until_) + longest_character;
}

void Scanner::rebind(std::string_view text) {
  text_ = text;
  batch_.forget();
  if (layout_) layout_->rebind(text);
}

// Nearly always the automaton stops in a state that decides the token, so this loop remembers no earlier
// match. Where it does not, the general path reads the token again.
[[gnu::always_inline]] inline Token Scanner::next_alone() {
  if (offset_ < general_until_) return next_in_general();
  const TransitionTable& transitions = *transitions_;
  const std::string_view text = text_;
  std::size_t offset = offset_;
  for (;;) {
    const std::size_t begin = offset = transitions.skip_blanks(text, offset);
    const std::uint32_t verdict = transitions.verdict(transitions.run(text, offset));
    if (verdict < ScanOutcome::skip) [[likely]] {
      offset_ = offset;
      batch_.note_plain_token();
      return {begin, offset, verdict, Token::no_word};
    }
    if (verdict == ScanOutcome::nothing) [[unlikely]] {
      offset_ = begin;
      batch_.note_general_token();
      return next_in_general();
    }
  }
}

[[gnu::always_inline]] inline bool Scanner::joins_batch() {
  if (offset_ < general_until_) return false;
  batch_.join(*transitions_, text_, offset_);
  return batch_.has_next();
}

Token Scanner::next_outside_batch() {
  return joins_batch() ? take_from_batch() : next_alone();
}

const Token* Scanner::read_after(const Token* last) {
  const std::size_t previous_end = last->end;  // A new batch may take its place.
  stand_after(last);
  if (batch_.has_next() || joins_batch()) return &take_from_batch();
  return hold(next_alone(), previous_end);
}

Token Scanner::next_in_general() {
  if (source_position_ < source_end_) return source_->at(source_position_++);
  if (replayed_.size() == 1) return replayed_.front();
  if (!replayed_.empty()) return std::exchange(replayed_, replayed_.subspan(1)).front();

  Token token = layout_ ? next_in_layout() : advance();
  while (token.kind == ScanOutcome::skip) token = advance();
  if (context_) context_->take(token);
  if (!is_general_ && !layout_) general_until_ = dead_ends_.horizon();
  return token;
}

/// A token, a skip or the end of input.
[[gnu::always_inline]] inline Token Scanner::match_in_layout() {
  if (is_general_ || offset_ < dead_ends_.horizon()) return advance();
  if (const Token* match = batch_.match_at(*transitions_, text_, offset_)) return *match;
  Token token{offset_, offset_};
  token.kind = transitions_->verdict(transitions_->run(text_, token.end));
  if (token.kind == ScanOutcome::nothing) {
    batch_.note_general_token();
    return advance();
  }
  batch_.note_plain_token();
  return token;
}

Token Scanner::next_in_layout() {
  if (layout_->has_waiting()) return layout_->next_waiting();
  for (;;) {
    const bool in_main = open_.mode == 0;
    const Token token = match_in_layout();
    offset_ = token.end;

    if (token.kind != ScanOutcome::skip) return layout_->take(token, log_);
    if (in_main) layout_->pass(token);
  }
}

Token Scanner::advance() {
  batch_.leave();
  if (offset_ == text_.size()) return end_of_input();
  Token token = context_ ? match_in_context(offset_) : match_token(offset_);
  const std::uint32_t outcome = std::exchange(token.kind, tables_->kind_of(token.kind));
  if (ScanOutcome::is_effect(outcome) && tables_->effect(outcome).action != ScanAction()) {
    token = act(token, tables_->effect(outcome).action);
    if (tables_->effect(outcome).action.more) token = join_next_matches(token);
  } else if (tables_->split_at_spaces && token.kind != ScanOutcome::skip) {
    token = as_whole_run(text_, token);
  }
  if (token.kind == Token::lexical_error) token = fault(token, {ScanFault::Cause::no_match, open_});
  offset_ = token.end;
  return token;
}

/// The longest match of the automaton or the lexicon. Its `kind` is still as a ScanOutcome has it, and so may
/// stand for a skip or an effect.
Token Scanner::match_token(std::size_t begin) {
  const ScanMatch match = match_automaton(begin);
  const Lexicon& lexicon = index_->lexicon;
  const Lexicon::Match word =
      lexicon.empty() || open_.mode != 0 ? Lexicon::Match{} : lexicon.longest_word(text_, begin);
  looked_until_ = std::max(looked_until_, word.looked_until);

  if (word.word != Token::no_word && word.end >= match.end) {
    const std::uint32_t kind = lexicon.kind(word.word);
    const bool tied = match.literal && word.end == match.end;
    return {begin, word.end, tied ? unite_kinds(match.outcome, kind) : kind, word.word};
  }
  if (match.outcome != ScanOutcome::nothing) return {begin, match.end, match.outcome};
  return unknown_word(begin);
}

Token Scanner::unknown_word(std::size_t begin) const {
  std::size_t end = begin;
  do {
    end += decode_utf8(text_, end).length;
  } while (is_inside_word(text_, end));
  return {begin, end, Token::lexical_error};
}

std::uint32_t Scanner::unite_kinds(std::uint32_t literals, std::uint32_t word) const {
  const std::vector<KindUnion>& unions = tables_->unions;
  const auto found = std::ranges::lower_bound(unions, KindUnion{literals, word, 0});
  return found != unions.end() && found->literals == literals && found->word == word ? found->both : word;
}

ScanMatch Scanner::match_automaton(std::size_t begin) {
  const bool whole_words = tables_->whole_words;
  const bool looks_ahead = tables_->next.part_count != 0;
  const std::uint32_t automaton = tables_->automaton_at(open_.mode, text_, begin);
  const TransitionTable& transitions = automaton == open_.mode ? *transitions_ : index_->modes[automaton];
  ScanMatch longest{0, ScanOutcome::nothing};
  // The end of the last match, even of a literal that is refused for being no whole word. That refusal
  // depends on where the run began, and a dead end must not.
  std::size_t last_outcome = begin;

  dead_ends_.begin_run(begin);
  TransitionTable::Row row = transitions.start();
  std::size_t offset = begin;
  while (offset < text_.size()) {
    row = transitions.step(row, text_[offset++]);
    if (row == TransitionTable::dead) break;

    ScanOutcome outcome = transitions.outcome(row);
    if (looks_ahead) outcome = tables_->outcome_before(outcome, text_, offset);
    if (outcome == ScanOutcome{}) {
      if (offset % DeadEnds::spacing == 0 && !dead_ends_.visit(std::uint64_t{automaton} << 32 | row, offset))
        break;
      if (offset == text_.size() && log_ && !log_->fallback && longest.outcome != ScanOutcome::nothing)
        log_->fallback = {open_.mode, {begin, longest.end}};
      continue;
    }
    last_outcome = offset;
    if (outcome.literals != ScanOutcome::nothing &&
        !(whole_words && (is_inside_word(text_, begin) || is_inside_word(text_, offset)))) {
      longest = {offset, outcome.literals, true};
    } else if (outcome.patterns != ScanOutcome::nothing) {
      longest = {offset, outcome.patterns, false};
    }
  }
  dead_ends_.end_run(last_outcome);
  looked_until_ = std::max(looked_until_, offset);
  return longest;
}

}  // namespace agw::detail
