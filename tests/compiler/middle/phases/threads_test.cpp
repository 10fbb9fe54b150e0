// Threads and the equations of branches, in random productions, against a walk that makes the sentence.
#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/interpreted.hpp"

namespace agw::test {
namespace {

/// A symbol or a group. Each has words of its own, so a sentence has one tree.
struct Piece {
  int number = 0;
  char repetition = ' ';
  bool has_separator = false;
  bool has_thread = false;  ///< A symbol with the thread appends its number and its `tag`.
  bool restarts = false;    ///< An equation sets the thread before it.
  bool is_tagged =
      false;  ///< An equation makes its `tag` the first word of its branch, and that of the input.
  std::vector<std::vector<Piece>> branches;
};

class ThreadedGrammar {
 public:
  explicit ThreadedGrammar(Dice& dice) : dice_(dice), right_(random_pieces(0)) {}

  std::string text() {
    const std::string right = branch_text(right_, "top");
    return fmt::format(R"(token W = /[a-c]/; start S; Comma -> "," {{ out = self.at ++ ","; }};
      thread at, out: string = "^" on S, Comma{0}; inh tag: string = "" on Comma{0}; S -> {1}; {2})",
                       threaded_, right, productions_);
  }

  /// Gives a sentence, and the value of the thread after it.
  std::pair<std::string, std::string> derive() {
    sentence_.clear();
    value_ = "^";
    walk(right_);
    return {sentence_, value_};
  }

 private:
  std::vector<Piece> random_pieces(int depth) {
    std::vector<Piece> pieces(dice_.between(depth == 0 ? 2 : 0, depth == 0 ? 5 : 2));
    for (Piece& piece : pieces) {
      piece.number = ++count_;
      piece.repetition = dice_.pick({' ', '?', '*', '+'});
      piece.has_separator = (piece.repetition == '*' || piece.repetition == '+') && dice_.percent(30);
      if (depth < 2 && dice_.percent(40)) {
        for (int branch = dice_.between(1, 2); branch > 0; --branch)
          piece.branches.push_back(random_pieces(depth + 1));
        continue;
      }
      piece.has_thread = dice_.percent(80);
      piece.restarts = piece.has_thread && dice_.percent(15);
      piece.is_tagged = piece.has_thread && dice_.percent(50);
    }
    return pieces;
  }

  std::string branch_text(const std::vector<Piece>& pieces, const std::string& label) {
    std::string right = label + ":W";
    std::string block;
    for (const Piece& piece : pieces) {
      right += ' ' + piece_text(piece) + piece.repetition + (piece.has_separator ? " %sep Comma" : "");
      if (piece.restarts) block += fmt::format("X{}.at = {}.text;", piece.number, label);
      if (piece.is_tagged) block += fmt::format("X{}.tag = {}.text ++ top.text;", piece.number, label);
    }
    return fmt::format("{} \".\" {{ {} }}", right, block);
  }

  std::string piece_text(const Piece& piece) {
    const int number = piece.number;
    if (piece.branches.empty()) {
      if (piece.has_thread) threaded_ += fmt::format(", X{}", number);
      productions_ += fmt::format(
          "X{0} -> \"<{0}>\" {1};", number,
          piece.has_thread ? fmt::format("{{ out = self.at ++ \"{}\" ++ self.tag; }}", number) : "");
      return fmt::format("X{}", number);
    }
    std::string group;
    for (std::size_t index = 0; index < piece.branches.size(); ++index) {
      group += fmt::format("{} \"<{}/{}>\" {}", index == 0 ? "(" : "|", number, index,
                           branch_text(piece.branches[index], fmt::format("w{}_{}", number, index)));
    }
    return group + ")";
  }

  void walk(const std::vector<Piece>& pieces) {
    const std::string word(1, dice_.pick({'a', 'b', 'c'}));
    sentence_ += word;
    for (const Piece& piece : pieces) {
      if (piece.restarts) value_ = word;
      const int least = piece.repetition == ' ' || piece.repetition == '+' ? 1 : 0;
      const int rounds = dice_.between(least, piece.repetition == '*' || piece.repetition == '+' ? 3 : 1);
      for (int round = 0; round < rounds; ++round) {
        if (round > 0 && piece.has_separator) {
          sentence_ += ',';
          value_ += ',';
        }
        walk_round(piece, word);
      }
    }
    sentence_ += '.';
  }

  void walk_round(const Piece& piece, const std::string& word) {
    if (piece.branches.empty()) {
      sentence_ += fmt::format("<{}>", piece.number);
      if (piece.has_thread)
        value_ += std::to_string(piece.number) + (piece.is_tagged ? word + sentence_.front() : "");
      return;
    }
    const int branch = dice_.below(piece.branches.size());
    sentence_ += fmt::format("<{}/{}>", piece.number, branch);
    walk(piece.branches[branch]);
  }

  Dice& dice_;
  int count_ = 0;
  std::vector<Piece> right_;
  std::string threaded_;
  std::string productions_;
  std::string sentence_;
  std::string value_;
};

TEST_CASE("a thread visits the children from left to right, whatever the groups and repetitions") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    ThreadedGrammar random(dice);
    const std::string text = random.text();
    INFO(text);
    const Interpreted grammar(text);
    for (int trial = 0; trial < 8; ++trial) {
      const auto [sentence, value] = random.derive();
      INFO(sentence);
      REQUIRE(grammar.parse(sentence) == fmt::format("{{out: \"{}\"}}", value));
    }
  }
}

}  // namespace
}  // namespace agw::test
