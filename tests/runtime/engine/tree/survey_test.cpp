// Random grammars with several visits, references, fixed points and reports, against the naive evaluation of
// each tree.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "agw/detail/value/iterators.hpp"
#include "agw/tree_count.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

constexpr int self = -1;
constexpr int token = -1;
constexpr int symbol_count = 3;
constexpr int modulus = 4;
/// Inherited and synthesized ones take turns, so a phrase can need two visits.
const std::vector<std::string> attribute_names = {"i0", "s0", "i1", "s1"};

struct Read {
  int child = self;
  int attribute = 0;
};

struct Sum {
  int constant = 0;
  std::vector<Read> reads;
};

struct ModelRule {
  int left = 0;
  std::vector<int> right;
  std::map<std::pair<int, int>, Sum> equations;  ///< By child and attribute.
  std::optional<Sum> nonzero;                    ///< A late condition.
  std::optional<Sum> error_if_zero;
  /// Chooses another phrase. This one's `t` reads that one's `t` if `follows` is 0, and its `s1` otherwise.
  Sum target;
  Sum follows;
  bool checks_t = false;
};

struct VisitModel {
  std::vector<ModelRule> rules;
  bool has_references = false;
  bool has_fixpoint = false;
};

/// Reading only what comes before `rank` never makes a circle. A rare read ignores that.
Sum random_sum(const ModelRule& rule, int rank, int before_child, Dice& dice) {
  Sum sum{dice.below(modulus)};
  for (int tries = dice.below(4); tries > 0; --tries) {
    const int child = dice.between(self, static_cast<int>(rule.right.size()) - 1);
    if (child != self && rule.right[child] == token) continue;
    const int attribute = 2 * dice.below(2) + (child == self ? 0 : 1);
    const bool is_earlier =
        attribute <= rank || (attribute == rank + 1 && child != self && child < before_child);
    if (is_earlier || dice.percent(4)) sum.reads.push_back({child, attribute});
  }
  return sum;
}

ModelRule random_rule(int left, bool is_leaf, Dice& dice) {
  ModelRule rule{left, {token}};
  if (!is_leaf) {
    rule.right.resize(dice.between(2, 4));
    for (int& child : rule.right) child = dice.between(token, symbol_count - 1);
  }
  const int size = static_cast<int>(rule.right.size());
  for (int child = self; child < size; ++child) {
    if (child != self && rule.right[child] == token) continue;
    for (const int visit : {0, 2}) {
      const int attribute = visit + (child == self ? 1 : 0);
      rule.equations[{child, attribute}] = random_sum(rule, attribute, child, dice);
    }
  }
  if (dice.percent(15)) rule.nonzero = random_sum(rule, 3, size, dice);
  if (dice.percent(15)) rule.error_if_zero = random_sum(rule, 3, size, dice);
  rule.target = random_sum(rule, 3, size, dice);
  rule.follows = random_sum(rule, 3, size, dice);
  rule.checks_t = dice.percent(15);
  return rule;
}

VisitModel random_visit_model(Dice& dice) {
  VisitModel model{.has_references = dice.percent(40), .has_fixpoint = dice.percent(30)};
  for (int left = 0; left < symbol_count; ++left) {
    model.rules.push_back(random_rule(left, true, dice));
    for (int more = dice.between(left == 0 ? 1 : 0, 2); more > 0; --more)
      model.rules.push_back(random_rule(left, false, dice));
  }
  return model;
}

std::string sum_text(const Sum& sum) {
  std::string text = std::to_string(sum.constant);
  for (const auto [child, attribute] : sum.reads)
    text += fmt::format(" + {}.{}", child == self ? "self" : fmt::format("c{}", child),
                        attribute_names[attribute]);
  return fmt::format("(({}) % {})", text, modulus);
}

std::string production_text(const VisitModel& model, const ModelRule& rule) {
  std::string text = fmt::format("N{} ->", rule.left);
  std::string reached = "{self.s0} | other.f";
  for (std::size_t child = 0; child < rule.right.size(); ++child) {
    text += rule.right[child] == token ? " \"x\"" : fmt::format(" c{}:N{}", child, rule.right[child]);
    if (rule.right[child] != token && child == 0) reached += " | c0.f";
  }
  text += " {";
  for (const auto& [defined, sum] : rule.equations) {
    text += fmt::format(" {}{} = {};", defined.first == self ? "" : fmt::format("c{}.", defined.first),
                        attribute_names[defined.second], sum_text(sum));
  }
  if (rule.nonzero) text += fmt::format(" require {} != 0;", sum_text(*rule.nonzero));
  if (rule.error_if_zero) text += fmt::format(" error \"zero\" if {} == 0;", sum_text(*rule.error_if_zero));
  if (model.has_references || model.has_fixpoint)
    text +=
        fmt::format(" mine += [self.node]; let other = self.all[{} % len(self.all)];", sum_text(rule.target));
  if (model.has_references) {
    text += fmt::format(" t = if {} == 0 then other.t + 1 else other.s1;", sum_text(rule.follows));
    if (rule.checks_t) text += " require self.t != 1;";
  }
  if (model.has_fixpoint) text += " f = " + reached + ";";
  return text + " };\n";
}

std::string grammar_text(const VisitModel& model) {
  std::string text =
      "symbols N = N0, N1, N2; inh i0: int on N; inh i1: int on N; syn s0: int on N; syn s1: int on N;\n"
      "syn out: list<int> on S;\n";
  std::string root = "N0.i0 = 1; N0.i1 = N0.s0; out = [N0.s0, N0.s1]";
  if (model.has_references) {
    text += "syn t: int on N;\n";
    root += " ++ [N0.t]";
  }
  if (model.has_fixpoint) {
    text += "syn f: set<int> fixpoint {} on N;\n";
    root += " ++ [len(n.f) for n in N0.mine]";
  }
  if (model.has_references || model.has_fixpoint) {
    text += "syn mine: list<node<N>> = [] combine ++ on N; inh all: list<node<N>> on N;\n";
    root += "; N0.all = N0.mine";
  }
  text += "S -> N0 { " + root + "; };\n";
  for (const ModelRule& rule : model.rules) text += production_text(model, rule);
  return text;
}

/// In postorder, so the root is the last.
struct NaivePhrase {
  const ModelRule* rule = nullptr;
  std::vector<int> children;  ///< How far before this phrase each child stands. 0 for a token.
};
using NaiveTree = std::vector<NaivePhrase>;

std::vector<NaiveTree> all_trees(const VisitModel& model, int symbol, int length);

void add_children(const VisitModel& model, const ModelRule& rule, int length, const NaiveTree& so_far,
                  std::vector<int> roots, std::vector<NaiveTree>& trees) {
  const std::size_t position = roots.size();
  if (position == rule.right.size()) {
    for (int& root : roots) root = root < 0 ? 0 : static_cast<int>(so_far.size()) - root;
    if (length == 0) trees.emplace_back(so_far).push_back({&rule, roots});
    return;
  }
  roots.push_back(-1);
  const int most = length - static_cast<int>(rule.right.size() - position - 1);
  if (rule.right[position] == token) {
    if (most > 0) add_children(model, rule, length - 1, so_far, roots, trees);
    return;
  }
  for (int taken = 1; taken <= most; ++taken) {
    for (const NaiveTree& child : all_trees(model, rule.right[position], taken)) {
      NaiveTree longer = so_far;
      longer.insert(longer.end(), child.begin(), child.end());
      roots.back() = static_cast<int>(longer.size()) - 1;
      add_children(model, rule, length - taken, longer, roots, trees);
    }
  }
}

std::vector<NaiveTree> all_trees(const VisitModel& model, int symbol, int length) {
  std::vector<NaiveTree> trees;
  for (const ModelRule& rule : model.rules) {
    if (rule.left == symbol) add_children(model, rule, length, {}, {}, trees);
  }
  return trees;
}

struct Circular {};

/// Follows the equations by recursion. It throws Circular where that would never end.
class NaiveEvaluation {
 public:
  NaiveEvaluation(const VisitModel& model, const NaiveTree& tree)
      : model_(model), tree_(tree), size_(static_cast<int>(tree.size())) {}

  void compute_all() {
    for (int phrase = 0; phrase < size_; ++phrase) {
      for (int attribute = 0; attribute < 4; ++attribute) value(phrase, attribute);
    }
  }

  /// The errors and the reading, or nothing if the tree is discarded.
  std::optional<std::pair<int, std::string>> outcome() {
    int errors = 0;
    std::vector<int> out{value(size_ - 1, 1), value(size_ - 1, 3)};
    try {
      for (int phrase = 0; phrase < size_; ++phrase) {
        const ModelRule& rule = *tree_[phrase].rule;
        if (rule.nonzero && sum(phrase, *rule.nonzero) == 0) return std::nullopt;
        if (model_.has_references && rule.checks_t && t(phrase, 0) == 1) return std::nullopt;
        if (rule.error_if_zero && sum(phrase, *rule.error_if_zero) == 0) ++errors;
      }
      if (model_.has_references) out.push_back(t(size_ - 1, 0));
    } catch (const Circular&) {
      return std::nullopt;
    }
    if (model_.has_fixpoint) {
      for (const std::set<int>& reached : least_sets()) out.push_back(static_cast<int>(reached.size()));
    }
    return std::pair(errors, fmt::format("[{}]", fmt::join(out, ", ")));
  }

 private:
  int sum(int phrase, const Sum& terms) {
    int total = terms.constant;
    for (const auto [child, attribute] : terms.reads)
      total += value(child == self ? phrase : phrase - tree_[phrase].children[child], attribute);
    return total % modulus;
  }

  int value(int phrase, int attribute) {
    const auto [entry, is_new] = values_.try_emplace({phrase, attribute});
    if (!is_new && !entry->second) throw Circular{};
    if (is_new) entry->second = compute(phrase, attribute);
    return *entry->second;
  }

  int compute(int phrase, int attribute) {
    if (attribute % 2 == 1) return sum(phrase, tree_[phrase].rule->equations.at({self, attribute}));
    for (int parent = phrase + 1; parent < size_; ++parent) {
      const std::vector<int>& children = tree_[parent].children;
      if (const auto found = std::ranges::find(children, parent - phrase); found != children.end())
        return sum(parent, tree_[parent].rule->equations.at({found - children.begin(), attribute}));
    }
    return attribute == 0 ? 1 : value(phrase, 1);
  }

  int other(int phrase) { return sum(phrase, tree_[phrase].rule->target) % size_; }

  int t(int phrase, int depth) {
    if (depth > size_) throw Circular{};
    return sum(phrase, tree_[phrase].rule->follows) == 0 ? t(other(phrase), depth + 1) + 1
                                                         : value(other(phrase), 3);
  }

  std::vector<std::set<int>> least_sets() {
    std::vector<std::set<int>> sets(size_);
    for (int round = 0; round < size_; ++round) {
      for (int phrase = 0; phrase < size_; ++phrase) {
        sets[phrase].insert(value(phrase, 1));
        sets[phrase].merge(std::set(sets[other(phrase)]));
        sets[phrase].merge(std::set(sets[phrase - tree_[phrase].children.front()]));
      }
    }
    return sets;
  }

  const VisitModel& model_;
  const NaiveTree& tree_;
  int size_;
  std::map<std::pair<int, int>, std::optional<int>> values_;
};

struct Expected {
  int errors = INT32_MAX;
  std::set<std::string> readings;
  int trees = 0;
};

/// Throws Circular if some tree has a circle that reads no node.
Expected evaluate_each_tree(const VisitModel& model, int length) {
  Expected expected;
  for (const NaiveTree& tree : all_trees(model, 0, length)) {
    NaiveEvaluation evaluation(model, tree);
    evaluation.compute_all();
    const auto outcome = evaluation.outcome();
    if (!outcome || outcome->first > expected.errors) continue;
    if (outcome->first < expected.errors) expected = {outcome->first};
    expected.readings.insert(outcome->second);
    ++expected.trees;
  }
  return expected;
}

std::set<std::string> readings_of(const Parse& parse) {
  std::set<std::string> readings;
  for (const std::vector<Value>& reading : parse.accepted() ? parse.readings : parse.partial) {
    std::vector<std::int64_t> numbers;
    for (const Value& number : ListElements(reading.front())) numbers.push_back(number.small_integer());
    readings.insert(fmt::format("[{}]", fmt::join(numbers, ", ")));
  }
  return readings;
}

TEST_CASE("Random grammars give what the naive evaluation of each tree gives") {
  std::map<std::string, int> seen;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const VisitModel model = random_visit_model(dice);
    const std::string grammar = grammar_text(model);
    INFO(grammar);
    std::optional<GrammarParser> parser;
    try {
      parser.emplace(grammar, all_engines()[seed % 2 == 0 ? 0 : seed / 2 % all_engines().size()]);
    } catch (const std::exception& refusal) {
      REQUIRE_THAT(refusal.what(), ContainsSubstring("circular dependency"));
      ++seen["refused"];
      continue;
    }
    for (int length = 1; length <= 6; ++length) {
      INFO("length " << length);
      Expected expected;
      REQUIRE_NOTHROW(expected = evaluate_each_tree(model, length));
      for (const bool forest : {false, true}) {
        const Parse parse = parser->parse(std::string(length, 'x'), {.forest = forest});
        REQUIRE(readings_of(parse) == expected.readings);
        if (expected.trees == 0) continue;
        REQUIRE(static_cast<int>(parse.errors.size()) == expected.errors);
        if (forest) REQUIRE(count_trees(*parse.forest).text() == std::to_string(expected.trees));
      }
      if (expected.trees == 0) continue;
      ++seen[expected.trees == 1 ? "one tree" : "several trees"];
      if (expected.errors > 0) ++seen["errors"];
      if (model.has_references) ++seen["references"];
      if (model.has_fixpoint) ++seen["fixed points"];
    }
  }
  for (const char* kind : {"refused", "one tree", "several trees", "errors", "references", "fixed points"}) {
    INFO(kind);
    CHECK(seen[kind] >= 5);
  }
}

}  // namespace
}  // namespace agw::test
