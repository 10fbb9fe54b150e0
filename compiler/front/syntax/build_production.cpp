// Builds productions and their blocks.
#include <utility>

#include "compiler/front/syntax/builder.hpp"

namespace agw::compiler::syntax {

Production Builder::build(Ag::ProductionContext* context) {
  return {span(context), build(context->name()), build_all(context->alternative())};
}

Alternative Builder::build(Ag::AlternativeContext* context) {
  auto* sequence = context->sequence();
  // A rule that takes no token stops at the token before it.
  Alternative alternative{sequence->child_count == 0 ? span(sequence->stop) : span(sequence)};
  alternative.elements.reserve(sequence->child_count);
  bool adjacent = false;
  for (Phrase* part = sequence->first_part; part != nullptr; part = part->next) {
    if (auto* element = part->as<Ag::ElementContext>()) {
      alternative.elements.push_back(build(element));
      alternative.elements.back().adjacent = std::exchange(adjacent, false);
    } else if (auto* marker = part->as<Ag::MarkerContext>()) {
      apply(marker, alternative);
    } else {
      adjacent = true;
    }
  }
  alternative.block = build_optional(context->block());
  return alternative;
}

void Builder::apply(Ag::MarkerContext* context, Alternative& alternative) {
  if (auto* name = context->name()) {
    if (alternative.name) report_repeated(context, "`%as`");
    alternative.name = build(name);
    return;
  }
  if (alternative.name) {
    diagnostics_.error("misplaced-name", span(context), "nothing but a block can follow `%as` and its name")
        .help("move this before the `%as`");
  }
  if (context->precedence) {
    if (alternative.precedence) report_repeated(context, "`%prec` or `%level`");
    alternative.level_on_both_sides = context->both != nullptr;
    alternative.precedence = build(context->precedence);
    return;
  }
  if (context->symbol().empty()) alternative.at_end = span(context);
  for (auto* symbol : context->symbol()) alternative.not_followed_by.push_back(build(symbol));
}

Element Builder::build(Ag::ElementContext* context) {
  Element element{
      .span = span(context), .head = context->head != nullptr, .label = build_optional(context->name())};
  if (auto* symbol = context->symbol()) {
    element.atom = build(symbol);
  } else if (auto* group = context->group()) {
    const Nested nested(*this, span(group->start));
    element.atom = Group{build_all(group->alternative())};
  } else {
    element.atom = ErrorSymbol{};
  }

  if (auto* repetition = context->repetition()) {
    const std::string_view mark = first_token(repetition);
    element.repetition = mark == "?"   ? Repetition::optional
                         : mark == "*" ? Repetition::zero_or_more
                                       : Repetition::one_or_more;
    element.lazy = repetition->lazy != nullptr;
    element.separator = build_optional(repetition->symbol());
  }
  return element;
}

Block Builder::build(Ag::BlockContext* context) {
  return {span(context), build_all(context->statement())};
}

Statement Builder::build(Ag::StatementContext* context) {
  const Span where = span(context);
  if (auto* equation = context->equation()) {
    return {where, Equation{build_optional(equation->child), build(equation->attribute),
                            build_shared(equation->expression()), equation->adds != nullptr,
                            equation->overrides != nullptr}};
  }
  if (auto* report = context->reportStatement()) {
    return {where, Report{first_token(report) == "error", build_shared(report->message),
                          build_shared(report->place), clauses_of(report)}};
  }
  if (auto* let = context->letStatement()) {
    return {where, Let{build(let->pattern()), build_shared(let->type()), build_shared(let->expression())}};
  }
  auto* require = context->requireStatement();
  return {where, Require{build_optional(require->name()), build_shared(require->condition),
                         build_shared(require->message), build_shared(require->place)}};
}

}  // namespace agw::compiler::syntax
