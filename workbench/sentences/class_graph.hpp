// The classes of phrases that a random search has found, and the ways in which each can be made.
//
// Phrases of one symbol with equal values can replace each other anywhere. So every choice of one recipe for
// each class, from a class of the start symbol down, is a sentence of the sketch.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "runtime/engine/derive/keyed_set.hpp"
#include "workbench/sentences/rule_weights.hpp"

namespace agw::workbench {

using ClassId = Id<struct PhraseClassTag>;
using RecipeId = Id<struct RecipeTag>;

struct Recipe {
  RuleId rule;
  std::vector<ClassId> children;
};

struct PhraseClass {
  SymbolId symbol;
  bool violates = false;   ///< Its phrases break the watched principle.
  bool touches = false;    ///< It is empty, and has a `~`.
  bool is_useful = false;  ///< It is known to be part of a sentence.
  std::uint32_t shortest = 0;
  std::uint32_t longest = 0;  ///< As far as is known. Empty phrases are classes of their own.
  std::uint32_t cost = 0;     ///< Of its likeliest phrase, as far as is known.
  std::optional<std::uint32_t> word_class;
  RecipeId shortest_recipe;
  std::vector<std::vector<RecipeId>> recipes;  ///< Those of one rule are together.
};

class ClassGraph {
 public:
  /// It begins with the classes of words, in their order. Once it fills its memory, it takes nothing new.
  /// With `ignores_texts`, one text stands for all in a class of longer phrases. That is only a guess, but
  /// otherwise each phrase would be a class of its own.
  ClassGraph(const PhraseBuilder& builder, RuleWeights weights, bool ignores_texts, std::uint64_t megabytes);

  const PhraseClass& operator[](ClassId id) const { return classes_[id]; }
  const Recipe& operator[](RecipeId id) const { return recipes_[id]; }
  std::span<const Value> values(ClassId id) const { return set_.values(id.index); }
  const RuleWeights& weights() const { return weights_; }
  const std::vector<ClassId>& all_of(SymbolId symbol) const { return all_[symbol]; }
  const std::vector<ClassId>& useful_of(SymbolId symbol) const { return useful_[symbol]; }
  const std::vector<ClassId>& violating() const { return violating_; }

  std::uint32_t shortest_of(const Recipe& recipe) const;
  std::uint32_t longest_of(const Recipe& recipe) const;
  std::uint32_t cost_of(const Recipe& recipe) const;

  /// Records that the recipe gives these values. Absent if the graph is full.
  ClassId add(Recipe recipe, bool violates, std::span<Value> values);

 private:
  ClassId intern(PhraseClass found, std::span<Value> values);
  void mark_useful(std::vector<ClassId> open);

  const PhraseBuilder& builder_;
  RuleWeights weights_;
  IdVector<SymbolId, bool> ignores_text_;
  std::uint64_t most_recipes_;
  mutable KeyedSet set_;
  IdVector<ClassId, PhraseClass> classes_;
  IdVector<RecipeId, Recipe> recipes_;
  std::unordered_set<std::uint64_t> recipe_hashes_;
  IdVector<SymbolId, std::vector<ClassId>> all_;
  IdVector<SymbolId, std::vector<ClassId>> useful_;
  std::vector<ClassId> violating_;
};

}  // namespace agw::workbench
