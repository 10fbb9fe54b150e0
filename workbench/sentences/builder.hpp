// Runs a sketch: gives the classes of its words, and moves the dot of a rule over one child.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "compiler/interpret/interpreter.hpp"
#include "workbench/sentences/sketch.hpp"
#include "workbench/sentences/vocabulary.hpp"

namespace agw::workbench {

/// Words that the sketch cannot tell apart.
struct WordClass {
  SymbolId terminal;
  std::vector<Value> values;
  std::vector<WordId> words;
};

/// In tokens. It stands for a length that nothing has.
inline constexpr std::uint32_t no_length = 1U << 30;

class PhraseBuilder {
 public:
  enum class Result : std::uint8_t {
    refused,
    allowed,
    violates,   ///< It is allowed only because the watched principle is off.
    too_large,  ///< A value or a computation has passed a limit.
  };

  struct Setup {
    const Tables& tables;
    const Vocabulary& vocabulary;
    const IdVector<GlobalId, Value>& globals;  ///< With the watched principle on.
    Limits limits;
    SymbolId start;
    PrincipleId watched;  ///< May be absent.
  };

  PhraseBuilder(Sketch sketch, const Setup& setup);
  PhraseBuilder(const PhraseBuilder&) = delete;

  const Sketch& sketch() const { return sketch_; }
  const Core& core() const { return sketch_.core; }
  SymbolId start() const { return start_; }
  const std::vector<WordClass>& word_classes() const { return word_classes_; }
  /// `columns` are the values of a lexicon's entry.
  std::optional<std::uint32_t> find_word_class(SymbolId terminal, std::span<const Value> columns,
                                               std::string_view text) const;
  /// The rules that can be part of a sentence, by the context-free base.
  const std::vector<RuleId>& rules() const { return rules_; }
  /// Those of them that have a condition of the watched principle.
  const std::vector<RuleId>& watched_rules() const { return watched_rules_; }
  bool asks_for_touch(RuleId rule) const;

  // Lower bounds, by the context-free base.

  std::uint32_t shortest(SymbolId symbol) const { return shortest_[symbol]; }
  /// Of the children from `position` on.
  std::uint32_t shortest_rest(RuleId rule, std::size_t position) const { return rests_[rule][position]; }
  /// The fewest other tokens in a sentence that has the symbol.
  std::uint32_t context(SymbolId symbol) const { return context_[symbol]; }

  /// An empty rule has one step, with no child. Throws LimitReached when the work or the time is used up.
  Result step(RuleId rule, std::size_t position, std::span<const Value> item, std::span<const Value> child);
  /// What the latest step gave: the values of the next item or, after the last child, those of the phrase.
  std::span<Value> out() { return out_; }

 private:
  struct Move {
    ActionId action;
    std::size_t width = 0;
    bool is_watched = false;
  };

  using WordKey = std::pair<SymbolId, std::vector<Value>>;

  WordKey key_of(SymbolId terminal, std::span<const Value> columns, std::string_view text) const;
  void plan_moves(PrincipleId watched);
  void classify_words(const Setup& setup);
  void measure_phrases();
  void measure_contexts();
  bool run(ActionId action, std::span<const Value> item, std::span<const Value> child, Context& context);

  Sketch sketch_;
  SymbolId start_;
  IdVector<RuleId, std::vector<Move>> moves_;
  std::unique_ptr<Interpreter> interpreter_;
  Context strict_;
  Context tolerant_;  ///< With the watched principle off.
  std::vector<Value> out_;
  std::vector<WordClass> word_classes_;
  std::map<WordKey, std::uint32_t> class_of_word_;
  std::vector<RuleId> rules_;
  std::vector<RuleId> watched_rules_;
  IdVector<SymbolId, std::uint32_t> shortest_;
  IdVector<SymbolId, std::uint32_t> context_;
  IdVector<RuleId, std::vector<std::uint32_t>> rests_;
};

}  // namespace agw::workbench
