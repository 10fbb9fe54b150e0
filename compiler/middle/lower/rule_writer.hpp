// Writes one plain rule: turns what a block reads by name into what the rule's children hold by position.
#pragma once

#include "compiler/middle/lower/expansion.hpp"
#include "compiler/middle/lower/gather.hpp"
#include "compiler/middle/lower/nested_conditions.hpp"

namespace agw::compiler {

class RuleWriter {
 public:
  RuleWriter(const Grammar& grammar, Core& core, ProductionId production,
             const std::vector<NestedCondition>& conditions)
      : grammar_(grammar), core_(core), conditions_(conditions) {
    rule_.source = production;
  }

  /// The rule for one way through the production itself.
  CoreRule write(const Way& way) &&;

  /// A rule of a hidden symbol. `parts` are its element once or, for a further round, twice, and then
  /// perhaps with a separator.
  CoreRule write(const HiddenSymbol& hidden, const std::vector<Part>& parts) &&;

 private:
  /// A part, and the position of its first child.
  struct Placed {
    const Part* part;
    std::size_t position;
  };
  /// Where the group that a condition was written in has gone: into this rule, or into a hidden child of it.
  struct Site {
    std::vector<std::pair<const Way*, std::size_t>> ways;  ///< Those written out, by depth, with positions.
    std::optional<Placed> hidden;  ///< The child that holds the condition, if it is not written out.
  };

  /// A part that is no written-out branch: a child of the rule, or an element that is absent from it.
  struct Step {
    Placed placed;
    std::vector<std::pair<const Way*, std::size_t>> ways;  ///< Those that enclose it, with their positions.
  };

  static std::vector<Placed> place(const std::vector<Part>& parts, std::size_t position);
  Expr request(Placed placed, const Request& request);

  Expr translate(const Expr& expression, const Way& way);
  Expr read_way(const Way& way, std::size_t position, const Expr& read, TypeId type);
  Expr read_element(Placed placed, const Expr& read, TypeId type);
  Expr read_round(Placed placed, const Expr& read, TypeId type);
  Expr read_rounds(const std::vector<Placed>& placed, const Expr& read, TypeId type);
  Share gather(const std::vector<Placed>& placed, const Expr& read, Share so_far, bool collect);

  // Children and what they inherit, in rule_children.cpp.
  void add_steps(const std::vector<Part>& parts, std::size_t position,
                 const std::vector<std::pair<const Way*, std::size_t>>& ways);
  void add_children();
  Expr inherit(const Expr& equation, const Step& step);
  Expr thread_before(const Part& part, const Expr& read);
  Expr thread_after(std::size_t steps, const Expr& read);
  Expr restarted_thread(const Step& step, const std::string& name);
  Expr thread_at_start(const Expr& read) const;

  std::optional<Site> find_site(const NestedCondition& nested, Placed placed, Site site) const;
  Expr at_site(const NestedCondition& nested, const Site& site, const Expr& expression, const Expr& captured);
  Expr captures(const NestedCondition& nested, std::size_t depth, const std::vector<Placed>& placed);
  TypeId captures_type(const NestedCondition& nested, std::size_t depth);
  void add_condition(const NestedCondition& nested, const Site& site);

  const Grammar& grammar_;
  Core& core_;
  const std::vector<NestedCondition>& conditions_;
  CoreRule rule_;
  const HiddenSymbol* hidden_ = nullptr;  ///< The left side, if it is hidden.
  std::vector<Step> steps_;
  std::uint32_t first_occurrence_ = 0;  ///< Of the hidden symbol on the left.
  std::vector<Expr> defined_;           ///< What reads each definition of the production.
};

}  // namespace agw::compiler
