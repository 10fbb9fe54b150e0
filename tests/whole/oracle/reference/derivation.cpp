#include "tests/whole/oracle/reference/derivation.hpp"

#include <algorithm>
#include <cmath>

namespace agw::oracle {
namespace {

constexpr int outermost = -1;

class Application {
 public:
  Application(const Model& model, const Derivation& derivation, const std::vector<Number>& own)
      : model_(model),
        derivation_(derivation),
        production_(*derivation.production),
        rounds_(derivation.rounds) {
    result_.symbol = production_.left;
    result_.values = own;
    whole_ = {.begin = derivation.begin, .end = derivation.end, .child = {&result_}};
  }

  std::optional<std::vector<Number>> pass_down(const Round& heir) {
    std::vector<Number> values = heir.child.reading->values;
    for (std::size_t index = 0; index < values.size(); ++index) {
      const Attribute& attribute = model_.attributes[index];
      if (attribute.timing != Attribute::inherited || !attribute.on[heir.child.reading->symbol]) continue;
      values[index] = attribute.on[production_.left] ? result_.values[index] : inherited_default;
    }
    for (const InheritedEquation& equation : production_.inherited_equations) {
      if (equation.label == heir.part->label)
        values[equation.attribute_index] = value(equation.value, outermost);
    }
    return failed_ ? std::nullopt : std::optional(values);
  }

  std::optional<Reading> run(bool all) {
    for (std::size_t index = 0; index < model_.attributes.size(); ++index) {
      const Attribute& attribute = model_.attributes[index];
      if (!attribute.on[production_.left] || attribute.timing == Attribute::inherited) continue;
      if (!all && attribute.timing != Attribute::early) continue;
      const std::optional<Formula>& equation = production_.equations[index];
      result_.values[index] = equation ? value(*equation, outermost) : combined(index);
    }
    if (failed_) return std::nullopt;

    result_.derivations.push_back(derivation_);
    check(outermost, all);
    for (int index = 0; index < static_cast<int>(rounds_.size()); ++index) {
      const Round& round = rounds_[index];
      if (round.branch) check(index, all);
      if (round.child.reading) result_.cost += round.child.reading->cost;
    }
    return std::move(result_);
  }

 private:
  const Branch& branch_of(int scope) const {
    return scope == outermost ? production_.body : *rounds_[scope].branch;
  }

  void check(int scope, bool all) {
    for (const Formula& condition : branch_of(scope).conditions) result_.cost += value(condition, scope) == 0;
    if (!all) return;
    for (const Formula& condition : branch_of(scope).late_conditions)
      result_.cost += value(condition, scope) == 0;
  }

  Number combined(std::size_t index) const {
    const Attribute& attribute = model_.attributes[index];
    std::optional<Number> total;
    for (const Round& round : rounds_) {
      const Reading* child = round.child.reading;
      if (!child || !attribute.on[child->symbol]) continue;
      total = total ? combine(attribute.combine, *total, child->values[index]) : child->values[index];
    }
    return total.value_or(combine_default);
  }

  static Number combine(Attribute::Combine how, Number left, Number right) {
    if (how == Attribute::skew) return std::fmod(2 * left + right + 1, 5);
    return how == Attribute::sum ? left + right : std::max(left, right);
  }

  Number value(const Formula& formula, int scope) {
    if (formula.kind == Formula::constant) return formula.number;
    if (formula.kind < Formula::add) return read(formula, scope);

    const Number left = value(formula.operands[0], scope);
    const Number right = value(formula.operands[1], scope);
    switch (formula.kind) {
      case Formula::add:
        return left + right;
      case Formula::multiply:
        return left * right;
      case Formula::divide:
        failed_ = failed_ || right == 0;
        return right == 0 ? 0 : std::trunc(left / right);
      case Formula::modulo:
        return std::fmod(left, right);
      case Formula::less:
        return left < right;
      default:
        return left != right;
    }
  }

  Number read(const Formula& formula, int scope) const {
    if (formula.label == self) return field(formula, whole_);
    while (!binds(branch_of(scope), formula.label)) scope = rounds_[scope].parent;
    return lifted(formula, scope).value_or(absent_digest);
  }

  /// The digest of a name as the branch of `scope` sees it. Nothing stands for `none`.
  std::optional<Number> lifted(const Formula& formula, int scope) const {
    for (const Part& part : branch_of(scope).parts) {
      if (!binds(part, formula.label)) continue;
      Number list_digest = 0;
      for (int index = 0; index < static_cast<int>(rounds_.size()); ++index) {
        const Round& round = rounds_[index];
        if (round.part != &part || round.parent != scope) continue;
        const std::optional<Number> element = round.branch ? lifted(formula, index) : field(formula, round);
        if (!part.repeats()) return element;
        list_digest = std::fmod(2 * list_digest + element.value_or(absent_digest) + 1, 7);
      }
      if (part.repeats()) return list_digest;
    }
    return std::nullopt;
  }

  static Number field(const Formula& formula, const Round& round) {
    if (formula.kind == Formula::attribute) return round.child.reading->values[formula.attribute_index];
    const int begin = offset_of(round.begin);
    const int end = round.begin == round.end ? begin : offset_of(round.end - 1) + 1;
    if (formula.kind == Formula::text_length) return end - begin;
    return formula.kind == Formula::offset ? begin : end;
  }

  const Model& model_;
  const Derivation& derivation_;
  const Production& production_;
  const std::vector<Round>& rounds_;
  Reading result_;
  Round whole_;
  bool failed_ = false;
};

}  // namespace

std::vector<Reading::Child> Derivation::children() const {
  std::vector<Reading::Child> found;
  for (const Round& round : rounds) {
    if (!round.branch) found.push_back(round.child);
  }
  return found;
}

std::optional<Reading> apply(const Model& model, const Derivation& derivation) {
  return Application(model, derivation, std::vector<Number>(model.attributes.size())).run(false);
}

std::optional<Reading> apply_all(const Model& model, const Derivation& derivation,
                                 const std::vector<Number>& own) {
  return Application(model, derivation, own).run(true);
}

std::optional<std::vector<Number>> pass_down(const Model& model, const Derivation& derivation,
                                             const std::vector<Number>& own, const Round& heir) {
  return Application(model, derivation, own).pass_down(heir);
}

}  // namespace agw::oracle
