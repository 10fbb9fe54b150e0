#include "compiler/middle/lower/nested_conditions.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/forms/grammar/shape.hpp"

namespace agw::compiler {
namespace {

void note_read(NestedCondition& nested, const Expr& read) {
  if (!is_read(read)) return;
  for (const auto& known : nested.reads) {
    if (same_read(known.expression, read)) return;
  }
  const bool of_child =
      read->kind == ExprKind::child || (read->kind == ExprKind::place && read->child_name() != self_name);
  std::size_t depth = of_child ? nested.sequences.size() - 1 : 0;
  while (depth > 0 && !shape_of(*nested.sequences[depth], read->child_name())) --depth;
  nested.reads.push_back({read, depth});
  nested.home = std::min(nested.home, depth);
}

void search(NestedCondition& path, Core& core, std::vector<NestedCondition>& found) {
  const Sequence& sequence = *path.sequences.back();
  for (const Element& element : sequence.elements) {
    path.groups.push_back(&element);
    for (const Sequence& branch : element.branches) {
      path.sequences.push_back(&branch);
      search(path, core, found);
      path.sequences.pop_back();
    }
    path.groups.pop_back();
  }
  for (const Condition& condition : sequence.conditions) {
    NestedCondition nested = path;
    nested.condition = &condition;
    nested.id = core.conditions.add({condition.span, condition.principle});
    nested.home = path.groups.size();
    for (const Expr& part : {condition.test, condition.message}) {
      if (part) visit(part, [&](const Expr& node) { note_read(nested, node); });
    }
    found.push_back(std::move(nested));
  }
}

}  // namespace

std::optional<std::size_t> NestedCondition::depth_of(const Element* group) const {
  const auto found = std::find(groups.begin(), groups.end(), group);
  if (found == groups.end()) return std::nullopt;
  return found - groups.begin();
}

std::vector<Expr> NestedCondition::reads_within(std::size_t depth) const {
  std::vector<Expr> within;
  for (const Read& read : reads) {
    if (read.depth > depth) within.push_back(read.expression);
  }
  return within;
}

std::vector<NestedCondition> find_conditions(const Production& production, Core& core) {
  NestedCondition path{.sequences = {&production.right}};
  std::vector<NestedCondition> found;
  search(path, core, found);
  return found;
}

}  // namespace agw::compiler
