// Records the steps of the stack in a trace, and hands the stack's entries to the forest when it stops.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "agw/detail/forest/trace.hpp"
#include "agw/detail/stack/stack.hpp"

namespace agw::detail {

/// For one run of the stack, whose forest has a trace.
class TraceRecorder {
 public:
  explicit TraceRecorder(Stack& stack);

  /// Before the stack starts.
  void begin_run() const;

  void token(const Token& token) { tokens_.push_back({token.begin, token.end}); }
  void shifted(const StackEntry* entry) { trace_.steps.emplace_back(symbol_of(*entry)); }
  void reduced(RuleId rule, const StackEntry*, const Value* values_end, std::uint32_t) {
    trace_.steps.emplace_back(rule);
    if (trace_.keeps_values) [[unlikely]] {
      const std::uint32_t width = stack_.automaton.rules[rule].shape.width;
      trace_.values.insert(trace_.values.end(), values_end - width, values_end);
    }
  }

  /// Once the stack has stopped: gives each entry that this run has made or changed its node.
  void make_nodes() const;

 private:
  SymbolId symbol_of(const StackEntry& entry) const {
    return stack_.automaton.states[stack_.actions.state_of(entry.row)].symbol;
  }
  std::size_t step_back_over_entry(std::size_t& step, std::size_t& value) const;

  Stack& stack_;
  Forest& forest_;
  Trace& trace_;
  std::vector<Extent>& tokens_;
};

}  // namespace agw::detail
