// The part of the scanner that takes the longest match among the tokens that the syntax allows.
#include <algorithm>
#include <tuple>

#include "agw/detail/scan/scanner.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {

void Scanner::follow(SyntaxContext* context) {
  context_ = context;
  if (!context) return;
  is_general_ = true;
  turn_to_general_path();
}

void Scanner::replay(std::span<const Token> tokens) {
  replayed_ = tokens;
  turn_to_general_path();
}

// A context must hear of the layout's tokens all the same.
Token Scanner::next_token_or_skip() {
  const bool in_main = open_.mode == 0;
  const Token match = advance();
  if (!context_) return match;
  if (match.kind != ScanOutcome::skip) {
    context_->take(layout_ ? layout_->take(match, log_) : match);
    while (layout_ && layout_->has_waiting()) context_->take(layout_->next_waiting());
  } else if (layout_ && in_main) {
    layout_->pass(match);
  }
  return match;
}

/// Where the syntax allows no match, the longest is given, so that the error can name it.
Token Scanner::match_in_context(std::size_t begin) {
  run_for_all_matches(begin);
  list_candidates(begin);
  if (candidates_.empty()) {
    seen_runs_.end_run(begin);
    return unknown_word(begin);
  }

  const auto allowed = candidates_.size() == 1
                           ? candidates_.begin()
                           : std::ranges::find_if(candidates_, [&](const Candidate& candidate) {
                               return is_allowed(candidate.token);
                             });
  const Token token = (allowed != candidates_.end() ? *allowed : candidates_.front()).token;
  seen_runs_.end_run(token.end);
  return token;
}

void Scanner::run_for_all_matches(std::size_t begin) {
  const std::uint32_t automaton = tables_->automaton_at(open_.mode, text_, begin);
  const TransitionTable& transitions = index_->modes[automaton];
  seen_runs_.begin_run(begin);
  TransitionTable::Row row = transitions.start();
  for (std::size_t offset = begin; offset < text_.size();) {
    row = transitions.step(row, text_[offset++]);
    if (row == TransitionTable::dead) break;

    ScanOutcome outcome = transitions.outcome(row);
    if (tables_->next.part_count != 0) outcome = tables_->outcome_before(outcome, text_, offset);
    if (outcome.literals != ScanOutcome::nothing && !(tables_->whole_words && is_inside_word(text_, offset)))
      seen_runs_.add({offset, outcome.literals, true});
    if (outcome.patterns != ScanOutcome::nothing) seen_runs_.add({offset, outcome.patterns, false});
    if (offset % DeadEnds::spacing == 0 && !seen_runs_.visit(std::uint64_t{automaton} << 32 | row, offset))
      break;
  }
}

/// The best comes first. The kinds are as a ScanOutcome has them.
void Scanner::list_candidates(std::size_t begin) {
  using Rank = Candidate::Rank;
  candidates_.clear();
  const bool refuses_literals = tables_->whole_words && is_inside_word(text_, begin);
  for (const auto [end, outcome, literal] : seen_runs_.matches()) {
    if (literal && refuses_literals) continue;
    candidates_.push_back({{begin, end, outcome}, literal ? Rank::literal_or_word : Rank::pattern});
    if (ScanOutcome::is_effect(outcome) && tables_->effect(outcome).skip_instead != ScanOutcome::nothing)
      candidates_.push_back({{begin, end, tables_->effect(outcome).skip_instead}, Rank::skip});
  }
  if (!index_->lexicon.empty() && open_.mode == 0) list_words(begin);
  std::ranges::sort(candidates_, [](const Candidate& a, const Candidate& b) {
    return std::tie(b.token.end, a.rank) < std::tie(a.token.end, b.rank);
  });
}

void Scanner::list_words(std::size_t begin) {
  const Lexicon& lexicon = index_->lexicon;
  for (Lexicon::Match word = lexicon.longest_word(text_, begin); word.word != Token::no_word;
       word = lexicon.longest_word(text_, begin, word.end - 1)) {
    Token token{begin, word.end, lexicon.kind(word.word), word.word};
    const auto literal = std::ranges::find_if(candidates_, [&](const Candidate& candidate) {
      return candidate.rank == Candidate::Rank::literal_or_word && candidate.token.end == word.end;
    });
    if (literal == candidates_.end()) {
      candidates_.push_back({token, Candidate::Rank::literal_or_word});
    } else {
      token.kind = unite_kinds(literal->token.kind, token.kind);
      literal->token = token;
    }
  }
}

bool Scanner::is_allowed(Token token) {
  token.kind = tables_->kind_of(token.kind);
  if (token.kind == ScanOutcome::skip) return true;
  return layout_ ? context_->allows(layout_->preview(token)) : context_->allows({&token, 1});
}

}  // namespace agw::detail
