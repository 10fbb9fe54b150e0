#include "compiler/middle/lower/rule_writer.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/forms/grammar/shape.hpp"
#include "compiler/forms/grammar/threads.hpp"
#include "compiler/middle/lower/choices.hpp"
#include "compiler/middle/lower/opening.hpp"

namespace agw::compiler {
namespace {

Expr read_place(std::uint32_t position, const Expr& read, TypeId type) {
  return build::child_place(position, read->place(), {type, read->name});
}

Level level_of_last_token(const Core& core, const CoreRule& rule) {
  Level level = 0;
  for (const Child& child : rule.right) {
    if (core.symbols[child.symbol].is_terminal()) level = core.symbols[child.symbol].level;
  }
  return level;
}

}  // namespace

CoreRule RuleWriter::write(const Way& way) && {
  const Production& production = grammar_.productions[rule_.source];
  rule_.left = production.left;
  add_steps(way.parts, 0, {{&way, 0}});
  for (const Definition& definition : production.definitions) {
    defined_.push_back(rule_.define(definition.name, translate(definition.value, way)));
    rule_.definitions.back().on_demand = definition.for_child;
    rule_.definitions.back().span = definition.span;
  }
  add_children();
  if (grammar_.first_alternative) rule_.choices = choices_of(core_, rule_, way.parts);
  rule_.level = production.level.value_or(level_of_last_token(core_, rule_));
  rule_.level_on_both_sides = production.level_on_both_sides;
  if (production.level_child) {
    const std::vector<const Part*> leaves = leaves_of(way);
    const auto is_the_child = [&](const Part* leaf) {
      return is_named(*leaf->element, *production.level_child);
    };
    rule_.level_child = std::ranges::find_if(leaves, is_the_child) - leaves.begin();
  }
  for (const std::uint32_t result : production.results) rule_.results.push_back(defined_[result]);

  const Site top{.ways = {{&way, 0}}};
  for (const NestedCondition& nested : conditions_) {
    if (nested.groups.empty()) add_condition(nested, top);
    for (const Placed placed : place(way.parts, 0)) {
      if (const auto site = find_site(nested, placed, top)) add_condition(nested, *site);
    }
  }
  return std::move(rule_);
}

CoreRule RuleWriter::write(const HiddenSymbol& hidden, const std::vector<Part>& parts) && {
  rule_.left = hidden.symbol;
  first_occurrence_ = hidden.element->occurrence;
  hidden_ = &hidden;
  add_steps(parts, 0, {});
  add_children();
  if (grammar_.first_alternative) rule_.choices = choices_of(core_, rule_, parts);
  if (grammar_.yacc) rule_.level = level_of_last_token(core_, rule_);
  std::vector<Placed> placed = place(parts, 0);
  std::erase_if(placed, [](Placed separator) { return separator.part->element == nullptr; });

  // A rule that uses its own left side asks it only for what it has been asked itself.
  for (const Request& request : std::vector(hidden.requests)) {
    Expr value;
    if (request.kind == Request::Kind::captures) {
      const auto nested = std::find_if(conditions_.begin(), conditions_.end(), [&](const auto& known) {
        return known.condition == request.condition;
      });
      value = captures(*nested, nested->depth_of(hidden.element).value(), placed);
    } else if (request.kind == Request::Kind::thread) {
      value = thread_after(steps_.size(), request.read);
    } else if (request.kind == Request::Kind::gather) {
      const Gatherer gatherer(grammar_, core_.program, request.read->attribute());
      const Share::Count count = gatherer.count_of(*hidden.element, hidden.cover == Cover::whole);
      value = gatherer.convert(gather(placed, request.read, {}, count == Share::Count::many), count);
    } else if (hidden.cover == Cover::whole) {
      value = read_element(placed.front(), request.read, request.type);
    } else if (hidden.cover == Cover::rounds) {
      value = read_rounds(placed, request.read, request.type);
    } else {
      value = read_round(placed.front(), request.read, request.type);
    }
    rule_.results.push_back(
        rule_.define(core_.symbols[hidden.symbol].attributes[rule_.results.size()].name, value));
  }

  for (const NestedCondition& nested : conditions_) {
    const auto depth = nested.depth_of(hidden.element);
    if (!depth || nested.home <= *depth) continue;
    if (const auto site = find_site(nested, placed.back(), {})) add_condition(nested, *site);
  }
  return std::move(rule_);
}

std::vector<RuleWriter::Placed> RuleWriter::place(const std::vector<Part>& parts, std::size_t position) {
  std::vector<Placed> placed;
  placed.reserve(parts.size());
  for (const Part& part : parts) {
    placed.push_back({&part, position});
    position += part.size();
  }
  return placed;
}

Expr RuleWriter::request(Placed placed, const Request& request) {
  std::vector<Request>& requests = placed.part->hidden->requests;
  std::vector<FieldType>& attributes = core_.symbols[placed.part->symbol].attributes;
  const auto known = std::find_if(requests.begin(), requests.end(), [&](const Request& other) {
    return other.kind == request.kind && other.condition == request.condition &&
           (!request.read || same_read(other.read, request.read));
  });
  const auto slot = static_cast<std::size_t>(known - requests.begin());
  if (known == requests.end()) {
    requests.push_back(request);
    const bool gathers = request.kind == Request::Kind::gather;
    attributes.push_back({gathers        ? grammar_.attributes[request.read->attribute()].name
                          : request.read ? request.read->name
                                         : "captures",
                          request.type});
  }
  return read_child(placed.position, slot, request.type, attributes[slot].name);
}

Expr RuleWriter::translate(const Expr& expression, const Way& way) {
  return rewrite(expression, [&](const Expr& node) {
    return is_read(node) ? read_way(way, 0, node, node->type) : nullptr;
  });
}

Expr RuleWriter::read_way(const Way& way, std::size_t position, const Expr& read, TypeId type) {
  if (read->kind == ExprKind::defined) {
    // A `fixpoint` attribute can be read before its equation has run.
    const std::vector<std::uint32_t>& results = grammar_.productions[rule_.source].results;
    for (const auto& [slot, seed] : core_.symbols[rule_.left].seeds) {
      if (slot < results.size() && results[slot] == read->definition())
        return read_child(self_name, slot, type, read->name);
    }
    return build::with_type(defined_[read->definition()], type);
  }
  if (read->kind == ExprKind::inherited) {
    const std::vector<AttributeId>& inherited = grammar_.symbols[rule_.left].inherited;
    return read_inherited(std::ranges::find(inherited, read->attribute()) - inherited.begin(), type,
                          read->name);
  }
  const std::vector<Placed> parts = place(way.parts, position);
  if (read->kind == ExprKind::gathered) {
    if (reads_thread(grammar_, read)) return thread_after(steps_.size(), read);
    return Gatherer(grammar_, core_.program, read->attribute()).or_default(gather(parts, read, {}, false));
  }
  if (read->child_name() == self_name) return read_place(self_name, read, type);
  const auto holder = std::find_if(parts.begin(), parts.end(), [&](Placed placed) {
    return shape_of(*placed.part->element, read->child_name());
  });
  return read_element(*holder, read, type);
}

Expr RuleWriter::read_element(Placed placed, const Expr& read, TypeId type) {
  const Part& part = *placed.part;
  TypeTable& types = core_.program.types;
  if (part.hidden != nullptr && part.hidden->cover != Cover::round)
    return request(placed, {.read = read, .type = type});
  if (part.element->repetition == Repetition::once) return read_round(placed, read, type);
  if (part.element->repetition == Repetition::star) return build::list(type, {});
  const TypeId content = types[type].arguments.front();
  if (part.absent()) return build::none(types, content);
  if (shape_of(*part.element, read->child_name()) == shape_of_round(*part.element, read->child_name())) {
    return read_round(placed, read, type);
  }
  return build::some(types, read_round(placed, read, content));
}

Expr RuleWriter::read_round(Placed placed, const Expr& read, TypeId type) {
  const Part& part = *placed.part;
  if (part.hidden != nullptr) return request(placed, {.read = read, .type = type});
  if (is_named(*part.element, read->child_name())) {
    // A named group is written out only in the rules of its own hidden symbol.
    if (part.branch) return read_place(self_name, read, type);
    if (read->kind == ExprKind::place)
      return read_place(static_cast<std::uint32_t>(placed.position), read, type);
    if (reads_thread(grammar_, read)) return thread_before(part, read);
    const std::string& attribute = grammar_.attributes[read->attribute()].name;
    return read_child(placed.position, find_slot(grammar_, part.symbol, attribute).value(), type, read->name);
  }
  const auto shape = shape_of(*part.branch->sequence, read->child_name());
  if (shape == shape_of_round(*part.element, read->child_name()))
    return read_way(*part.branch, placed.position, read, type);
  TypeTable& types = core_.program.types;
  const TypeId content = types[type].arguments.front();
  return shape ? build::some(types, read_way(*part.branch, placed.position, read, content))
               : build::none(types, content);
}

Expr RuleWriter::read_rounds(const std::vector<Placed>& placed, const Expr& read, TypeId type) {
  Expr last = read_round(placed.back(), read, core_.program.types[type].arguments.front());
  if (placed.size() == 1) return build::list(type, {last});
  return build::apply("list_append", type, {request(placed.front(), {.read = read, .type = type}), last});
}

Share RuleWriter::gather(const std::vector<Placed>& placed, const Expr& read, Share so_far, bool collect) {
  const Attribute& attribute = grammar_.attributes[read->attribute()];
  const Gatherer gatherer(grammar_, core_.program, read->attribute());
  for (const Placed next : placed) {
    const Part& part = *next.part;
    Share share;
    if (part.branch) {
      so_far = gather(place(part.branch->parts, next.position), read, so_far, collect);
    } else if (part.hidden != nullptr) {
      share.count = gatherer.count_of(*part.element, part.hidden->cover == Cover::whole);
      if (share.count == Share::Count::none) continue;
      share.value = request(next, {Request::Kind::gather, read, nullptr, gatherer.type_of(share.count)});
    } else if (const auto slot =
                   part.symbol ? find_slot(grammar_, part.symbol, attribute.name) : std::nullopt) {
      const std::string spelling = grammar_.symbols[part.symbol].name + "." + attribute.name;
      share = {Share::Count::one, read_child(next.position, *slot, attribute.type, spelling)};
    }
    if (share.count == Share::Count::none) continue;
    so_far = collect ? gatherer.collect(so_far, share) : gatherer.fold(so_far, share);
    if (!so_far.value->operands.empty()) so_far.value = rule_.define(attribute.name, so_far.value, true);
  }
  return so_far;
}

}  // namespace agw::compiler
