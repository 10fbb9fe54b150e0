#include "workbench/sentences/class_graph.hpp"

#include <algorithm>
#include <utility>

#include "workbench/sentences/places.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint64_t recipes_per_megabyte = 512;

std::uint64_t hash_of(const Recipe& recipe) {
  std::uint64_t mixed = heap::scramble(recipe.rule.index);
  for (const ClassId child : recipe.children) mixed = heap::scramble(mixed + child.index);
  return mixed;
}

}  // namespace

ClassGraph::ClassGraph(const PhraseBuilder& builder, RuleWeights weights, bool ignores_texts,
                       std::uint64_t megabytes)
    : builder_(builder),
      weights_(std::move(weights)),
      ignores_text_(ignores_texts ? find_joined_texts(builder.core())
                                  : IdVector<SymbolId, bool>(builder.core().symbols.size())),
      most_recipes_(std::min(megabytes, most_countable / recipes_per_megabyte) * recipes_per_megabyte),
      all_(builder.core().symbols.size()),
      useful_(all_.size()) {
  for (std::uint32_t index = 0; index < builder.word_classes().size(); ++index) {
    const WordClass& words = builder.word_classes()[index];
    std::vector<Value> values = words.values;
    intern({.symbol = words.terminal, .shortest = 1, .longest = 1, .word_class = index}, values);
  }
}

std::uint32_t ClassGraph::shortest_of(const Recipe& recipe) const {
  std::uint32_t length = 0;
  for (const ClassId child : recipe.children) length = std::min(no_length, length + classes_[child].shortest);
  return length;
}

std::uint32_t ClassGraph::longest_of(const Recipe& recipe) const {
  std::uint32_t length = 0;
  for (const ClassId child : recipe.children) length = std::min(no_length, length + classes_[child].longest);
  return length;
}

std::uint32_t ClassGraph::cost_of(const Recipe& recipe) const {
  std::uint32_t cost = weights_.cost(recipe.rule);
  for (const ClassId child : recipe.children) cost = std::min(no_length, cost + classes_[child].cost);
  return cost;
}

ClassId ClassGraph::intern(PhraseClass found, std::span<Value> values) {
  const std::uint32_t flags =
      (found.violates ? 1 : 0) | (found.touches ? 2 : 0) | (found.shortest == 0 ? 4 : 0);
  const Best ignored =
      ignores_text_[found.symbol] ? Best{static_cast<std::uint32_t>(values.size() - 1), false} : Best();
  const KeyedSet::Insertion insertion = set_.insert(found.symbol.index, flags, values, ignored);
  const ClassId id(insertion.index);
  if (insertion.change != KeyedSet::Change::added) return id;
  all_[found.symbol].push_back(id);
  if (found.violates) violating_.push_back(id);
  return classes_.add(std::move(found));
}

ClassId ClassGraph::add(Recipe recipe, bool violates, std::span<Value> values) {
  if (recipes_.size() >= most_recipes_) return {};
  const std::uint32_t shortest = shortest_of(recipe);
  const SymbolId symbol = builder_.core().rules[recipe.rule].left;
  const bool touches =
      builder_.asks_for_touch(recipe.rule) ||
      std::ranges::any_of(recipe.children, [&](ClassId child) { return classes_[child].touches; });
  const ClassId id = intern({symbol, violates, touches && shortest == 0, false, shortest}, values);
  PhraseClass& made = classes_[id];
  made.longest = std::max(made.longest, longest_of(recipe));
  made.cost = made.shortest_recipe ? std::min(made.cost, cost_of(recipe)) : cost_of(recipe);
  // Two recipes with one hash cost a little variety, and no more.
  if (!recipe_hashes_.insert(hash_of(recipe)).second && made.shortest_recipe) return id;

  const RecipeId added = recipes_.add(std::move(recipe));
  // Only a strictly shorter recipe takes over, so the shortest ones never form a circle.
  if (!made.shortest_recipe || shortest < made.shortest) {
    made.shortest_recipe = added;
    made.shortest = shortest;
  }
  auto group = std::ranges::find(made.recipes, recipes_[added].rule, [&](const std::vector<RecipeId>& ids) {
    return recipes_[ids.front()].rule;
  });
  (group == made.recipes.end() ? made.recipes.emplace_back() : *group).push_back(added);

  if (made.is_useful) mark_useful(recipes_[added].children);
  if (symbol == builder_.start()) mark_useful({id});
  return id;
}

void ClassGraph::mark_useful(std::vector<ClassId> open) {
  while (!open.empty()) {
    const ClassId id = open.back();
    open.pop_back();
    if (std::exchange(classes_[id].is_useful, true)) continue;
    useful_[classes_[id].symbol].push_back(id);
    for (const std::vector<RecipeId>& group : classes_[id].recipes) {
      for (const RecipeId recipe : group)
        open.insert(open.end(), recipes_[recipe].children.begin(), recipes_[recipe].children.end());
    }
  }
}

}  // namespace agw::workbench
