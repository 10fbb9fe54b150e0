// Turns ANTLR's parse tree into the syntax tree, and reports the slips that the grammar lets through.
#pragma once

#include <AgParser.h>

#include <string_view>
#include <vector>

#include "compiler/front/syntax/operators.hpp"
#include "compiler/front/syntax/token_parser.hpp"
#include "compiler/front/syntax/tree.hpp"

namespace agw::compiler::syntax {

/// Has one overload of `build` for each rule of the grammar that makes a node.
class Builder {
 public:
  using Ag = generated::AgParser;

  Builder(const Sources& sources, FileId file, Diagnostics& diagnostics)
      : text_(sources[file].text), file_(file), diagnostics_(diagnostics) {}

  void add(Ag::DeclarationContext* context, Module& module);
  Expression build(Ag::ExpressionContext* context);

 private:
  /// Counts levels of nesting for as long as it lives.
  class Nested {
   public:
    Nested(Builder& builder, Span span, std::size_t levels = 1);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { depth_ -= levels_; }

   private:
    std::size_t& depth_;
    std::size_t levels_;
  };

  /// A flat run of operands and operators, and how much of it has been given its shape.
  struct Chain {
    std::vector<Ag::OperandContext*> operands;
    std::vector<antlr4::ParserRuleContext*> operators;  ///< One after each operand but the last.
    std::size_t operand = 0;
    Phrase* part = operands.front()->first_part;  ///< The next prefix of that operand, or else its primary.
  };

  template <typename Context>
  auto build_all(const std::vector<Context*>& contexts) {
    std::vector<decltype(build(contexts.front()))> nodes;
    nodes.reserve(contexts.size());
    for (Context* context : contexts) nodes.push_back(build(context));
    return nodes;
  }

  template <typename Context>
  auto build_optional(Context* context) {
    return context ? std::optional(build(context)) : std::nullopt;
  }

  /// Builds a node on the heap, or gives null for an optional part that is absent.
  template <typename Context>
  auto build_shared(Context* context) {
    return context ? share(build(context)) : nullptr;
  }

  template <typename Node>
  static std::shared_ptr<const Node> share(Node node) {
    return std::make_shared<const Node>(std::move(node));
  }

  // Leaves, in builder.cpp.
  Span span(const antlr4::Token* token) const;
  Span span(const antlr4::ParserRuleContext* context) const;
  Span span(const antlr4::ParserRuleContext* first, const antlr4::ParserRuleContext* last) const;
  std::string_view text(Span span) const { return text_.substr(span.begin, span.end - span.begin); }
  std::string_view first_token(const antlr4::ParserRuleContext* context) const {
    return text(span(context->start));
  }
  void report_repeated(const antlr4::ParserRuleContext* context, std::string_view what);
  Name build(Ag::NameContext* context);
  std::vector<Name> build(Ag::NamesContext* context);
  String build(antlr4::tree::TerminalNode* string);
  Symbol build(Ag::LiteralContext* context);
  Symbol build(Ag::SymbolContext* context);

  /// An Expression or a Pattern.
  template <typename Node>
  Node constant(const antlr4::Token* token);

  // Patterns and types, in build_pattern.cpp.
  Pattern build(Ag::PatternContext* context);
  Pattern build(Ag::SimplePatternContext* context);
  FieldPattern build(Ag::FieldPatternContext* context);
  ListPattern build(Ag::ListPatternContext* context);
  Pattern variable(Ag::NameContext* context);
  Type build(Ag::TypeContext* context);

  // Operators, in build_chain.cpp.
  Expression build(Ag::ExpressionBeforeInContext* context);
  Expression shape(Chain chain);
  Expression climb(Chain& chain, Binding loosest);
  Expression prefixed(Chain& chain);
  Expression suffixed(Ag::OperandContext* context);
  BinaryOperator binary_operator(antlr4::ParserRuleContext* context);

  // Operands, in build_operand.cpp.
  Expression build(Ag::PrimaryContext* context);
  Expression build(Ag::ParenthesesContext* context);
  Expression build(Ag::BracketsContext* context);
  Expression build(Ag::BracesContext* context);
  Expression call(Expression callee, bool is_bare_name, Ag::ArgumentsContext* context, Span where);
  LambdaParameter build(Ag::LambdaParameterContext* context);
  Argument build(Ag::ArgumentContext* context);
  /// Those among the context's parts.
  std::vector<Clause> clauses_of(Phrase* context);
  MatchArm build(Ag::ArmContext* context);

  // Productions, in build_production.cpp.
  Production build(Ag::ProductionContext* context);
  Alternative build(Ag::AlternativeContext* context);
  void apply(Ag::MarkerContext* context, Alternative& alternative);
  Element build(Ag::ElementContext* context);
  Block build(Ag::BlockContext* context);
  Statement build(Ag::StatementContext* context);

  // Declarations, in build_declaration.cpp.
  ImportDeclaration build(Ag::ImportDeclarationContext* context);
  TokenDeclaration build(Ag::TokenDeclarationContext* context);
  SkipDeclaration build(Ag::SkipDeclarationContext* context);
  Regex regex(antlr4::tree::TerminalNode* token);
  ScanOptions scan_options(const std::vector<Ag::ScanOptionContext*>& contexts);
  LayoutDeclaration build(Ag::LayoutDeclarationContext* context);
  LexiconEntry build(Ag::LexiconEntryContext* context);
  AttributeDeclaration build(Ag::AttributeDeclarationContext* context);
  Combine build(Ag::CombineContext* context);
  PartitionClass build(Ag::PartitionClassContext* context);
  PrecedenceDeclaration build(Ag::PrecedenceDeclarationContext* context);
  Constructor build(Ag::ConstructorContext* context);
  Field build(Ag::FieldContext* context);
  FunctionDeclaration build(Ag::FunctionDeclarationContext* context);
  Parameter build(Ag::ParameterContext* context);
  LabelDeclaration build(Ag::LabelDeclarationContext* context);
  TestDeclaration build(Ag::TestDeclarationContext* context);
  decltype(TestDeclaration::expectation) build(Ag::ExpectationContext* context);
  void add_lexical(Ag::DeclarationContext* context, Module& module);
  void add_semantic(Ag::DeclarationContext* context, Module& module);
  void add_attribution(Ag::DeclarationContext* context, Module& module);
  void add_general(Ag::DeclarationContext* context, Module& module);

  std::string_view text_;
  FileId file_;
  Diagnostics& diagnostics_;
  std::size_t depth_ = 0;
};

}  // namespace agw::compiler::syntax
