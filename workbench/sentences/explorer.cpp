#include "workbench/sentences/explorer.hpp"

#include "agw/detail/limits/meter.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t draws_per_child = 4;
constexpr std::size_t tries_per_step = 12;
constexpr std::size_t steps_per_climb = 14;

}  // namespace

Explorer::Explorer(PhraseBuilder& builder, ClassGraph& graph, Dice& dice)
    : builder_(builder), graph_(graph), dice_(dice), uses_(builder.core().symbols.size()) {
  for (const RuleId id : builder.rules()) {
    const std::vector<Child>& right = builder.core().rules[id].right;
    for (std::size_t position = 0; position < right.size(); ++position)
      uses_[right[position].symbol].push_back({id, position});
  }
}

void Explorer::learn(std::span<const ExampleNode> examples, std::uint32_t max_length) {
  max_length_ = max_length;
  for (const RuleId id : builder_.rules()) {
    if (builder_.core().rules[id].right.empty()) apply(id);
  }
  std::vector<ClassId> made;
  for (const ExampleNode& node : examples) {
    std::vector<ClassId> children;
    for (const std::size_t child : node.children) children.push_back(made[child]);
    ClassId& result = made.emplace_back(node.word_class ? ClassId(*node.word_class) : ClassId());
    for (std::size_t tries = 0; tries < tries_per_step && node.rule && !result; ++tries)
      result = apply(node.rule, children);
  }
}

void Explorer::explore(std::size_t climbs, std::uint32_t max_length) {
  max_length_ = max_length;
  for (std::size_t count = 0; count < climbs; ++count) {
    spend_work(1);
    if (const ClassId foot = choose_foot()) climb(foot);
  }
}

/// A word, a phrase that is known, or a new one.
ClassId Explorer::choose_foot() {
  if (!builder_.watched_rules().empty() && dice_.one_in(2)) {
    if (!graph_.violating().empty() && dice_.one_in(2)) return dice_.one_of(graph_.violating());
    const ClassId made = apply(dice_.one_of(builder_.watched_rules()));
    return made && graph_[made].violates ? made : ClassId();
  }
  if (!builder_.word_classes().empty() && dice_.one_in(4))
    return ClassId(dice_.below(builder_.word_classes().size()));
  const RuleId rule = dice_.one_of(builder_.rules());
  const std::vector<Child>& right = builder_.core().rules[rule].right;
  if (!right.empty() && dice_.one_in(2)) return pick(dice_.one_of(right).symbol, max_length_);
  const ClassId made = apply(rule);
  return made && !graph_[made].is_useful ? made : ClassId();
}

void Explorer::climb(ClassId foot) {
  std::vector<ClassId> given;
  for (std::size_t step = 0; step < steps_per_climb && !uses_[graph_[foot].symbol].empty(); ++step) {
    const bool is_bold = dice_.one_in(4);
    ClassId made;
    for (std::size_t tries = 0; tries < tries_per_step && !made; ++tries) {
      const Use use = dice_.one_of(uses_[graph_[foot].symbol], [&](const Use& choice) {
        return is_bold ? 1 : graph_.weights().weight(choice.rule);
      });
      given.assign(use.position, {});
      given.push_back(foot);
      made = apply(use.rule, given);
    }
    if (!made || graph_[made].is_useful) return;
    foot = made;
  }
}

ClassId Explorer::apply(RuleId id, std::span<const ClassId> given) {
  const CoreRule& rule = builder_.core().rules[id];
  item_.clear();
  violates_ = false;
  Recipe recipe{id};
  if (rule.right.empty()) {
    const PhraseBuilder::Result result = builder_.step(id, 0, {}, {});
    violates_ = result == PhraseBuilder::Result::violates;
    return violates_ || result == PhraseBuilder::Result::allowed
               ? graph_.add(recipe, violates_, builder_.out())
               : ClassId();
  }
  std::uint32_t spent = builder_.context(rule.left);
  for (std::size_t position = 0; position < rule.right.size(); ++position) {
    const std::uint32_t reserved = spent + builder_.shortest_rest(id, position + 1);
    if (reserved > max_length_) return {};
    if (!add_child(recipe, position < given.size() ? given[position] : ClassId(), max_length_ - reserved))
      return {};
    spent += graph_[recipe.children.back()].shortest;
  }
  return graph_.add(std::move(recipe), violates_, item_);
}

/// Without a `given` child, it draws again where a condition refuses one.
bool Explorer::add_child(Recipe& recipe, ClassId given, std::uint32_t room) {
  const std::size_t position = recipe.children.size();
  const Child& place = builder_.core().rules[recipe.rule].right[position];
  const std::size_t draws = given ? 1 : std::min(draws_per_child, 2 * graph_.all_of(place.symbol).size());
  for (std::size_t count = 0; count < draws; ++count) {
    const ClassId child = given ? given : pick(place.symbol, room);
    if (!child || graph_[child].shortest > room || (place.nonempty && graph_[child].shortest == 0)) continue;
    const PhraseBuilder::Result result = builder_.step(recipe.rule, position, item_, graph_.values(child));
    if (result == PhraseBuilder::Result::refused || result == PhraseBuilder::Result::too_large) continue;
    item_.assign(builder_.out().begin(), builder_.out().end());
    violates_ = violates_ || graph_[child].violates || result == PhraseBuilder::Result::violates;
    recipe.children.push_back(child);
    return true;
  }
  return false;
}

/// Mostly a useful class, and rather a likely one. It may yet be longer than `room`.
ClassId Explorer::pick(SymbolId symbol, std::uint32_t room) {
  const bool takes_useful = !graph_.useful_of(symbol).empty() && !dice_.one_in(5);
  const std::vector<ClassId>& choices = takes_useful ? graph_.useful_of(symbol) : graph_.all_of(symbol);
  if (choices.empty()) return {};
  ClassId best = dice_.one_of(choices);
  for (std::size_t count = 0, rivals = dice_.below(4);
       count < rivals || (count < 8 && graph_[best].shortest > room); ++count) {
    const ClassId rival = dice_.one_of(choices);
    if (graph_[best].shortest > room || graph_[rival].cost < graph_[best].cost) best = rival;
  }
  return best;
}

}  // namespace agw::workbench
