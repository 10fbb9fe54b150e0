#include "compiler/back/cpp/direct_states.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "agw/detail/stack/stack.hpp"

namespace agw::compiler::emit {
namespace {

/// For each statement, the values that lead to it.
using Branches = std::map<std::string, std::vector<std::uint32_t>>;

/// With no `otherwise`, the values are all that can occur.
void write_switch(Writer& out, std::string_view subject, Branches branches, std::string otherwise = {}) {
  if (otherwise.empty()) {
    const auto values = [](const auto& branch) { return branch.second.size(); };
    otherwise = branches.extract(std::ranges::max_element(branches, {}, values)).key();
  }
  if (branches.empty()) return out.line(otherwise);
  out.open(fmt::format("switch ({}) {{", subject));
  for (const auto& [statement, values] : branches) {
    std::string labels;
    for (const std::uint32_t value : values) labels += fmt::format("case {}: ", value);
    out.line(labels + statement);
  }
  out.line("default: " + otherwise);
  out.close();
}

/// Writes only the labels that something jumps to, since C++ compilers warn of the others.
class DirectStates {
 public:
  DirectStates(const Compiled& compiled, std::span<const ReductionCase> cases)
      : compiled_(compiled), states_(compiled.tables.stack.states), cases_(cases), table_(compiled.tables) {
    for (std::size_t position = 0; position < cases.size(); ++position) {
      for (const RuleId rule : cases[position].rules) case_of_[rule] = position;
    }
    for (const StackStateId state : states_.ids()) actions_.add(actions_of(state));
    for (const std::size_t position : used_cases_) gotos_.try_emplace(SymbolId(cases[position].shape.left));
    for (const StackStateId state : states_.ids()) add_gotos(state);
  }

  void write(Writer& out) const {
    out.line("[[maybe_unused]] std::uint32_t rule = 0;");
    out.label("resume:");
    Branches rows;
    for (const StackStateId state : states_.ids())
      rows[fmt::format("goto state_{};", state.index)].push_back(table_.row_of(state));
    write_switch(out, "machine.row()", rows);
    out.label("special:  // An error, a conflict, a word of the lexicon, or the end.");
    out.line("if (machine.take_special()) goto resume;");
    out.line("goto stop;");
    for (const StackStateId state : states_.ids()) write_state(out, state);
    for (const std::size_t position : used_cases_) write_case(out, position);
    for (const auto& [symbol, branches] : gotos_) {
      out.line();
      out.label(fmt::format("after_{}:  // {}", symbol.index, name_of(symbol)));
      write_switch(out, "machine.row_below()", branches, branches.empty() ? "__builtin_unreachable();" : "");
    }
    out.line();
    out.label("stop:");
    out.line("return machine.finish();");
  }

 private:
  std::string name_of(SymbolId symbol) const { return comment_text(compiled_.tables.symbols[symbol].name); }

  std::string enter(StackStateId state) {
    entered_.insert(state);
    return fmt::format("goto enter_{};", state.index);
  }

  Branches actions_of(StackStateId state) {
    const std::uint32_t row = table_.row_of(state);
    table_.fill(row);
    Branches branches;
    for (std::uint32_t kind = 0; kind < compiled_.tables.scanner.kinds.size(); ++kind) {
      const std::uint32_t cell = table_.cells()[row + kind];
      const std::uint32_t payload = ActionTable::payload(cell);
      if (ActionTable::tag(cell) == ActionTable::shift) {
        branches[enter(table_.state_of(payload))].push_back(kind);
      } else if (ActionTable::tag(cell) != ActionTable::special) {
        const std::size_t position = case_of_.at(RuleId(payload));
        used_cases_.insert(position);
        branches[fmt::format("rule = {}; goto reduce_{};", payload, position)].push_back(kind);
      }
    }
    return branches;
  }

  void add_gotos(StackStateId state) {
    for (const StackMove& move : states_[state].moves) {
      if (const auto found = gotos_.find(move.symbol); found != gotos_.end())
        found->second[enter(move.target)].push_back(table_.row_of(state));
    }
  }

  void write_state(Writer& out, StackStateId state) const {
    out.line();
    if (entered_.contains(state)) {
      const SymbolId symbol = states_[state].symbol;
      out.label(fmt::format("enter_{}:  // Past {}.", state.index, name_of(symbol)));
      out.line(fmt::format("machine.{}({});",
                           compiled_.tables.symbols[symbol].is_terminal() ? "shift" : "go_to",
                           table_.row_of(state)));
    }
    out.label(fmt::format("state_{}:", state.index));
    write_switch(out, "machine.kind()", actions_[state], "goto special;");
  }

  void write_case(Writer& out, std::size_t position) const {
    const ReductionCase& reduction = cases_[position];
    out.line();
    out.label(fmt::format("reduce_{}:", position));
    for (const RuleId rule : reduction.rules)
      out.line("// " + comment_text(rule_text(compiled_.core, compiled_.core.rules[rule])));
    write_reduction(out, reduction, "if (!machine.combine", "(rule)) goto stop;");
    out.line(fmt::format("goto after_{};", reduction.shape.left));
  }

  const Compiled& compiled_;
  const IdVector<StackStateId, StackState>& states_;
  std::span<const ReductionCase> cases_;
  ActionTable table_;
  std::map<RuleId, std::size_t> case_of_;
  IdVector<StackStateId, Branches> actions_;  ///< By the kind of the lookahead.
  std::map<SymbolId, Branches> gotos_;        ///< By the row that a reduction uncovers.
  std::set<std::size_t> used_cases_;
  std::set<StackStateId> entered_;
};

}  // namespace

void write_direct_states(Writer& out, const Compiled& compiled, std::span<const ReductionCase> cases) {
  DirectStates(compiled, cases).write(out);
}

}  // namespace agw::compiler::emit
