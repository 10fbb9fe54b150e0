#include "compiler/front/syntax/lexer.hpp"

#include <AgLexer.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <vector>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::syntax {
namespace {

static_assert(end_of_text == antlr4::Token::EOF);

constexpr std::size_t ascii_size = 0x80;

/// The automaton has moves on ASCII only, so it is shown a stand-in for each other character.
std::size_t stand_in(char32_t code) {
  if (code < ascii_size) return code;
  const bool is_joiner = code == 0x200C || code == 0x200D;  // Part of words in Persian and Hindi.
  if (is_word_character(code) || is_joiner) return 'Z';
  return is_white_space(code) ? ' ' : 0x7F;
}

/// The stand-ins of a text, with positions in bytes.
class AsciiView : public antlr4::CharStream {
 public:
  explicit AsciiView(std::string_view text) : text_(text) {}

  size_t LA(ssize_t /*always_one*/) override {
    return position_ < text_.size() ? stand_in(decode_utf8(text_, position_).code) : EOF;
  }

  void consume() override { position_ += decode_utf8(text_, position_).length; }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return position_; }
  void seek(size_t index) override { position_ = index; }
  size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string toString() const override { return {}; }

 private:
  std::string_view text_;
  std::size_t position_ = 0;
};

/// A copy of a part of ANTLR's automaton. That keeps no move that depends on a predicate, and so nor does
/// this.
class KnownMoves {
 public:
  static constexpr std::size_t unknown = 0;

  /// The longest match at `begin`. Its type is `unknown` if that takes a move which has not been seen.
  Lexeme match(std::string_view text, std::size_t begin) const {
    Lexeme longest{unknown, static_cast<std::uint32_t>(begin)};
    const State* const states = states_.data();
    const State* state = &states[start_];
    for (std::size_t position = begin; position < text.size();) {
      std::size_t column = static_cast<unsigned char>(text[position++]);
      if (column >= ascii_size) {
        const auto character = decode_utf8(text, --position);
        column = stand_in(character.code);
        position += character.length;
      }
      const std::uint16_t target = state->targets[column];
      if (target == unseen) return {unknown};
      if (target == dead) break;
      state = &states[target];
      if (state->accepts == unknown) continue;
      longest.type = state->accepts;
      longest.end = static_cast<std::uint32_t>(position);
    }
    return longest;
  }

  void start_at(const antlr4::dfa::DFAState* state) { start_ = number_of(state); }

  void add(const antlr4::dfa::DFAState* source, std::size_t column, const antlr4::dfa::DFAState* target) {
    const std::uint16_t number = target == antlr4::atn::ATNSimulator::ERROR.get() ? dead : number_of(target);
    states_[number_of(source)].targets[column] = number;
  }

 private:
  static constexpr std::uint16_t unseen = 0;
  static constexpr std::uint16_t dead = UINT16_MAX;

  struct State {
    std::array<std::uint16_t, ascii_size> targets{};
    std::size_t accepts = unknown;
  };

  /// The whole automaton of Ag.g4 has a few hundred states.
  std::uint16_t number_of(const antlr4::dfa::DFAState* state) {
    if (const auto known = numbers_.find(state); known != numbers_.end()) return known->second;
    states_.push_back({.accepts = state->isAcceptState ? state->prediction : unknown});
    return numbers_[state] = static_cast<std::uint16_t>(states_.size() - 1);
  }

  std::vector<State> states_{1};  ///< The first has no moves.
  std::unordered_map<const antlr4::dfa::DFAState*, std::uint16_t> numbers_;
  std::uint16_t start_ = unseen;
};

KnownMoves& known_moves() {
  thread_local KnownMoves moves;
  return moves;
}

/// Runs ANTLR's automaton, and notes the moves that it finds there.
class WatchedSimulator : public antlr4::atn::LexerATNSimulator {
 public:
  WatchedSimulator(antlr4::Lexer& lexer, LexerATNSimulator& plain)
      : LexerATNSimulator(&lexer, plain.atn, plain._decisionToDFA, plain.getSharedContextCache()) {}

 protected:
  size_t execATN(antlr4::CharStream* input, antlr4::dfa::DFAState* start) override {
    known_moves().start_at(start);
    return LexerATNSimulator::execATN(input, start);
  }

  antlr4::dfa::DFAState* getExistingTargetState(antlr4::dfa::DFAState* source, size_t column) override {
    antlr4::dfa::DFAState* const target = LexerATNSimulator::getExistingTargetState(source, column);
    if (target != nullptr && column < ascii_size) known_moves().add(source, column, target);
    return target;
  }
};

bool is_skipped(std::size_t type) {
  using generated::AgLexer;
  return type == AgLexer::SPACE || type == AgLexer::LINE_COMMENT || type == AgLexer::BLOCK_COMMENT;
}

}  // namespace

struct Lexer::Generated {
  explicit Generated(std::string_view text) : input(text), lexer(&input) {
    lexer.removeErrorListeners();
    lexer.setInterpreter(
        new WatchedSimulator(lexer, *lexer.getInterpreter<antlr4::atn::LexerATNSimulator>()));
  }

  AsciiView input;
  generated::AgLexer lexer;
};

Lexer::Lexer(std::string_view text, std::size_t position) : text_(text), position_(position) {}

Lexer::~Lexer() = default;

Lexeme Lexer::next(bool pattern_may_start) {
  const KnownMoves& moves = known_moves();
  while (position_ < text_.size()) {
    // The move on a first `/` depends on a predicate, so each comment would be left to ANTLR.
    if (text_[position_] == '/' && text_.substr(position_).starts_with("//")) {
      position_ = std::min(text_.find('\n', position_), text_.size());
      continue;
    }
    const Lexeme found = moves.match(text_, position_);
    if (found.type == KnownMoves::unknown) return ask_antlr(pattern_may_start);
    position_ = found.end;
    if (!is_skipped(found.type)) return found;
  }
  return {end_of_text, static_cast<std::uint32_t>(position_), static_cast<std::uint32_t>(position_)};
}

Lexeme Lexer::ask_antlr(bool pattern_may_start) {
  if (!generated_) generated_ = std::make_unique<Generated>(text_);
  generated_->input.seek(position_);
  generated_->lexer.patternMayStart = pattern_may_start;
  const auto token = generated_->lexer.nextToken();
  position_ = generated_->input.index();
  return {token->getType(), static_cast<std::uint32_t>(token->getStartIndex()),
          static_cast<std::uint32_t>(position_)};
}

}  // namespace agw::compiler::syntax
