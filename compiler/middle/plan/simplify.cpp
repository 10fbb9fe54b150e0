#include "compiler/middle/plan/simplify.hpp"

#include <algorithm>
#include <set>

#include "agw/limits.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/primitive.hpp"
#include "compiler/forms/expression/properties.hpp"

namespace agw::compiler {
namespace {

/// The value of an operation on constant floats, such as `log(0.5)`, which is then known not to fail.
Expr float_constant(const Expr& node, const TypeTable& types) {
  if (node->kind != ExprKind::primitive || node->operands.empty() || node->type != node->operands[0]->type)
    return nullptr;
  std::vector<Value> operands;
  for (const Expr& operand : node->operands) {
    if (operand->kind != ExprKind::constant || types[operand->type].kind != TypeKind::floating)
      return nullptr;
    operands.push_back(operand->value);
  }
  try {
    return build::constant(node->primitive->apply(operands.data(), types, node->type), node->type);
  } catch (const Failure&) {
    return nullptr;
  }
}

class Simplifier {
 public:
  Simplifier(const CoreRule& rule, const Core& core) : rule_(rule), core_(core) {
    rule_.definitions.clear();
    for (const CoreDefinition& definition : rule.definitions) {
      Expr value = split_folds(substitute(definition.value));
      reads_.push_back(is_copy(value)
                           ? value
                           : define(definition.name, value, definition.eager || is_partial_result(value)));
    }
    for (Expr& result : rule_.results) result = substitute(result);
    for (CoreCondition& condition : rule_.conditions) {
      condition.test = split_folds(substitute(condition.test));
      if (condition.message) condition.message = substitute(condition.message);
    }
  }

  CoreRule take() { return std::move(rule_); }

 private:
  Expr define(std::string name, const Expr& value, bool eager) {
    ready_.push_back(ready(value));
    return rule_.define(std::move(name), value, eager);
  }

  std::size_t ready(const Expr& expression) const { return ready_dot(expression, rule_, ready_); }

  Expr substitute(const Expr& expression) {
    const Expr substituted = rewrite(expression, [&](const Expr& node) -> Expr {
      if (node->kind == ExprKind::defined) return build::with_type(reads_[node->definition()], node->type);
      return node->kind == ExprKind::child_place ? from_offsets(node, rule_, core_) : nullptr;
    });
    return rewrite_bottom_up(substituted,
                             [&](const Expr& node) { return float_constant(node, core_.program.types); });
  }

  /// Nothing in it can fail, unless a sum or a product of floats is not a number.
  static bool is_arithmetic(const Expr& expression) {
    if (!is_sum_or_product(expression)) return is_total(expression);
    return std::all_of(expression->operands.begin(), expression->operands.end(), is_arithmetic);
  }

  /// Whether it combines several children before the last. If it is computed as soon as they are complete,
  /// the item keeps one value instead of one for each.
  bool is_partial_result(const Expr& expression) const {
    if (expression->kind != ExprKind::primitive || ready(expression) >= rule_.right.size()) return false;
    std::set<std::size_t> dots;
    visit(expression, [&](const Expr& node) {
      if (node->operands.empty() && ready(node) > 0) dots.insert(ready(node));
    });
    return dots.size() > 1 && is_arithmetic(expression);
  }

  static void flatten(const Expr& expression, const Primitive* operation, std::vector<Expr>& terms) {
    if (expression->kind != ExprKind::primitive || expression->primitive != operation) {
      terms.push_back(expression);
      return;
    }
    for (const Expr& operand : expression->operands) flatten(operand, operation, terms);
  }

  /// Regroups a chain of one associative operation from the left, in the order in which its terms arrive.
  Expr regroup(const Expr& chain) const {
    constexpr std::size_t most_terms = 64;
    std::vector<Expr> terms;
    flatten(chain, chain->primitive, terms);
    if (rule_.right.size() < 3 || terms.size() > most_terms) return chain;
    const auto arrival = [&](const Expr& term) { return is_total(term) ? ready(term) : rule_.right.size(); };
    if (chain->primitive->commutative) {
      std::stable_sort(terms.begin(), terms.end(),
                       [&](const Expr& a, const Expr& b) { return arrival(a) < arrival(b); });
    }
    Expr folded = terms.front();
    for (auto term = terms.begin() + 1; term != terms.end(); ++term)
      folded = build::with_operands(chain, {folded, *term});
    return folded;
  }

  /// Makes an eager definition of each partial result. It looks only into the operands that are always
  /// evaluated, so that nothing is computed which a branch would have skipped.
  Expr split_folds(Expr expression) {
    if (expression->kind != ExprKind::primitive && expression->kind != ExprKind::construct &&
        expression->kind != ExprKind::call) {
      return expression;
    }
    if (expression->kind == ExprKind::primitive && expression->primitive->associative)
      expression = regroup(expression);
    std::vector<Expr> operands;
    for (const Expr& operand : expression->operands) {
      Expr split = split_folds(operand);
      const bool early = is_partial_result(split) && ready(split) < ready(expression);
      operands.push_back(early ? define("so_far", split, true) : split);
    }
    return build::with_operands(expression, std::move(operands));
  }

  CoreRule rule_;
  const Core& core_;
  std::vector<Expr> reads_;  ///< What stands for each of the original definitions.
  std::vector<std::size_t> ready_;
};

}  // namespace

CoreRule simplify(const CoreRule& rule, const Core& core) {
  return Simplifier(rule, core).take();
}

Expr from_offsets(const Expr& read, const CoreRule& rule, const Core& core) {
  if (read->place() != Place::text || read->child_position() == self_name) return from_offsets(read);
  const SymbolId child = rule.right[read->child_position()].symbol;
  return from_offsets(read, core.symbols[child].role >= SymbolRole::pattern ? child : SymbolId());
}

Expr from_offsets(const Expr& read, SymbolId terminal) {
  const Place place = read->place();
  // A label is planned straight from the checked grammar, where it reads only `self`.
  const std::uint32_t owner = read->kind == ExprKind::place ? self_name : read->child_position();
  const auto offset = [&](Place which) {
    return build::child_place(owner, which,
                              {scalar_type(TypeKind::integer), which == Place::offset ? "begin" : "end"});
  };
  const auto shown = [&](Place which, Leaf leaf) {
    return build::from_input(Place::offset, {offset(which)}, std::move(leaf));
  };
  if (place == Place::offset || place == Place::end_offset) return shown(place, leaf_of(read));
  if (place == Place::span) {
    const Leaf bound{scalar_type(TypeKind::integer), read->name};
    return build::construct(read->type, 0, {shown(Place::offset, bound), shown(Place::end_offset, bound)});
  }
  if (place == Place::end_line || place == Place::end_column) {
    return build::from_input(place == Place::end_line ? Place::line : Place::column,
                             {offset(Place::end_offset)}, leaf_of(read));
  }
  std::vector operands{offset(Place::offset)};
  if (place == Place::text) operands.push_back(offset(Place::end_offset));
  return build::from_input(place, std::move(operands), leaf_of(read), terminal);
}

Expr with_definitions_inside(Expr message, const CoreRule& rule, ActionSet& actions,
                             const std::function<bool(std::uint32_t)>& is_known) {
  for (auto definition = static_cast<std::uint32_t>(rule.definitions.size()); definition-- > 0;) {
    if (is_known(definition)) continue;
    const CoreDefinition& source = rule.definitions[definition];
    const Local local = actions.fresh_local(source.name, source.value->type);
    const Expr body = rewrite(message, [&](const Expr& node) {
      return node->kind == ExprKind::defined && node->definition() == definition ? build::local(local)
                                                                                 : nullptr;
    });
    if (body != message) message = build::let(local, source.value, body);
  }
  return message;
}

std::size_t ready_dot(const Expr& expression, const CoreRule& rule, const std::vector<std::size_t>& ready) {
  std::size_t dot = 0;
  visit(expression, [&](const Expr& node) {
    if (node->kind == ExprKind::defined) dot = std::max(dot, ready[node->definition()]);
    if (node->kind != ExprKind::child_value && node->kind != ExprKind::child_place) return;
    if (node->child_position() != self_name) {
      dot = std::max<std::size_t>(dot, node->child_position() + 1);
    } else if (node->place() == Place::end_offset) {
      dot = rule.right.size();
    }
  });
  return dot;
}

}  // namespace agw::compiler
