#include "runtime/scan/scanner.hpp"

#include <algorithm>

#include "runtime/scan/scanner_index.hpp"
#include "runtime/text/unicode.hpp"
#include "runtime/text/utf8.hpp"

namespace agw {
namespace {

std::size_t end_of_unknown_word(std::string_view text, std::size_t offset) {
  do {
    offset += decode_utf8(text, offset).length;
  } while (is_inside_word(text, offset));
  return offset;
}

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

std::uint32_t unite_kinds(const ScannerTables& tables, std::uint32_t literals, std::uint32_t word) {
  const auto found =
      std::lower_bound(tables.unions.begin(), tables.unions.end(), KindUnion{literals, word, 0});
  return found != tables.unions.end() && found->literals == literals && found->word == word ? found->both
                                                                                            : word;
}

}  // namespace

Scanner::Scanner(const ScannerTables& tables, std::string_view text)
    : tables_(&tables), index_(&tables.index()), transitions_(&index_->transitions), text_(text) {
  if (!index_->lexicon.empty() || tables.split_at_spaces) general_until_ = SIZE_MAX;
}

Token Scanner::next_in_general() {
  while (offset_ < text_.size()) {
    Token token = match_token(offset_);
    if (tables_->split_at_spaces && token.kind != ScanOutcome::skip) token = as_whole_run(text_, token);
    offset_ = token.end;
    if (general_until_ != SIZE_MAX) general_until_ = dead_ends_.horizon();
    if (token.kind != ScanOutcome::skip) return token;
  }
  return {text_.size(), text_.size(), Token::end_of_input};
}

Token Scanner::match_token(std::size_t begin) {
  const Match match = match_automaton(begin);
  const Lexicon& lexicon = index_->lexicon;
  const Lexicon::Match word = lexicon.empty() ? Lexicon::Match{} : lexicon.longest_word(text_, begin);

  if (word.word != Token::no_word && word.end >= match.end) {
    const std::uint32_t kind = lexicon.kind(word.word);
    const bool tied = match.literal && word.end == match.end;
    return {begin, word.end, tied ? unite_kinds(*tables_, match.kind, kind) : kind, word.word};
  }
  if (match.kind != ScanOutcome::nothing) return {begin, match.end, match.kind};
  return {begin, end_of_unknown_word(text_, begin), Token::lexical_error};
}

Scanner::Match Scanner::match_automaton(std::size_t begin) {
  const bool whole_words = tables_->whole_words;
  Match longest;
  // This counts a literal that is no whole word too, since a dead end must hold wherever a run began.
  std::size_t last_outcome = begin;

  dead_ends_.begin_run(begin);
  TransitionTable::Row row = transitions_->start();
  for (std::size_t offset = begin; offset < text_.size();) {
    row = transitions_->step(row, text_[offset++]);
    if (row == TransitionTable::dead) break;

    const ScanOutcome outcome = transitions_->outcome(row);
    if (outcome == ScanOutcome{}) {
      if (offset % DeadEnds::spacing == 0 && !dead_ends_.visit(row, offset)) break;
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
  return longest;
}

}  // namespace agw
