// The part of RuleWriter that places conditions.
//
// A condition inside a hidden symbol may read a child outside it. Then the symbol hands up a list with one
// tuple for each time the condition arose, of what it read inside, and the outer rule checks them all.
#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/middle/lower/rule_writer.hpp"

namespace agw::compiler {

std::optional<RuleWriter::Site> RuleWriter::find_site(const NestedCondition& nested, Placed placed,
                                                      Site site) const {
  const Part& part = *placed.part;
  const auto depth = nested.depth_of(part.element);
  if (!depth || part.absent()) return std::nullopt;
  if (part.hidden != nullptr) {
    site.hidden = placed;
    return nested.home <= *depth ? std::optional(site) : std::nullopt;
  }
  if (part.branch->sequence != nested.sequences[*depth + 1]) return std::nullopt;
  site.ways.resize(*depth + 1);
  site.ways.emplace_back(part.branch.get(), placed.position);
  if (*depth + 1 == nested.groups.size()) return site;
  for (const Placed inner : place(part.branch->parts, placed.position)) {
    if (auto found = find_site(nested, inner, site)) return found;
  }
  return std::nullopt;
}

/// The test or the message of a nested condition, as this rule computes it. What it reads inside a hidden
/// child comes from `captured`, a tuple that the child passes up.
Expr RuleWriter::at_site(const NestedCondition& nested, const Site& site, const Expr& expression,
                         const Expr& captured) {
  std::vector<Expr> inside;
  if (site.hidden) inside = nested.reads_within(nested.depth_of(site.hidden->part->element).value());
  return rewrite(expression, [&](const Expr& node) -> Expr {
    if (!is_read(node)) return nullptr;
    for (std::uint32_t member = 0; member < inside.size(); ++member) {
      if (same_read(inside[member], node)) return build::field(captured, member, node->type);
    }
    const auto read = std::find_if(nested.reads.begin(), nested.reads.end(),
                                   [&](const auto& known) { return same_read(known.expression, node); });
    const auto& [way, position] = site.ways[read->depth];
    return read_way(*way, position, node, node->type);
  });
}

TypeId RuleWriter::captures_type(const NestedCondition& nested, std::size_t depth) {
  std::vector<TypeId> members;
  for (const Expr& read : nested.reads_within(depth)) members.push_back(read->type);
  TypeTable& types = core_.program.types;
  return intern_type(types, TypeKind::list, {intern_type(types, TypeKind::tuple, members)});
}

Expr RuleWriter::captures(const NestedCondition& nested, std::size_t depth,
                          const std::vector<Placed>& placed) {
  const TypeId type = captures_type(nested, depth);
  const Expr tuple =
      build::construct(core_.program.types[type].arguments.front(), 0, nested.reads_within(depth));
  Expr all;
  for (const Placed next : placed) {
    const auto site = find_site(nested, next, {});
    if (!site) continue;
    Expr more;
    if (site->hidden) {
      const std::size_t inner = nested.depth_of(site->hidden->part->element).value();
      more = request(*site->hidden,
                     {Request::Kind::captures, nullptr, nested.condition, captures_type(nested, inner)});
      if (inner != depth) {
        const Local so_far = fresh_local(core_.program, "captures", type);
        const Local round =
            fresh_local(core_.program, "round", core_.program.types[more->type].arguments.front());
        const Expr wider = at_site(nested, *site, tuple, build::local(round));
        more = build::fold(more, so_far, build::list(type, {}), round,
                           build::apply("list_append", type, {build::local(so_far), wider}));
      }
    } else {
      more = build::list(type, {at_site(nested, *site, tuple, nullptr)});
    }
    all = all ? build::apply("list_concat", type, {all, more}) : more;
  }
  return all ? all : build::list(type, {});
}

void RuleWriter::add_condition(const NestedCondition& nested, const Site& site) {
  const Condition& condition = *nested.condition;
  if (!site.hidden) {
    rule_.conditions.push_back(
        {nested.id, at_site(nested, site, condition.test, nullptr),
         condition.message ? at_site(nested, site, condition.message, nullptr) : nullptr, condition.kind});
    return;
  }
  Program& program = core_.program;
  const TypeId type = captures_type(nested, nested.depth_of(site.hidden->part->element).value());
  const Expr rounds = request(*site.hidden, {Request::Kind::captures, nullptr, nested.condition, type});
  const Local round = fresh_local(program, "round", program.types[type].arguments.front());
  const Expr test = at_site(nested, site, condition.test, build::local(round));
  if (condition.kind != ConditionKind::require) {
    const Local raised = fresh_local(program, "raised", test->type);
    const Expr more = build::apply("list_concat", test->type, {build::local(raised), test});
    return rule_.conditions.push_back({nested.id,
                                       build::fold(rounds, raised, build::list(test->type, {}), round, more),
                                       nullptr, condition.kind});
  }
  const Local holds = fresh_local(program, "holds", test->type);
  CoreCondition lifted{nested.id, build::fold(rounds, holds, build::boolean(program.types, true), round,
                                              build::both(build::local(holds), test))};
  if (condition.message) {
    // The message of the first round that fails.
    const Expr message = at_site(nested, site, condition.message, build::local(round));
    const Expr nothing = build::none(program.types, message->type);
    const Local found = fresh_local(program, "message", nothing->type);
    const Expr settled =
        build::either(build::has_tag(program.types, build::local(found), build::some_tag), test);
    const Expr step = build::conditional(settled, build::local(found), build::some(program.types, message));
    lifted.message = build::field(build::fold(rounds, found, nothing, round, step), 0, message->type);
  }
  rule_.conditions.push_back(std::move(lifted));
}

}  // namespace agw::compiler
