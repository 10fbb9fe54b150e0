// Builds declarations, and files each in its list of the module.
#include "compiler/front/syntax/builder.hpp"
#include "compiler/front/syntax/literal.hpp"

namespace agw::compiler::syntax {

void Builder::add(Ag::DeclarationContext* context, Module& module) {
  if (auto* production = context->production()) {
    module.productions.push_back(build(production));
    return;
  }
  add_general(context, module);
  add_lexical(context, module);
  add_attribution(context, module);
  add_semantic(context, module);
}

void Builder::add_general(Ag::DeclarationContext* context, Module& module) {
  const Span where = span(context);
  if (auto* grammar = context->grammarDeclaration()) {
    module.grammars.push_back({where, build(grammar->name())});
  } else if (auto* start = context->startDeclaration()) {
    module.starts.push_back({where, build(start->names())});
  } else if (auto* imported = context->importDeclaration()) {
    module.imports.push_back(build(imported));
  } else if (auto* option = context->optionDeclaration()) {
    for (Name& name : build(option->names())) module.options.push_back({where, std::move(name)});
  } else if (auto* set = context->symbolSetDeclaration()) {
    module.symbol_sets.push_back({where, build(set->name()), build(set->names())});
  } else if (auto* precedence = context->precedenceDeclaration()) {
    module.precedences.push_back(build(precedence));
  } else if (auto* test = context->testDeclaration()) {
    module.tests.push_back(build(test));
  }
}

void Builder::add_lexical(Ag::DeclarationContext* context, Module& module) {
  const Span where = span(context);
  if (auto* token = context->tokenDeclaration()) {
    module.tokens.push_back(build(token));
  } else if (auto* skip = context->skipDeclaration()) {
    module.skips.push_back(build(skip));
  } else if (auto* fragment = context->fragmentDeclaration()) {
    module.fragments.push_back({where, build(fragment->name()), regex(fragment->REGEX())});
  } else if (auto* lexicon = context->lexiconDeclaration()) {
    module.lexicons.push_back({where, build(lexicon->name()), build_all(lexicon->lexiconEntry())});
  } else if (auto* table = context->lexiconTableDeclaration()) {
    module.lexicon_tables.push_back({where, build_optional(table->name()), build(table->STRING())});
  } else if (auto* layout = context->layoutDeclaration()) {
    module.layouts.push_back(build(layout));
  } else if (auto* soft = context->softDeclaration()) {
    module.softs.push_back({where, build_all(soft->literal())});
  }
}

void Builder::add_attribution(Ag::DeclarationContext* context, Module& module) {
  const Span where = span(context);
  if (auto* attribute = context->attributeDeclaration()) {
    module.attributes.push_back(build(attribute));
  } else if (auto* partition = context->partitionDeclaration()) {
    module.partitions.push_back(
        {where, build(partition->name()), build(partition->names()), build_all(partition->partitionClass())});
  } else if (auto* prefer = context->preferDeclaration()) {
    module.preferences.push_back(
        {where, text(span(prefer->best)) == "max", build(prefer->name()), build(prefer->names())});
  } else if (auto* thread = context->threadDeclaration()) {
    module.threads.push_back({where, build(thread->incoming), build(thread->outgoing), build(thread->type()),
                              build_shared(thread->expression()), build(thread->names())});
  } else if (auto* extension = context->extendDeclaration()) {
    module.extensions.push_back({where, build(extension->left), build_optional(extension->alternativeName),
                                 build(extension->block())});
  } else if (auto* editor = context->editorDeclaration()) {
    module.editors.push_back(
        {where, build(editor->name()), build_all(editor->symbol()), build_shared(editor->expression())});
  }
}

void Builder::add_semantic(Ag::DeclarationContext* context, Module& module) {
  const Span where = span(context);
  if (auto* type = context->typeDeclaration()) {
    module.types.push_back({where, build(type->name()), build_optional(type->type()),
                            build_all(type->constructor()),
                            type->names() ? build(type->names()) : std::vector<Name>{}});
  } else if (auto* extern_type = context->externTypeDeclaration()) {
    module.extern_types.push_back({where, build(extern_type->name())});
  } else if (auto* function = context->functionDeclaration()) {
    module.functions.push_back(build(function));
  } else if (auto* value = context->constantDeclaration()) {
    module.constants.push_back({where, first_token(value) == "param", build(value->name()),
                                build_optional(value->type()), build_shared(value->expression())});
  } else if (auto* principle = context->principleDeclaration()) {
    module.principles.push_back({where, build(principle->name()), build_optional(principle->STRING()),
                                 build_shared(principle->expression())});
  } else if (auto* label = context->labelDeclaration()) {
    module.labels.push_back(build(label));
  }
}

ImportDeclaration Builder::build(Ag::ImportDeclarationContext* context) {
  const auto names = context->name();
  const Span target =
      names.empty() ? span(context->STRING()->getSymbol()) : span(names.front(), names.back());
  return {span(context), target, build_all(names), build_optional(context->STRING())};
}

TokenDeclaration Builder::build(Ag::TokenDeclarationContext* context) {
  TokenDeclaration token{
      span(context), build_optional(context->name()), {}, scan_options(context->scanOption())};
  if (auto* literal = context->literal()) {
    token.definition = build(literal);
  } else {
    token.definition = regex(context->REGEX());
  }
  return token;
}

SkipDeclaration Builder::build(Ag::SkipDeclarationContext* context) {
  SkipDeclaration skip{span(context), NoneLiteral{}, scan_options(context->scanOption()),
                       build_optional(context->name())};
  if (auto* literal = context->literal()) skip.definition = build(literal);
  if (auto* pattern = context->REGEX()) skip.definition = regex(pattern);
  return skip;
}

Regex Builder::regex(antlr4::tree::TerminalNode* token) {
  const Span where = span(token->getSymbol());
  const std::string_view written = text(where);
  const std::size_t closing = written.rfind('/');
  return {where, std::string(written.substr(1, closing - 1)), std::string(written.substr(closing + 1))};
}

ScanOptions Builder::scan_options(const std::vector<Ag::ScanOptionContext*>& contexts) {
  ScanOptions options;
  for (auto* context : contexts) {
    const std::string_view keyword = first_token(context);
    if (keyword == "until") {
      if (options.until) report_repeated(context, "`until`");
      options.until = build_shared(context->expressionBeforeIn());
    } else if (keyword == "%") {
      std::optional<Regex>& excluded = options.until ? options.closing_excluded : options.excluded;
      if (excluded) report_repeated(context, "`%not`");
      excluded = regex(context->REGEX());
    } else if (keyword == "more") {
      if (options.more) report_repeated(context, "`more`");
      options.more = span(context);
    } else if (keyword == "in") {
      if (!options.modes.empty()) report_repeated(context, "`in`");
      options.modes = build(context->names());
    } else {
      if (options.action) report_repeated(context, "of `push`, `pop` and `switch`");
      using enum ModeAction::Kind;
      const auto kind = keyword == "push" ? push : keyword == "pop" ? pop : switch_to;
      options.action = {span(context), kind, build_optional(context->name())};
    }
  }
  return options;
}

LayoutDeclaration Builder::build(Ag::LayoutDeclarationContext* context) {
  const std::vector<Name> names = build_all(context->name());
  LayoutDeclaration layout{span(context), names[0], names[1], names[2]};
  const Token* const last_name = &TokenView::behind(context->name(2)->stop);
  (last_name[1].is("after") ? layout.openers : layout.brackets) = build_all(context->symbol());
  return layout;
}

LexiconEntry Builder::build(Ag::LexiconEntryContext* context) {
  return {span(context), build_all(context->STRING()), build_optional(context->block())};
}

AttributeDeclaration Builder::build(Ag::AttributeDeclarationContext* context) {
  if (auto* second = context->combine(1)) report_repeated(second, "`combine`");
  if (auto* second = context->fixpoint(1)) report_repeated(second, "`fixpoint`");
  auto* fixpoint = context->fixpoint(0);
  return {.span = span(context),
          .inherited = text(span(context->direction)) == "inh",
          .late = context->late != nullptr,
          .name = build(context->name()),
          .type = build(context->type()),
          .default_value = build_shared(context->expression()),
          .combine = build_optional(context->combine(0)),
          .fixpoint = fixpoint ? build_shared(fixpoint->expression()) : nullptr,
          .symbols = build(context->names())};
}

Combine Builder::build(Ag::CombineContext* context) {
  if (auto* name = context->name()) return {span(context), build(name)};
  return {span(context), binary_operator(context->binaryOperator())};
}

PartitionClass Builder::build(Ag::PartitionClassContext* context) {
  return {span(context), build(context->name()), build_shared(context->expression())};
}

PrecedenceDeclaration Builder::build(Ag::PrecedenceDeclarationContext* context) {
  using enum PrecedenceDeclaration::Associativity;
  const std::string_view keyword = first_token(context);
  const auto associativity = keyword == "left" ? left : keyword == "right" ? right : nonassoc;
  return {span(context), associativity, build_all(context->symbol())};
}

Constructor Builder::build(Ag::ConstructorContext* context) {
  return {span(context), build(context->name()), build_all(context->field())};
}

Field Builder::build(Ag::FieldContext* context) {
  return {span(context), build(context->name()), build(context->type()), build_shared(context->expression())};
}

FunctionDeclaration Builder::build(Ag::FunctionDeclarationContext* context) {
  auto* signature = context->signature();
  const ExpressionPtr body = build_shared(context->expression());
  const bool is_extern = first_token(context) == "extern";
  return {.span = span(context),
          .name = build(signature->name()),
          .type_parameters = signature->names() ? build(signature->names()) : std::vector<Name>{},
          .parameters = build_all(signature->parameter()),
          .result = build(signature->type()),
          .body = is_extern ? nullptr : body,
          .fallback = is_extern ? body : nullptr};
}

Parameter Builder::build(Ag::ParameterContext* context) {
  return {build(context->name()), build(context->type())};
}

LabelDeclaration Builder::build(Ag::LabelDeclarationContext* context) {
  auto* index = context->labelIndex();
  return {span(context), build(context->names()), build_shared(context->expression()),
          index ? build_shared(index->expression()) : nullptr};
}

TestDeclaration Builder::build(Ag::TestDeclarationContext* context) {
  TestDeclaration test{.span = span(context),
                       .input = build(context->STRING()),
                       .expectation_span = span(context->expectation()),
                       .expectation = build(context->expectation())};
  const bool has_lone_from = !context->from && context->name() && first_token(context->name()) == "from";
  test.from_files = context->from || has_lone_from;
  if (context->name() && !has_lone_from) test.start = build(context->name());
  for (auto* option : context->testOption()) {
    for (auto* setting : option->setting())
      test.settings.push_back({build(setting->name()), build_shared(setting->expression())});
    if (!option->names()) continue;
    for (Name& principle : build(option->names())) test.without.push_back(std::move(principle));
  }
  return test;
}

decltype(TestDeclaration::expectation) Builder::build(Ag::ExpectationContext* context) {
  if (auto* condition = context->expression()) return ExpectTrue{build_shared(condition)};
  const std::string_view first = first_token(context);
  if (context->count) return ExpectTrees{first == "infinite" ? std::string(first) : decimal_digits(first)};
  if (auto* part = context->STRING()) return ExpectReport{first == "error", build(part)};
  if (first == "accepted") return ExpectAccepted{};
  if (first == "rejected") return ExpectRejected{};
  return ExpectViolation{build_all(context->name())};
}

}  // namespace agw::compiler::syntax
