#include "compiler/front/typing/matching.hpp"

#include <algorithm>
#include <set>
#include <span>

namespace agw::compiler::typing {
namespace {

using Kind = Pattern::Kind;

Expr number(Environment& environment, std::size_t value) {
  return build::integer(environment.program.types, static_cast<std::int64_t>(value));
}

Expr compared(Environment& environment, std::string_view comparison, const Expr& left, const Expr& right) {
  return build::apply(comparison, environment.types.boolean, {left, right});
}

/// The index that is `distance` before the end of a list.
Expr from_end(Environment& environment, const Expr& list, std::size_t distance) {
  const TypeId integer = environment.types.integer;
  const Expr length = build::apply("list_length", integer, {list});
  return distance == 0 ? length
                       : build::apply("int_subtract", integer, {length, number(environment, distance)});
}

/// What the part at `position` of a record or list pattern is matched against.
Expr part_of(Environment& environment, const Pattern& pattern, std::size_t position, const Expr& subject) {
  const TypeId type = pattern.parts[position].type;
  if (pattern.kind == Kind::record) {
    const Type& whole = environment.program.types[pattern.type];
    if (whole.kind == TypeKind::node) return build::with_type(subject, type);
    const bool is_named = whole.kind == TypeKind::data;
    return build::field(subject, static_cast<std::uint32_t>(position), type,
                        is_named ? whole.constructors[pattern.tag].members[position].name : "");
  }
  const std::size_t remaining = pattern.parts.size() - position;
  if (pattern.rest == position) {
    return build::apply(
        "list_slice", type,
        {subject, number(environment, position), from_end(environment, subject, remaining - 1)});
  }
  const bool follows_rest = pattern.rest && *pattern.rest < position;
  return build::apply(
      "list_at", type,
      {subject, follows_rest ? from_end(environment, subject, remaining) : number(environment, position)});
}

/// The test of a pattern apart from its parts, or null.
Expr test_of_head(Environment& environment, const Pattern& pattern, const Expr& subject) {
  if (pattern.kind == Kind::literal) {
    return compared(environment, "equal", subject, build::constant(pattern.value, pattern.type));
  }
  if (pattern.kind == Kind::list) {
    if (pattern.rest && pattern.least_length() == 0) return nullptr;
    return compared(environment, pattern.rest ? "is_greater_or_equal" : "equal",
                    from_end(environment, subject, 0), number(environment, pattern.least_length()));
  }
  if (pattern.type == environment.types.boolean) return pattern.tag == 1 ? subject : build::negation(subject);
  if (tag_count(environment.program.types, pattern.type) == 1) return nullptr;
  if (const Type& type = environment.program.types[pattern.type]; type.kind == TypeKind::node) {
    return compared(environment, "equal", symbol_of_node(subject),
                    build::string(environment.program.types, type.constructors[pattern.tag].name));
  }
  return build::has_tag(environment.program.types, subject, pattern.tag);
}

std::map<std::uint32_t, Expr> parts_of_alternatives(Environment& environment, const Pattern& pattern,
                                                    const Expr& subject) {
  // The alternatives for the symbols of a set all bind the node itself.
  const auto binds_as_first = [&](const Pattern& symbol) {
    const auto bound = [](const Pattern& one) {
      return one.parts.empty() ? std::nullopt : one.parts.front().variable;
    };
    return bound(symbol) && bound(pattern.parts.front()) &&
           bound(symbol)->number == bound(pattern.parts.front())->number;
  };
  if (environment.types.kind(pattern.type) == TypeKind::node &&
      std::ranges::all_of(pattern.parts, binds_as_first))
    return parts_of(environment, pattern.parts.front(), subject);
  std::map<std::uint32_t, std::vector<Case>> sources;
  for (const Pattern& alternative : pattern.parts) {
    for (const auto& [local, part] : parts_of(environment, alternative, subject)) {
      sources[local].push_back({test_of(environment, alternative, subject), part});
    }
  }
  std::map<std::uint32_t, Expr> parts;
  for (auto& [local, cases] : sources) parts[local] = first_case(environment, std::move(cases));
  return parts;
}

constexpr std::size_t longest_chain = 16;

Expr chain(std::span<const Case> cases, Expr otherwise) {
  for (auto each = cases.rbegin(); each != cases.rend(); ++each) {
    otherwise = build::conditional(each->test, each->value, otherwise);
  }
  return otherwise;
}

/// Gives what `chain` gives, for cases whose values are ints below `none`. It halves the cases, so that the
/// expression stays shallow however many there are.
Expr search(Environment& environment, std::span<const Case> cases, const Expr& none) {
  if (cases.size() <= longest_chain) return chain(cases, none);
  const std::size_t middle = cases.size() / 2;
  const Local found = fresh_local(environment.program, "found", environment.types.integer);
  const Expr early = search(environment, cases.first(middle), none);
  const Expr late = search(environment, cases.subspan(middle), none);
  const Expr is_found = compared(environment, "is_less", build::local(found), none);
  return build::let(found, early, build::conditional(is_found, build::local(found), late));
}

/// The value of the case whose position is `chosen`, where the first of `cases` is at `offset`.
Expr select(Environment& environment, std::span<const Case> cases, std::size_t offset, const Expr& chosen) {
  if (cases.size() == 1) return cases.front().value;
  const std::size_t middle = cases.size() / 2;
  return build::conditional(compared(environment, "is_less", chosen, number(environment, offset + middle)),
                            select(environment, cases.first(middle), offset, chosen),
                            select(environment, cases.subspan(middle), offset + middle, chosen));
}

}  // namespace

Expr test_of(Environment& environment, const Pattern& pattern, const Expr& subject) {
  if (pattern.kind == Kind::any) return nullptr;
  std::vector<Expr> tests;
  if (pattern.kind == Kind::alternatives) {
    for (const Pattern& alternative : pattern.parts) {
      tests.push_back(test_of(environment, alternative, subject));
      if (!tests.back()) return nullptr;
    }
    return build::balanced(tests, build::either);
  }
  tests.push_back(test_of_head(environment, pattern, subject));
  for (std::size_t position = 0; position < pattern.parts.size(); ++position) {
    const Pattern& part = pattern.parts[position];
    if (part.kind == Kind::any) continue;
    tests.push_back(test_of(environment, part, part_of(environment, pattern, position, subject)));
  }
  std::erase(tests, nullptr);
  return tests.empty() ? nullptr : build::balanced(tests, build::both);
}

std::map<std::uint32_t, Expr> parts_of(Environment& environment, const Pattern& pattern,
                                       const Expr& subject) {
  if (pattern.kind == Kind::alternatives) return parts_of_alternatives(environment, pattern, subject);
  std::map<std::uint32_t, Expr> parts;
  if (pattern.variable) parts[pattern.variable->number] = subject;
  for (std::size_t position = 0; position < pattern.parts.size(); ++position) {
    const Pattern& part = pattern.parts[position];
    if (part.kind == Kind::any && !part.variable) continue;
    parts.merge(parts_of(environment, part, part_of(environment, pattern, position, subject)));
  }
  return parts;
}

Expr bind_variables(Environment& environment, const CheckedPattern& pattern, const Expr& subject, Expr body) {
  if (pattern.variables.empty()) return body;
  std::set<std::uint32_t> read;
  compiler::visit(body, [&](const Expr& node) {
    if (node->kind == ExprKind::local) read.insert(node->local());
  });
  const std::map<std::uint32_t, Expr> parts = parts_of(environment, pattern.root, subject);
  for (auto variable = pattern.variables.rbegin(); variable != pattern.variables.rend(); ++variable) {
    if (!read.contains(variable->number)) continue;
    const auto part = parts.find(variable->number);
    body = build::let(*variable, part != parts.end() ? part->second : environment.invalid(), body);
  }
  return body;
}

Expr first_case(Environment& environment, std::vector<Case> cases) {
  const auto certain = std::find_if(cases.begin(), cases.end(), [](const Case& each) { return !each.test; });
  if (certain != cases.end()) cases.erase(certain + 1, cases.end());
  const std::size_t last = cases.size() - 1;
  if (last <= longest_chain) return chain(std::span(cases).first(last), cases.back().value);

  std::vector<Case> positions;
  for (std::size_t position = 0; position < last; ++position) {
    positions.push_back({cases[position].test, number(environment, position)});
  }
  const Local arm = fresh_local(environment.program, "arm", environment.types.integer);
  return build::let(arm, search(environment, positions, number(environment, last)),
                    select(environment, cases, 0, build::local(arm)));
}

}  // namespace agw::compiler::typing
