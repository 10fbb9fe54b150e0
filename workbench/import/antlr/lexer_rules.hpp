// The lexer rules while they are rewritten into what patterns can say.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>

#include "compiler/forms/grammar/components.hpp"
#include "workbench/import/antlr/syntax.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::foreign::antlr {

/// A text that a rule matches, where it matches no other.
struct Spelling {
  std::string text;
  bool any_case = false;
};

/// What is known of a rule with all the rules that it calls.
struct Facts {
  bool can_be_empty = false;
  bool must_be_inlined = false;  ///< It holds `EOF`, or matches no text that has a character.
  bool has_letters = false;      ///< Letter case matters to it.
  bool has_any = false;
  bool has_lazy = false;
  bool repeats_lazy = false;         ///< It has a lazy repetition within a loop.
  bool has_open_ended_lazy = false;  ///< It has one that is not like that of `'/*' .*? '*/'`.
  std::size_t depth = 0;
  std::optional<Spelling> spelling;
};

class LexerRules {
 public:
  LexerRules(std::vector<Rule> rules, const Conversion& conversion);

  std::size_t size() const { return rules_.size(); }
  Rule& operator[](std::size_t index) { return rules_[index]; }
  std::size_t index_of(const std::string& name) const { return indices_.at(name); }
  Rule& named(const std::string& name) { return rules_[index_of(name)]; }
  Facts& facts_of(const std::string& name) { return facts_[name]; }

  /// A name that no rule or mode has.
  std::string fresh_name(const std::string& wanted) { return names_.fresh(wanted); }
  void reserve_name(const std::string& name) { names_.reserve(name); }
  /// References to the other rules stay valid.
  void add(Rule rule);

  /// The rules that each rule calls.
  Graph calls() const;

  /// Copies count against one limit, since rewriting can multiply them.
  Element copy(const Element& element);
  Sequence copy(const Sequence& sequence);
  /// The body of the rule that `call` names, with the call's repetition.
  Element inlined(const Element& call);

  const Conversion& conversion;

 private:
  std::deque<Rule> rules_;
  std::map<std::string, std::size_t> indices_;
  std::map<std::string, Facts> facts_;
  NameSupply names_;
  std::size_t copied_ = 0;
};

}  // namespace agw::workbench::foreign::antlr
