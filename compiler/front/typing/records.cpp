#include "compiler/front/typing/records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/typing/calls.hpp"
#include "compiler/front/typing/inference.hpp"
#include "compiler/front/typing/matching.hpp"
#include "compiler/front/typing/pattern.hpp"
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

/// What a function value has captured is private to it.
const std::vector<ConstructorType>& visible_constructors(const TypeLattice& types, TypeId type) {
  static const std::vector<ConstructorType> none;
  return types.is_function(type) ? none : types.table[type].constructors;
}

void report_missing_field(Environment& environment, TypeId type, const syntax::Name& field) {
  const TypeLattice& types = environment.types;
  std::vector<std::string> lacking;
  std::vector<std::string> fields;
  const std::vector<ConstructorType>& shapes = visible_constructors(types, type);
  for (const ConstructorType& shape : shapes) {
    if (!position_of(shape, field.text)) lacking.push_back(shape.name);
    for (const FieldType& member : shape.members) {
      if (std::find(fields.begin(), fields.end(), member.name) == fields.end()) fields.push_back(member.name);
    }
  }
  if (lacking.size() < shapes.size()) {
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
    if (expected.type && candidate->type == types.origin(types.without_options(expected.type)))
      return candidate;
  }
  const Gaps& gaps = elaborator.environment.gaps;
  if (!elaborator.in_stdlib &&
      (gaps.overrides(NameKind::constructor, name) || gaps.overrides(NameKind::constant, name)))
    return nullptr;

  const auto is_stdlib = [](const Constructor* candidate) { return candidate->is_stdlib; };
  if (!std::all_of(candidates.begin(), candidates.end(), is_stdlib)) std::erase_if(candidates, is_stdlib);
  if (candidates.size() == 1) return candidates.front();
  if (expected.type == types.unknown && elaborator.environment.has_errors()) return nullptr;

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

/// `type` is the field's, in the instance that is being made.
Expr default_value(Environment& environment, Constructor& constructor, std::size_t position, TypeId type) {
  if (const Expr& constant = constructor.defaults[position].constant) return build::with_type(constant, type);
  const FunctionId id = default_function(environment, constructor, position);
  return build::call(id, type, {}, environment.program.functions[id].name);
}

/// Takes the members that are null from `base`, which must have them.
Expr copy_record(Environment& environment, std::uint32_t tag, std::vector<Expr> members, const Expr& base) {
  const TypeId type = base->type;
  const ConstructorType shape = environment.program.types[type].constructors[tag];
  bool needs_same_tag = false;
  for (std::uint32_t position = 0; position < members.size(); ++position) {
    if (members[position]) continue;
    const FieldType& field = shape.members[position];
    const bool is_common = is_in_every_constructor(environment.program.types[type], field);
    members[position] = is_common ? read_field(environment, base, {base->span, field.name})
                                  : build::field(base, position, field.type, field.name);
    needs_same_tag |= !is_common;
  }
  Expr copy = build::record(type, tag, std::move(members));
  if (!needs_same_tag) return copy;
  return build::conditional(build::has_tag(environment.program.types, base, tag), copy,
                            build::fail(type, fmt::format("the value after `..` is not a `{}`", shape.name)));
}

/// `sources` has the arguments for the fields, and last the value after `..`. Any of them may be null.
InferredCall elaborate_fields(Elaborator& elaborator, const Constructor& constructor,
                              const std::vector<const syntax::Expression*>& sources, Expected expected) {
  TypeLattice& types = elaborator.types;
  const TypeId wanted = expected.type ? types.without_options(expected.type) : TypeId();
  const bool is_given = expected.required && types.origin(wanted) == constructor.type;
  const TypeId type = is_given ? wanted : constructor.type;
  Signature signature{member_types(types.table, type, constructor.tag), type};
  signature.parameters.push_back(type);
  if (!is_given && types.is_open(type)) return infer_call(elaborator, signature, sources, {wanted});

  InferredCall fields{.result = type};
  for (const syntax::Expression* source : sources) {
    fields.arguments.push_back(
        source ? elaborator.check(*source, signature.parameters[fields.arguments.size()]) : nullptr);
  }
  return fields;
}

}  // namespace

Expr elaborate_construction(Elaborator& elaborator, const syntax::CallExpression& call, Span span,
                            Expected expected) {
  Environment& environment = elaborator.environment;
  Constructor* constructor = choose_constructor(elaborator, call.callee, expected);
  if (!constructor) return abandon_call(elaborator, call);
  const ConstructorType shape = environment.shape_of(*constructor);
  index_call(environment, call, constructor->span);
  auto arranged = arrange_call(elaborator, call, "field", names_in(shape.members));
  if (!arranged) return abandon_call(elaborator, call);
  arranged->push_back(call.base.get());

  InferredCall fields = elaborate_fields(elaborator, *constructor, *arranged, expected);
  std::vector<Expr>& members = fields.arguments;
  const Expr original = members.back();
  members.pop_back();
  if (original && original->type != fields.result) return environment.invalid();
  if (original) {
    return share(environment.program, original, "original",
                 [&](const Expr& base) { return copy_record(environment, constructor->tag, members, base); });
  }

  std::vector<std::string> missing;
  const std::vector<TypeId> types = member_types(environment.program.types, fields.result, constructor->tag);
  for (std::size_t position = 0; position < members.size(); ++position) {
    if (members[position]) continue;
    if (constructor->defaults[position].source) {
      members[position] = default_value(environment, *constructor, position, types[position]);
    } else {
      missing.push_back(shape.members[position].name);
    }
  }
  if (missing.empty()) return build::record(fields.result, constructor->tag, std::move(members));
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
  for (const ConstructorType& shape : visible_constructors(types, record->type)) {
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
      if (constructor->type == environment.types.origin(type))
        environment.index->refer_to_member(field, constructor->span);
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
            Elaborator(environment, nothing, constructor.is_stdlib, constructor.variables)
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
