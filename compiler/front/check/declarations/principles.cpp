#include "compiler/front/check/declarations/principles.hpp"

#include <fmt/core.h>

#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

/// The weights of a reading's violations are summed in 32 bits, so each must stay small.
constexpr std::int64_t greatest_weight = 10'000;

GlobalId add_switch(Program& program, const syntax::Name& name) {
  const Expr on = build::boolean(program.types, false);
  const GlobalId id = program.globals.add(
      {.name = name.text + " is off", .type = on->type, .value = on, .span = name.span, .is_switch = true});
  program.global_order.push_back(id);
  return id;
}

void declare_principle(Draft& draft, const syntax::PrincipleDeclaration& declaration) {
  const syntax::Name& name = declaration.name;
  auto& principles = draft.grammar.principles;
  if (const auto first = draft.principles.find(name.text); first != draft.principles.end()) {
    draft.diagnostics
        .error("duplicate-principle", name.span,
               fmt::format("the principle `{}` is declared twice", name.text))
        .note(principles[first->second].span, "it is first declared here")
        .help("remove one, or rename it");
    return;
  }
  if (name.text.find_first_of(", |#") != name.text.npos) {
    draft.diagnostics
        .error("principle-name", name.span, "the name of a principle cannot hold a space, `,`, `|` or `#`")
        .help("these separate names after `--off` and in suites; join words with `-` or `_`");
  }
  draft.principles[name.text] =
      principles.add({.name = name.text,
                      .text = declaration.description ? declaration.description->text : "",
                      .off = add_switch(draft.grammar.program, name),
                      .span = name.span});
}

std::uint32_t check_weight(Draft& draft, Constants& constants, const syntax::Expression& written) {
  const std::size_t errors = draft.diagnostics.error_count();
  const Expr weight = draft.typer.check(written, intern_type(draft.grammar.program.types, TypeKind::integer));
  if (draft.diagnostics.error_count() > errors) return 1;

  if (!constants.is_constant(weight)) {
    draft.diagnostics.error("varying-weight", written.span, "the weight of a principle must be constant")
        .help("it cannot depend on a `param` or an `extern fun`");
    return 1;
  }
  const std::optional<Value> value = constants.value_of(weight, written.span);
  if (!value) return 1;
  if (*value < Value::integer(1) || *value > Value::integer(greatest_weight)) {
    draft.diagnostics
        .error("weight-range", written.span, fmt::format("a weight must be from 1 to {}", greatest_weight))
        .help("to make a principle cost nothing, switch it off with `--off`");
    return 1;
  }
  return static_cast<std::uint32_t>(value->small_integer());
}

}  // namespace

void declare_principles(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.principles) declare_principle(draft, declaration);
  }
  draft.principle_is_required.resize(draft.grammar.principles.size());
}

void weigh_principles(Draft& draft, Constants& constants) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.principles) {
      if (!declaration.weight) continue;
      draft.grammar.principles[draft.principles.at(declaration.name.text)].weight =
          check_weight(draft, constants, *declaration.weight);
    }
  }
}

PrincipleId resolve_principle(Draft& draft, const syntax::Name& name) {
  if (draft.index) draft.index->refer_by_name(NameKind::principle, name);
  if (const auto found = draft.principles.find(name.text); found != draft.principles.end())
    return found->second;
  if (draft.gaps.accounts_for(NameKind::principle, name)) return {};

  std::vector<std::string> known;
  for (const Principle& principle : draft.grammar.principles) known.push_back(principle.name);
  draft.diagnostics
      .error("unknown-principle", name.span, fmt::format("there is no principle named `{}`", name.text))
      .help(suggest_or(name.text, known,
                       fmt::format("declare it: `principle {};`", draft.sources.excerpt(name.span))));
  return {};
}

void subject_to_principle(Draft& draft, const syntax::Name& name, Condition& condition) {
  condition.principle = resolve_principle(draft, name);
  if (!condition.principle) return;
  draft.principle_is_required[condition.principle] = true;

  const GlobalId id = draft.grammar.principles[condition.principle].off;
  const Global& off = draft.grammar.program.globals[id];
  condition.test = build::either(build::global(id, {off.type, off.name}), condition.test);
}

void warn_of_unused_principles(Draft& draft) {
  for (const PrincipleId id : draft.grammar.principles.ids()) {
    const Principle& principle = draft.grammar.principles[id];
    if (draft.principle_is_required[id] || draft.is_stdlib(principle.span)) continue;
    draft.diagnostics
        .warning("unused-principle", principle.span,
                 fmt::format("the principle `{}` has no condition", principle.name))
        .help(fmt::format("give it one, as in `require {}: ...;`, or remove it",
                          draft.sources.excerpt(principle.span)));
  }
}

}  // namespace agw::compiler::check
