#include "compiler/front/check/declarations/tests.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include "compiler/front/check/declarations/principles.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

/// The condition of a test is applied to one reading, and reads the start symbol's attributes through `self`.
class ReadingScope : public Scope {
 public:
  ReadingScope(Draft& draft, SymbolId start) : draft_(draft), start_(start) {
    for (const AttributeId id : draft.grammar.symbols[start_].attributes) {
      const Attribute& attribute = draft.grammar.attributes[id];
      parameters_.push_back(fresh_local(draft.grammar.program, attribute.name, attribute.type));
    }
  }

  Expr member(const std::string& owner, const std::string& member, Span span) override {
    if (owner != "self") return nullptr;
    for (const Local& parameter : parameters_) {
      if (parameter.name == member) return build::with_span(build::local(parameter), span);
    }
    draft_.report_missing_attribute(start_, member, span);
    return draft_.typer.invalid();
  }

  void index_member(const syntax::Name& /*owner*/, const syntax::Name& member) override {
    draft_.index_attribute(start_, member);
  }

  bool explain(const std::string& name, Span span) override {
    const bool is_attribute = static_cast<bool>(draft_.find_attribute(start_, name));
    if (!is_attribute && name != "self" && draft_.find_symbol(name) != start_) return false;
    draft_.diagnostics.error("bare-attribute", span, fmt::format("a test cannot read `{}` by itself", name))
        .help(fmt::format("it reads the attributes of the start symbol, as in `self.{}`",
                          is_attribute ? name : "value"));
    return true;
  }

  std::vector<std::string> owners() const override { return {"self"}; }
  const std::vector<Local>& parameters() const { return parameters_; }

 private:
  Draft& draft_;
  SymbolId start_;
  std::vector<Local> parameters_;
};

FunctionId check_predicate(Draft& draft, SymbolId start, const syntax::Expression& condition) {
  ReadingScope scope(draft, start);
  const TypeId boolean = intern_type(draft.grammar.program.types, TypeKind::boolean);
  Expr body = draft.typer.check(condition, boolean, scope);
  return draft.typer.add_function(fmt::format("test_{}", draft.grammar.tests.size() + 1), scope.parameters(),
                                  std::move(body), condition.span);
}

/// An absent id after an error.
GlobalId resolve_parameter(Draft& draft, const syntax::Name& name) {
  const auto& globals = draft.grammar.program.globals;
  const GlobalId id = draft.typer.find_global(name.text);
  if (id && draft.index) draft.index->refer(name.span, globals[id].span);
  if (id && globals[id].is_parameter) return id;
  if (!id && draft.gaps.accounts_for(NameKind::constant, name)) return {};

  if (id) {
    draft.diagnostics
        .error("constant-set", name.span,
               fmt::format("`{}` is a `const`, so a test cannot set it", name.text))
        .note(globals[id].span, "it is declared here")
        .help("declare it with `param` instead");
    return {};
  }
  std::vector<std::string> known;
  for (const Global& global : globals) {
    if (global.is_parameter) known.push_back(global.name);
  }
  draft.diagnostics
      .error("unknown-param", name.span, fmt::format("there is no `param` named `{}`", name.text))
      .help(suggest_or(name.text, known, fmt::format("declare it: `param {}: TYPE = ...;`", name.text)));
  return {};
}

void check_setting(Draft& draft, Constants& constants, const syntax::Setting& setting, Test& test) {
  const GlobalId parameter = resolve_parameter(draft, setting.name);
  if (!parameter) return;

  const std::size_t errors = draft.diagnostics.error_count();
  const Expr expression = draft.typer.check(*setting.value, draft.grammar.program.globals[parameter].type);
  if (draft.diagnostics.error_count() > errors) return;

  if (!constants.is_constant(expression)) {
    draft.diagnostics.error("varying-setting", setting.value->span, "the value of a setting must be constant")
        .help("it cannot depend on a `param` or an `extern fun`");
  } else if (const auto value = constants.value_of(expression, setting.value->span)) {
    test.settings.emplace_back(parameter, *value);
  }
}

/// An absent id after an error.
SymbolId resolve_start(Draft& draft, const syntax::Name& name) {
  const Grammar& grammar = draft.grammar;
  const SymbolId symbol = draft.find_symbol(name.text);
  if (grammar.is_start(symbol)) return symbol;
  if (!grammar.start || (!symbol && draft.gaps.accounts_for(NameKind::symbol, name))) return {};

  std::vector<std::string> known;
  for (const SymbolId start : grammar.starts) known.push_back(grammar.symbols[start].name);
  const std::string remedy =
      fmt::format("declare it as one: `start {}, {};`", fmt::join(known, ", "), name.text);
  draft.diagnostics.error("not-a-start", name.span, fmt::format("`{}` is not a start symbol", name.text))
      .help(symbol ? remedy : suggest_or(name.text, known, remedy));
  return {};
}

/// A bare `error` or `warning` asks for one with any message, unless a constant has that name.
std::optional<syntax::ExpectReport> expected_report(const Draft& draft,
                                                    const syntax::TestDeclaration& written) {
  if (const auto* report = std::get_if<syntax::ExpectReport>(&written.expectation)) return *report;
  const auto* truth = std::get_if<syntax::ExpectTrue>(&written.expectation);
  const auto* bare = truth ? std::get_if<syntax::NameExpression>(&truth->condition->node) : nullptr;
  if (!bare || (bare->name.text != "error" && bare->name.text != "warning") ||
      draft.typer.find_global(bare->name.text))
    return std::nullopt;
  return syntax::ExpectReport{bare->name.text == "error"};
}

Test check_test(Draft& draft, Constants& constants, const syntax::TestDeclaration& written) {
  Test test{.input = written.input.text, .span = written.span, .from_files = written.from_files};
  test.start = written.start ? resolve_start(draft, *written.start) : draft.grammar.start;
  std::unordered_map<std::string, Span> set_at;
  for (const syntax::Setting& setting : written.settings) {
    const auto [first, is_new] = set_at.emplace(setting.name.text, setting.name.span);
    if (is_new) {
      check_setting(draft, constants, setting, test);
      continue;
    }
    draft.diagnostics
        .error("duplicate-setting", setting.name.span, fmt::format("this test sets `{}` twice", first->first))
        .note(first->second, "it is first set here")
        .help("to try both values, write two tests");
  }
  for (const syntax::Name& name : written.without) {
    if (const PrincipleId principle = resolve_principle(draft, name))
      test.settings.emplace_back(draft.grammar.principles[principle].off, Value::boolean(true));
  }

  if (std::holds_alternative<syntax::ExpectRejected>(written.expectation)) {
    test.expectation = Test::Expectation::rejected;
  } else if (const auto* trees = std::get_if<syntax::ExpectTrees>(&written.expectation)) {
    test.expectation = Test::Expectation::trees;
    test.tree_count = trees->count;
  } else if (const auto* violation = std::get_if<syntax::ExpectViolation>(&written.expectation)) {
    test.expectation = Test::Expectation::violates;
    for (const syntax::Name& name : violation->principles)
      test.principles.push_back(resolve_principle(draft, name));
  } else if (const auto report = expected_report(draft, written)) {
    test.expectation = report->is_error ? Test::Expectation::error : Test::Expectation::warning;
    test.message_part = report->part.text;
  } else if (const auto* truth = std::get_if<syntax::ExpectTrue>(&written.expectation)) {
    test.expectation = Test::Expectation::holds;
    if (test.start) test.predicate = check_predicate(draft, test.start, *truth->condition);
  }
  return test;
}

}  // namespace

void check_tests(Draft& draft, Constants& constants) {
  for (const syntax::TestDeclaration& written : draft.main().tests) {
    draft.grammar.tests.push_back(check_test(draft, constants, written));
  }
}

}  // namespace agw::compiler::check
