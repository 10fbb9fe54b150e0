// The part of RuleWriter that lists a rule's children, and gives each its inherited values.
//
// A thread runs through the children from left to right. A hidden symbol takes its value in and hands it
// back, so the rule `rounds -> rounds round` threads it through any number of rounds.
#include <algorithm>
#include <utility>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/forms/grammar/threads.hpp"
#include "compiler/middle/lower/hidden_inheritance.hpp"
#include "compiler/middle/lower/rule_writer.hpp"

namespace agw::compiler {
namespace {

const std::vector<Expr>& equations_of(const Part& part) {
  if (part.hidden != nullptr) return part.hidden->inherited;
  return part.separates != nullptr ? part.separates->separator_equations : part.element->inherited_equations;
}

/// The position of the thread among what the hidden symbol inherits, or the number of those.
std::size_t position_of_thread(const HiddenSymbol& hidden, const std::string& name) {
  const auto is_it = [&](const Expr& read) { return read->kind == ExprKind::gathered && read->name == name; };
  return std::ranges::find_if(hidden.inherited, is_it) - hidden.inherited.begin();
}

}  // namespace

void RuleWriter::add_steps(const std::vector<Part>& parts, std::size_t position,
                           const std::vector<std::pair<const Way*, std::size_t>>& ways) {
  if (steps_.empty()) steps_.reserve(parts.size());
  for (const Placed placed : place(parts, position)) {
    if (!placed.part->branch) {
      steps_.push_back({placed, ways});
      continue;
    }
    auto inner = ways;
    inner.emplace_back(placed.part->branch.get(), placed.position);
    add_steps(placed.part->branch->parts, placed.position, inner);
  }
}

void RuleWriter::add_children() {
  rule_.right.reserve(steps_.size());
  for (const Step& step : steps_) {
    const Part& part = *step.placed.part;
    if (!part.symbol) continue;
    Child child{part.symbol, part.nonempty};
    if (!core_.symbols[part.symbol].guard) {
      child.occurrence =
          (part.separates != nullptr ? part.separates->separator_occurrence : part.element->occurrence) -
          first_occurrence_;
    }
    for (const Expr& equation : equations_of(part)) {
      const std::size_t position = child.inherited_equations.size();
      const AttributeId attribute =
          part.hidden == nullptr ? grammar_.symbols[part.symbol].inherited[position] : AttributeId();
      if (attribute && is_incoming(grammar_.attributes[attribute])) {
        child.inherited_equations.push_back(
            thread_before(part, build::gathered(attribute, leaf_of(equation))));
      } else {
        child.inherited_equations.push_back(
            equation->kind == ExprKind::gathered ? thread_before(part, equation) : inherit(equation, step));
      }
    }
    rule_.right.push_back(std::move(child));
  }
}

Expr RuleWriter::inherit(const Expr& equation, const Step& step) {
  bool reads = false;
  Expr value = rewrite(equation, [&](const Expr& read) -> Expr {
    if (!is_read(read)) return nullptr;
    reads = true;
    for (const auto& [way, position] : step.ways) {
      if (is_read_from(*way->sequence, read)) return read_way(*way, position, read, read->type);
    }
    if (hidden_ == nullptr) return read_way(*step.ways.front().first, 0, read, read->type);
    const auto found =
        std::ranges::find_if(hidden_->inherited, [&](const Expr& outer) { return same_read(outer, read); });
    return read_inherited(found - hidden_->inherited.begin(), read->type, read->name);
  });
  if (!reads || value->operands.empty()) return value;

  // The equation of a branch becomes a definition, as one of the whole block is.
  value = rule_.define(equation->name, value);
  rule_.definitions.back().on_demand = true;
  rule_.definitions.back().span = equation->span;
  return value;
}

Expr RuleWriter::thread_before(const Part& part, const Expr& read) {
  const auto step = std::ranges::find_if(steps_, [&](const Step& each) { return each.placed.part == &part; });
  const Expr restarted = restarted_thread(*step, grammar_.attributes[read->attribute()].name);
  return restarted ? restarted : thread_after(step - steps_.begin(), read);
}

/// The value of the thread after so many steps.
Expr RuleWriter::thread_after(std::size_t steps, const Expr& read) {
  const Attribute& incoming = grammar_.attributes[read->attribute()];
  while (steps-- > 0) {
    const Placed placed = steps_[steps].placed;
    const Part& part = *placed.part;
    if (part.absent()) {
      if (Expr restarted = restarted_thread(steps_[steps], incoming.name)) return restarted;
    } else if (part.hidden != nullptr) {
      const std::size_t position = position_of_thread(*part.hidden, incoming.name);
      if (position < part.hidden->inherited.size())
        return request(placed,
                       {Request::Kind::thread, part.hidden->inherited[position], nullptr, incoming.type});
    } else if (const AttributeId own = find_thread(grammar_, part.symbol, incoming.name)) {
      const std::string& outgoing = grammar_.attributes[grammar_.attributes[own].thread_partner].name;
      return read_child(placed.position, find_slot(grammar_, part.symbol, outgoing).value(), incoming.type,
                        grammar_.symbols[part.symbol].name + "." + outgoing);
    }
  }
  return thread_at_start(read);
}

/// The value that an equation gives the thread before this step, or null. It applies once, before all the
/// rounds of an element.
Expr RuleWriter::restarted_thread(const Step& step, const std::string& name) {
  const Element* element = step.placed.part->element;
  if (element == nullptr || (hidden_ != nullptr && hidden_->element == element)) return nullptr;
  const Expr equation = thread_equation(grammar_, *element, name);
  return equation ? inherit(equation, step) : nullptr;
}

Expr RuleWriter::thread_at_start(const Expr& read) const {
  const Attribute& incoming = grammar_.attributes[read->attribute()];
  const std::string spelling = "self." + incoming.name;
  if (hidden_ != nullptr)
    return read_inherited(position_of_thread(*hidden_, incoming.name), incoming.type, spelling);

  const std::vector<AttributeId>& inherited = grammar_.symbols[rule_.left].inherited;
  for (std::size_t position = 0; position < inherited.size(); ++position) {
    if (grammar_.attributes[inherited[position]].name == incoming.name)
      return read_inherited(position, incoming.type, spelling);
  }
  const Sequence& right = grammar_.productions[rule_.source].right;
  return grammar_.attributes[find_thread(grammar_, right, incoming.name)].default_value;
}

}  // namespace agw::compiler
