// `option first_alternative` against a parser that tries each choice in order, and backs up when it fails.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

/// A token `a` or `b`, a symbol `A` to `C`, or a group. No branch is empty, so there is no cycle.
struct Piece {
  char name = 0;
  std::vector<std::vector<Piece>> branches;
  std::string mark;
};
using Branch = std::vector<Piece>;

class OrderedGrammar {
 public:
  explicit OrderedGrammar(unsigned seed) : random_(seed) {
    for (char name = 'A'; name <= 'C'; ++name) {
      Rule& rule = rules_.emplace_back();
      for (unsigned count = 1 + below(2); count > 0; --count) rule.bases.push_back(branch(name, 0));
      rule.bases.push_back({{static_cast<char>('a' + below(2))}});
      for (unsigned count = below(3); count > 0; --count) rule.rounds.push_back(branch('@', 0));
    }
  }

  std::string text() const {
    std::string text = "option first_alternative; skip none; token \"a\"; token \"b\";\n";
    // With a level, lowering writes out some groups in one way through a production and not in another.
    text += "left LEVEL; Unused -> Unused Unused %level LEVEL | \"a\"; start A;\n";
    for (char name = 'A'; name <= 'C'; ++name) {
      for (const Branch& round : rules_[name - 'A'].rounds)
        text += fmt::format("{0} -> {0}{1};\n", name, text_of(round));
      for (const Branch& base : rules_[name - 'A'].bases)
        text += fmt::format("{} ->{};\n", name, text_of(base));
    }
    return text;
  }

  /// Empty if there is none.
  std::string first_tree(const std::string& input) {
    input_ = input;
    std::string found;
    match_once({'A'}, 0, "", [&](std::size_t end, const std::string& tree) {
      if (end == input.size()) found = tree.substr(1);
      return !found.empty();
    });
    return found;
  }

 private:
  struct Rule {
    std::vector<Branch> bases;
    std::vector<Branch> rounds;  ///< What follows the symbol in its left-recursive alternatives.
  };
  /// Takes the position and the children so far. True ends the search.
  using Rest = std::function<bool(std::size_t, const std::string&)>;

  unsigned below(unsigned bound) { return random_() % bound; }

  /// Until a piece must have read something, only symbols after `left` can stand. `@` allows all, and `!`
  /// says that something has been read.
  Branch branch(char left, int depth) {
    Branch pieces;
    for (unsigned count = 1 + below(3); count > 0; --count) {
      Piece& piece = pieces.emplace_back(Piece{"abABC"[below(5)]});
      if (piece.name <= left) piece.name = 'a';
      if (depth == 0 && below(4) == 0)
        piece = {0, {branch(std::max(left, '@'), 1), branch(std::max(left, '@'), 1)}};
      const bool is_needed = count == 1 && left != '!';
      piece.mark = std::vector<std::string>{"", "", "+", "+?", "?", "*", "*?"}[below(is_needed ? 4 : 7)];
      if (piece.mark.empty() || piece.mark[0] == '+') left = '!';
    }
    return pieces;
  }

  static std::string text_of(const Branch& branch) {
    std::string text;
    for (const Piece& piece : branch) {
      text += piece.name == 0
                  ? fmt::format(" ({} |{})", text_of(piece.branches[0]), text_of(piece.branches[1]))
              : piece.name >= 'a' ? fmt::format(" \"{}\"", piece.name)
                                  : fmt::format(" {}", piece.name);
      text += piece.mark;
    }
    return text;
  }

  bool match(const Branch& branch, std::size_t index, std::size_t at, const std::string& tree,
             const Rest& rest) {
    if (index == branch.size()) return rest(at, tree);
    const Piece& piece = branch[index];
    const Rest next = [&](std::size_t end, const std::string& more) {
      return match(branch, index + 1, end, more, rest);
    };
    const Rest loop = [&](std::size_t end, const std::string& more) {
      if (piece.mark.size() == 2) return next(end, more) || match_once(piece, end, more, loop);
      return match_once(piece, end, more, loop) || next(end, more);
    };
    if (piece.mark.empty()) return match_once(piece, at, tree, next);
    if (piece.mark == "?") return match_once(piece, at, tree, next) || next(at, tree);
    return piece.mark[0] == '*' ? loop(at, tree) : match_once(piece, at, tree, loop);
  }

  bool match_once(const Piece& piece, std::size_t at, const std::string& tree, const Rest& rest) {
    if (at == input_.size()) return false;
    if (piece.name >= 'a') return input_[at] == piece.name && rest(at + 1, tree + ' ' + piece.name);
    const auto match_any = [&](const std::vector<Branch>& branches, std::size_t from,
                               const std::string& start, const Rest& then) {
      for (const Branch& branch : branches) {
        if (match(branch, 0, from, start, then)) return true;
      }
      return false;
    };
    if (piece.name == 0) return match_any(piece.branches, at, tree, rest);

    const Rule& rule = rules_[piece.name - 'A'];
    const Rest grow = [&](std::size_t end, const std::string& children) {
      const std::string phrase = fmt::format(" ({}{})", piece.name, children);
      return match_any(rule.rounds, end, phrase, grow) || rest(end, tree + phrase);
    };
    return match_any(rule.bases, at, "", grow);
  }

  std::mt19937 random_;
  std::vector<Rule> rules_;
  std::string input_;
};

TEST_CASE("the first tree is the one that backtracking finds, on every engine") {
  std::size_t accepted = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    OrderedGrammar grammar(seed);
    std::vector<EngineChoice> engines = all_engines();
    engines.insert(engines.end(), threshold_engines().begin(), threshold_engines().end());
    for (const EngineChoice& engine : engines) {
      GrammarParser parser(grammar.text(), engine);
      for (const std::string input :
           {"a", "ab", "aaa", "aba", "bab", "aaaa", "aabb", "baab", "aabaa", "bbaba"}) {
        const std::string expected = grammar.first_tree(input);
        const Parse parse = parser.parse(input, {.forest = true}, 2);
        INFO(grammar.text() << engine.name << ": " << input);
        REQUIRE(parse.trees == (expected.empty() ? std::vector<std::string>() : std::vector{expected}));
        accepted += parse.trees.size();
      }
    }
  }
  CHECK(accepted > 200);
}

TEST_CASE("attributes are computed on the first tree alone, however many others there are") {
  const std::string grammar = R"(option first_alternative;
    type Shape = Leaf | Pair(left: Shape, right: Shape);
    syn shape: Shape on E;
    syn depth: int on E;
    E -> a:E b:E { shape = Pair(a.shape, b.shape); depth = max(a.depth, b.depth) + 1; }
       | "a" { shape = Leaf; depth = int("0"); };)";
  for (const EngineChoice& engine : all_engines()) {
    const Parse parse = GrammarParser(grammar, engine).parse(std::string(30, 'a'));
    REQUIRE(parse.values.size() == 1);
    CHECK(parse.values.front().ends_with(" 29"));
  }
}

TEST_CASE("an alternative fits only if its conditions hold, be they early or late") {
  for (const std::string limit : {"syn limit: int = 5 on V;", "inh limit: int = 5 on V;"}) {
    const std::string grammar = "option first_alternative; token N = /[0-9]/; " + limit + R"(
      syn kinds: string combine ++ on S, V;
      S -> V+;
      V -> N { require int(N.text) < self.limit; kinds = "s"; } | N { kinds = "l"; } | V { kinds = V.kinds; };)";
    for (const EngineChoice& engine : all_engines()) {
      GrammarParser parser(grammar, engine);
      CHECK(parser.parse("1 7 2").values == std::vector<std::string>{"\"sls\""});
      CHECK(parser.parse("1 7 2", {.forest = true}).count == "1");
    }
  }
}

}  // namespace
}  // namespace agw::test
