#include "compiler/front/typing/records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/typing/calls.hpp"
#include "compiler/front/typing/matching.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

std::optional<std::uint32_t> position_of(const ConstructorType& shape, const std::string& field) {
  for (std::uint32_t position = 0; position < shape.members.size(); ++position) {
    if (shape.members[position].name == field) return position;
  }
  return std::nullopt;
}

bool is_in_every_constructor(const Type& type, const FieldType& field) {
  return std::all_of(type.constructors.begin(), type.constructors.end(), [&](const ConstructorType& shape) {
    const auto position = position_of(shape, field.name);
    return position && shape.members[*position].type == field.type;
  });
}

void report_missing_field(Environment& environment, TypeId type, const syntax::Name& field) {
  const TypeLattice& types = environment.types;
  std::vector<std::string> lacking;
  std::vector<std::string> fields;
  for (const ConstructorType& shape : types.table[type].constructors) {
    if (!position_of(shape, field.text)) lacking.push_back(shape.name);
    for (const FieldType& member : shape.members) {
      if (std::find(fields.begin(), fields.end(), member.name) == fields.end()) fields.push_back(member.name);
    }
  }
  if (lacking.size() < types.table[type].constructors.size()) {
    environment.diagnostics
        .error("partial-field", field.span,
               fmt::format("not every {} has a field `{}`: it is missing from {}", types.quoted(type),
                           field.text, quoted_list(lacking)))
        .help("take the value apart with `match`");
    return;
  }
  std::string remedy = "only constructors have fields";
  if (!fields.empty()) remedy = suggest_or(field.text, fields, "its fields are " + quoted_list(fields));
  if (types.kind(type) == TypeKind::option) remedy = "it may be `none`: use `match`, or a fallback with `??`";
  if (types.kind(type) == TypeKind::tuple) remedy = "take a tuple apart with a pattern: `let (a, b) = ...`";
  if (types.kind(type) == TypeKind::list) remedy = fmt::format("write `[x.{} for x in ...]`", field.text);
  if (fields.empty() && (field.text == "length" || field.text == "size" || field.text == "len")) {
    remedy = "write `len(...)`";
  }
  environment.diagnostics
      .error("undefined-field", field.span,
             fmt::format("{} has no field `{}`", types.quoted(type), field.text))
      .help(remedy);
}

/// The constructor of the expected type, else the only one, else the user's only one. Null after an error.
Constructor* choose_constructor(Elaborator& elaborator, const syntax::Name& name, Expected expected) {
  const TypeLattice& types = elaborator.types;
  std::vector<Constructor*> candidates =
      elaborator.environment.find_constructors(name.text, elaborator.in_stdlib);
  for (Constructor* candidate : candidates) {
    if (expected.type && candidate->type == types.without_options(expected.type)) return candidate;
  }
  const Gaps& gaps = elaborator.environment.gaps;
  if (!elaborator.in_stdlib &&
      (gaps.overrides(NameKind::constructor, name) || gaps.overrides(NameKind::constant, name)))
    return nullptr;

  const auto is_stdlib = [](const Constructor* candidate) { return candidate->is_stdlib; };
  if (!std::all_of(candidates.begin(), candidates.end(), is_stdlib)) std::erase_if(candidates, is_stdlib);
  if (candidates.size() == 1) return candidates.front();
  if (expected.type == types.unknown && elaborator.environment.diagnostics.error_count() > 0) return nullptr;

  Diagnostic& error =
      elaborator.error("ambiguous-constructor", name.span,
                       fmt::format("several types have a constructor `{}`, and {}", name.text,
                                   expected.required ? "none is the expected " + types.quoted(expected.type)
                                                     : "nothing here tells which is meant"));
  for (const Constructor* candidate : candidates) {
    error.note(candidate->span, "this one is of " + types.quoted(candidate->type));
  }
  error.help(fmt::format("give its type, as in `let x: {} = {} in ...`, or rename one of them",
                         types.table[candidates.front()->type].name, name.text));
  return nullptr;
}

FunctionId default_function(Environment& environment, Constructor& constructor, std::size_t position) {
  FieldDefault& fallback = constructor.defaults[position];
  if (!fallback.function) {
    const ConstructorType shape = environment.shape_of(constructor);
    fallback.function =
        environment.program.functions.add({.name = shape.name + "_default_" + shape.members[position].name,
                                           .result = shape.members[position].type,
                                           .span = fallback.source->span});
  }
  return fallback.function;
}

Expr default_value(Environment& environment, Constructor& constructor, std::size_t position) {
  if (const Expr& constant = constructor.defaults[position].constant) return constant;
  const FunctionId id = default_function(environment, constructor, position);
  const Function& function = environment.program.functions[id];
  return build::call(id, function.result, {}, function.name);
}

/// Takes the members that are null from `base`, which must have them.
Expr copy_record(Environment& environment, const Constructor& constructor, std::vector<Expr> members,
                 const Expr& base) {
  const ConstructorType shape = environment.shape_of(constructor);
  bool needs_same_tag = false;
  for (std::uint32_t position = 0; position < members.size(); ++position) {
    if (members[position]) continue;
    const FieldType& field = shape.members[position];
    const bool is_common = is_in_every_constructor(environment.program.types[constructor.type], field);
    members[position] = is_common ? read_field(environment, base, {base->span, field.name})
                                  : build::field(base, position, field.type, field.name);
    needs_same_tag |= !is_common;
  }
  Expr copy = build::record(constructor.type, constructor.tag, std::move(members));
  if (!needs_same_tag) return copy;
  return build::conditional(
      build::has_tag(environment.program.types, base, constructor.tag), copy,
      build::fail(constructor.type, fmt::format("the value after `..` is not a `{}`", shape.name)));
}

}  // namespace

Expr elaborate_construction(Elaborator& elaborator, const syntax::CallExpression& call, Span span,
                            Expected expected) {
  Environment& environment = elaborator.environment;
  Constructor* constructor = choose_constructor(elaborator, call.callee, expected);
  if (!constructor) return abandon_call(elaborator, call);
  const ConstructorType shape = environment.shape_of(*constructor);
  index_call(environment, call, constructor->span);
  const auto arranged = arrange_call(elaborator, call, "field", names_in(shape.members));
  if (!arranged) return abandon_call(elaborator, call);

  std::vector<Expr> members(shape.members.size());
  std::vector<std::string> missing;
  for (std::size_t position = 0; position < members.size(); ++position) {
    if (const syntax::Expression* argument = (*arranged)[position]) {
      members[position] = elaborator.check(*argument, shape.members[position].type);
    } else if (!call.base && constructor->defaults[position].source) {
      members[position] = default_value(environment, *constructor, position);
    } else {
      missing.push_back(shape.members[position].name);
    }
  }
  if (call.base) {
    return share(environment.program, elaborator.check(*call.base, constructor->type), "original",
                 [&](const Expr& base) { return copy_record(environment, *constructor, members, base); });
  }
  if (missing.empty()) return build::record(constructor->type, constructor->tag, std::move(members));
  elaborator
      .error("missing-argument", span,
             fmt::format("`{}` needs a value for {}", shape.name, quoted_list(missing)))
      .note(constructor->span, "it is declared here")
      .help("give it one between the parentheses, or give the field a default");
  return environment.invalid();
}

bool is_ambiguous_constructor(Elaborator& elaborator, const syntax::Expression& expression) {
  const syntax::Name* name = nullptr;
  if (const auto* bare = std::get_if<syntax::NameExpression>(&expression.node)) name = &bare->name;
  if (const auto* call = std::get_if<syntax::CallExpression>(&expression.node)) name = &call->callee;
  return name && elaborator.environment.find_constructors(name->text, elaborator.in_stdlib).size() > 1 &&
         !elaborator.names_value(name->text);
}

Expr read_field(Environment& environment, const Expr& record, const syntax::Name& field) {
  TypeLattice& types = environment.types;
  if (record->type == types.unknown) return record;
  std::vector<std::uint32_t> positions;
  std::vector<TypeId> field_types;
  for (const ConstructorType& shape : types.table[record->type].constructors) {
    if (const auto position = position_of(shape, field.text)) {
      positions.push_back(*position);
      field_types.push_back(shape.members[*position].type);
    }
  }
  if (positions.empty() || positions.size() < types.table[record->type].constructors.size()) {
    report_missing_field(environment, record->type, field);
    return environment.invalid();
  }
  const auto is_uniform = [](const auto& items) {
    return std::equal(items.begin() + 1, items.end(), items.begin());
  };
  if (is_uniform(positions) && is_uniform(field_types)) {
    return build::field(record, positions[0], field_types[0], field.text);
  }

  return share(environment.program, record, "record", [&](const Expr& leaf) {
    std::vector<Expr> reads;
    for (std::size_t tag = 0; tag < positions.size(); ++tag) {
      reads.push_back(
          build::with_span(build::field(leaf, positions[tag], field_types[tag], field.text), field.span));
    }
    unite(environment, reads, fmt::format("fields named `{}`", field.text));
    std::vector<Case> cases;
    for (std::uint32_t tag = 0; tag < reads.size(); ++tag) {
      cases.push_back({build::has_tag(types.table, leaf, tag), reads[tag]});
    }
    return first_case(environment, std::move(cases));
  });
}

void index_field(Environment& environment, TypeId type, const syntax::Name& field) {
  for (const std::string& name : environment.constructor_names(type)) {
    for (const Constructor* constructor : environment.find_constructors(name, false)) {
      if (constructor->type == type) environment.index->refer_to_member(field, constructor->span);
    }
  }
}

void check_field_defaults(Environment& environment) {
  Scope nothing;
  for (auto& [name, namesakes] : environment.constructors) {
    for (Constructor& constructor : namesakes) {
      for (std::size_t position = 0; position < constructor.defaults.size(); ++position) {
        FieldDefault& fallback = constructor.defaults[position];
        if (!fallback.source) continue;
        const Expr value =
            Elaborator(environment, nothing, constructor.is_stdlib)
                .check(*fallback.source, environment.shape_of(constructor).members[position].type);
        if (value->kind == ExprKind::constant) fallback.constant = value;
        if (fallback.function || !fallback.constant) {
          const FunctionId function = default_function(environment, constructor, position);
          environment.program.functions[function].body = value;
        }
      }
    }
  }
}

}  // namespace agw::compiler::typing
