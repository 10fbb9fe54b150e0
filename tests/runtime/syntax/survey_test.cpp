// The syntax trees of random grammars: against the input, the forest's trees, and the productions as written.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <regex>
#include <string>
#include <vector>

#include "agw/syntax_tree.hpp"
#include "runtime/command/report/json_nodes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

constexpr int symbol_count = 3;
constexpr std::size_t most_trees = 3;

/// A symbol with a label of its own, or a group.
struct RandomPart {
  std::string symbol;
  std::string label;
  std::vector<std::vector<RandomPart>> branches;
  std::string repetition;
  bool separated = false;
};

class RandomGrammar {
 public:
  explicit RandomGrammar(Dice& dice) : dice_(dice) {
    for (int symbol = 0; symbol < symbol_count; ++symbol) {
      const std::string name = fmt::format("S{}", symbol);
      for (int count = dice.between(1, 3); count > 0; --count) {
        // The last alternative of each symbol has no recursion, so every symbol derives a sentence.
        const std::vector<RandomPart> parts =
            sequence(0, count > 1 || symbol == 0, count == 1 ? symbol + 1 : 0);
        const std::string alternative = fmt::format("A{}", patterns_.size());
        source +=
            fmt::format("{} ->{} %as {} {{ end = self.end_offset; }};\n", name, notation(parts), alternative);
        patterns_.emplace(alternative, pattern(parts));
        alternatives_[name].push_back(parts);
      }
    }
  }

  /// Whether the names and symbols of the children are a way through the phrase's alternative.
  bool fits(const SyntaxNode& phrase) const {
    std::string children;
    for (const SyntaxNode child : phrase.children())
      children += fmt::format("{}:{} ", child.name(), child.symbol());
    return std::regex_match(children, patterns_.at(std::string(phrase.alternative())));
  }

  std::string sentence(const std::string& symbol = "S0", int depth = 0) {
    if (symbol.front() == '"') return dice_.pick({"", "", " ", "#é\n", " #\n#x\n"}) + symbol.substr(1, 1);
    const auto& choices = alternatives_.at(symbol);
    return sentence(depth > 2 ? choices.back() : dice_.pick(choices), depth);
  }

  std::string source = "skip /\\s/; skip NOTE = /#.*/; syn end: int on S0, S1, S2;\n";

 private:
  /// Its phrases are of the symbols from the number `lowest` on.
  std::vector<RandomPart> sequence(int depth, bool has_phrases, int lowest) {
    std::vector<RandomPart> parts(dice_.between(depth == 0 && dice_.percent(15) ? 0 : 1, 3));
    for (RandomPart& part : parts) {
      if (depth < 2 && dice_.percent(15)) {
        for (int count = dice_.between(1, 2); count > 0; --count)
          part.branches.push_back(sequence(depth + 1, has_phrases, lowest));
      } else {
        part.symbol = has_phrases && dice_.percent(45)
                          ? fmt::format("S{}", dice_.between(lowest, symbol_count - 1))
                          : fmt::format("\"{}\"", dice_.pick({'a', 'b', 'c', 'd'}));
        part.label = fmt::format("x{}", labels_++);
      }
      part.repetition = dice_.pick({"", "", "", "", "?", "*", "+"});
      part.separated = (part.repetition == "*" || part.repetition == "+") && dice_.percent(40);
    }
    return parts;
  }

  static std::string notation(const std::vector<RandomPart>& parts) {
    std::string text;
    for (const RandomPart& part : parts) {
      std::string group;
      for (const auto& branch : part.branches) group += (group.empty() ? "(" : " |") + notation(branch);
      text += ' ' + (group.empty() ? part.label + ':' + part.symbol : group + ')') + part.repetition;
      if (part.separated) text += " %sep \",\"";
    }
    return text;
  }

  static std::string pattern(const std::vector<RandomPart>& parts) {
    std::string text;
    for (const RandomPart& part : parts) {
      std::string round = part.branches.empty() ? part.label + ':' + part.symbol + ' ' : "";
      for (const auto& branch : part.branches) round += (round.empty() ? "" : "|") + pattern(branch);
      text += part.separated
                  ? fmt::format("(({0})(:\",\" ({0}))*){1}", round, part.repetition == "*" ? "?" : "")
                  : '(' + round + ')' + part.repetition;
    }
    return text;
  }

  std::string sentence(const std::vector<RandomPart>& parts, int depth) {
    std::string text;
    for (const RandomPart& part : parts) {
      const int least = part.repetition.empty() || part.repetition == "+" ? 1 : 0;
      const int rounds =
          depth > 2 ? least : dice_.between(least, part.repetition == "*" || part.repetition == "+" ? 2 : 1);
      for (int round = 0; round < rounds; ++round) {
        if (round > 0 && part.separated) text += ',';
        text += part.branches.empty() ? sentence(part.symbol, depth + 1)
                                      : sentence(dice_.pick(part.branches), depth);
      }
    }
    return text;
  }

  Dice& dice_;
  int labels_ = 0;
  std::map<std::string, std::vector<std::vector<RandomPart>>> alternatives_;
  std::map<std::string, std::regex> patterns_;
};

/// As `Tree::brackets` prints the forest's trees.
std::string brackets_of(const SyntaxTree& tree) {
  std::string text;
  tree.root().visit(
      [&](const SyntaxNode& node) {
        text.append(text.empty() ? "" : " ").append(node.is_token() ? "" : "(");
        text += node.is_token() ? node.text() : node.symbol();
      },
      [&](const SyntaxNode& node) { text += node.is_token() ? "" : ")"; });
  return text;
}

bool links_agree(const SyntaxNode& phrase) {
  std::optional<SyntaxNode> previous;
  for (const SyntaxNode child : phrase.children()) {
    if (child.parent() != phrase || child.previous_sibling() != previous) return false;
    if (previous && previous->next_sibling() != child) return false;
    previous = child;
  }
  return !previous || !previous->next_sibling();
}

void check_tree(const SyntaxTree& tree, const RandomGrammar& grammar, const std::string& input) {
  std::string text;
  std::size_t comments = tree.comments_after().size();
  bool is_sound = true;
  for (const SyntaxNode node : tree.root().preorder()) {
    if (node.is_token()) {
      text.append(node.before()).append(node.text());
      comments += node.comments().size();
      is_sound = is_sound && tree.node_at(node.offset()) == node;
    } else {
      is_sound = is_sound && grammar.fits(node) && links_agree(node) &&
                 node.attributes()[0] == Value::integer(static_cast<std::int64_t>(node.end_offset()));
    }
  }
  REQUIRE(is_sound);
  REQUIRE(text.append(tree.after()) == input);
  REQUIRE(comments == static_cast<std::size_t>(std::ranges::count(input, '#')));
}

std::vector<SyntaxTree> first_trees(const Parse& parse, const GrammarParser& parser,
                                    const std::string& input) {
  std::vector<SyntaxTree> trees;
  for (const SyntaxTree& tree : SyntaxTrees(parse.forest, parser.tables(), Input(input))) {
    trees.push_back(tree);
    if (trees.size() == most_trees) break;
  }
  return trees;
}

std::string json_of(const std::vector<SyntaxTree>& trees) {
  std::string text;
  JsonWriter json(text);
  for (const SyntaxTree& tree : trees) write_json_nodes(json, tree, true);
  return text;
}

}  // namespace

TEST_CASE("the syntax trees of random grammars are lossless, rightly named, and the same on every engine") {
  int on_stack = 0;
  int crossing = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Dice dice(16'000 + seed);
    RandomGrammar grammar(dice);
    GrammarParser parser(grammar.source);
    GrammarParser basic(grammar.source, basic_engine());
    GrammarParser chart(grammar.source, chart_engines().front());
    for (int trial = 0; trial < 5; ++trial) {
      const std::string input = grammar.sentence() + dice.pick({"", " #end"});
      if (input.size() > 70) continue;
      INFO(grammar.source << "input: " << input);
      const ParseOptions traced{.syntax_tree = true, .keep_attributes = true};
      const Parse parse = parser.parse(input, traced);
      const Parse whole = parser.parse(input, {.forest = true}, most_trees);
      REQUIRE(parse.accepted());

      const std::vector<SyntaxTree> trees = first_trees(parse, parser, input);
      std::vector<std::string> brackets;
      for (const SyntaxTree& tree : trees) {
        check_tree(tree, grammar, input);
        brackets.push_back(brackets_of(tree));
      }
      REQUIRE(brackets == whole.trees);
      REQUIRE(json_of(first_trees(whole, parser, input)) == json_of(trees));
      for (GrammarParser* other : {&basic, &chart})
        REQUIRE(json_of(first_trees(other->parse(input, traced), *other, input)) == json_of(trees));

      const Statistics& counts = parse.statistics;
      if (counts.stack_tokens > 1) ++(counts.stack_tokens == counts.tokens ? on_stack : crossing);
    }
  }
  CHECK(on_stack >= 20);
  CHECK(crossing >= 20);
}

}  // namespace agw::test
