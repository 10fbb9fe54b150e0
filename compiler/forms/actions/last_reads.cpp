#include "compiler/forms/actions/last_reads.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>
#include <vector>

#include "agw/detail/platform/call_stack.hpp"

namespace agw::compiler {
namespace {

/// Goes down through expressions, and counts for each variable the parts elsewhere that still need it.
class LastReadFinder {
 public:
  void find_in_action(const Action& action) {
    std::size_t conditions = 0;
    for (const Statement& statement : action.statements) {
      count_needs(statement.value, 1);
      if (statement.message) count_needs(statement.message, 1);
      if (statement.condition) ++conditions;
    }
    for (const Expr& output : action.outputs) count_needs(output, 1);

    for (const Statement& statement : action.statements) {
      keeps_inputs_ = conditions > 0;
      count_needs(statement.value, -1);
      find(statement.value);
      if (statement.condition) {
        --conditions;
        // A message is computed only now and then, and may be given up halfway, so it moves nothing outside
        // it.
        if (statement.message) find(statement.message);
      } else if (may_refer(*statement.value)) {
        count_needs(statement.value, 1);
      }
    }
    keeps_inputs_ = false;
    for (const Expr& output : action.outputs) {
      count_needs(output, -1);
      find(output);
    }
  }

  void find(const Expr& expression) {
    if (is_read(*expression)) {
      const bool is_kept = keeps_inputs_ && expression->kind != ExprKind::local;
      const bool is_last = !is_kept && needs_[variable_of(*expression)] == 0;
      verdicts_.try_emplace(&expression, true).first->second &= is_last;
    } else {
      with_stack_room([&] { find_in_operands(*expression); });
    }
  }

  /// A read in a shared node is the last only if it is so wherever the node stands.
  std::unordered_set<const Expr*> last_reads() const {
    std::unordered_set<const Expr*> reads;
    for (const auto& [read, is_last] : verdicts_) {
      if (is_last) reads.insert(read);
    }
    return reads;
  }

 private:
  using Variable = std::uint64_t;
  static constexpr Variable no_variable = UINT64_MAX;

  static Variable variable_of(ExprKind kind, std::uint32_t number) {
    return static_cast<Variable>(kind) << 32 | number;
  }
  static Variable variable_of(const Expression& read) {
    return variable_of(read.kind, read.kind == ExprKind::local ? read.local() : read.slot());
  }
  static bool is_read(const Expression& node) {
    return node.kind == ExprKind::local || node.kind == ExprKind::kept || node.kind == ExprKind::incoming;
  }
  /// Whether its value may be a reference into a variable.
  static bool may_refer(const Expression& node) {
    return is_read(node) || node.kind == ExprKind::field || node.kind == ExprKind::let;
  }

  /// What it reads of the variables outside it, sorted. The element of a fold may be among them.
  const std::vector<Variable>& reads_of(const Expression& node) {
    if (const auto known = reads_.find(&node); known != reads_.end()) return known->second;
    std::vector<Variable> reads;
    if (is_read(node)) reads.push_back(variable_of(node));
    for (std::size_t position = 0; position < node.operands.size(); ++position) {
      const Variable bound = bound_in(node, position);
      const auto* part = with_stack_room([&] { return &reads_of(*node.operands[position]); });
      std::ranges::remove_copy(*part, std::back_inserter(reads), bound);
    }
    std::ranges::sort(reads);
    reads.erase(std::unique(reads.begin(), reads.end()), reads.end());
    return reads_[&node] = std::move(reads);
  }

  /// The variable of a `let` in its body, or the accumulator of a fold in its step.
  static Variable bound_in(const Expression& node, std::size_t position) {
    const bool binds = node.kind == ExprKind::let || node.kind == ExprKind::fold;
    return binds && position + 1 == node.operands.size() ? variable_of(ExprKind::local, node.local())
                                                         : no_variable;
  }

  void count_needs(const Expr& expression, int change, Variable except = no_variable) {
    for (const Variable variable : reads_of(*expression)) {
      if (variable != except) needs_[variable] += change;
    }
  }
  void count_needs(const Expression& node, std::size_t position, int change) {
    count_needs(node.operands[position], change, bound_in(node, position));
  }

  void find_in_operands(const Expression& node) {
    const std::size_t count = node.operands.size();
    const bool is_sequenced = node.kind == ExprKind::let || node.kind == ExprKind::conditional ||
                              node.kind == ExprKind::both || node.kind == ExprKind::either;
    if (is_sequenced) return find_in_sequence(node);

    for (std::size_t position = 0; position < count; ++position) count_needs(node, position, 1);
    for (std::size_t position = 0; position < count; ++position) {
      // The next round of a fold needs again whatever its step reads, but for the accumulator.
      const int change = node.kind == ExprKind::fold && position == 2 ? 0 : 1;
      count_needs(node, position, -change);
      find(node.operands[position]);
      count_needs(node, position, change);
    }
    for (std::size_t position = 0; position < count; ++position) count_needs(node, position, -1);
  }

  /// The first operand is evaluated first, and then at most one of the others.
  void find_in_sequence(const Expression& node) {
    const std::size_t count = node.operands.size();
    for (std::size_t position = 1; position < count; ++position) count_needs(node, position, 1);
    find(node.operands[0]);
    for (std::size_t position = 1; position < count; ++position) count_needs(node, position, -1);

    const int change = node.kind == ExprKind::let && may_refer(*node.operands[0]) ? 1 : 0;
    count_needs(node, 0, change);
    for (std::size_t position = 1; position < count; ++position) find(node.operands[position]);
    count_needs(node, 0, -change);
  }

  std::unordered_map<const Expression*, std::vector<Variable>> reads_;
  std::unordered_map<Variable, int> needs_;
  std::unordered_map<const Expr*, bool> verdicts_;
  bool keeps_inputs_ = false;
};

}  // namespace

LastReads::LastReads(const Action& action) {
  LastReadFinder finder;
  finder.find_in_action(action);
  reads_ = finder.last_reads();
}

LastReads::LastReads(const Function& function) {
  LastReadFinder finder;
  finder.find(function.body);
  reads_ = finder.last_reads();
}

}  // namespace agw::compiler
