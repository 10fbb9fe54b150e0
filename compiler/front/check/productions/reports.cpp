#include "compiler/front/check/productions/reports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/check/productions/condition_place.hpp"
#include "compiler/front/check/productions/definition_order.hpp"

namespace agw::compiler::check {
namespace {

class ReportChecker {
 public:
  ReportChecker(Block& block, BranchId branch, const syntax::Report& report, Span span)
      : block_(block),
        draft_(block.draft),
        branch_(branch),
        report_(report),
        span_(span),
        scope_(block, branch, reads_) {
    TypeTable& types = draft_.grammar.program.types;
    const TypeId integer = scalar_type(TypeKind::integer);
    const TypeId triple =
        intern_type(types, TypeKind::tuple, {scalar_type(TypeKind::string), integer, integer});
    list_type_ = intern_type(types, TypeKind::list, {triple});
  }

  Expr run() {
    const bool repeats =
        std::ranges::any_of(report_.clauses, [](const auto& clause) { return clause.pattern.has_value(); });
    const Expr raised = repeats ? raised_for_each() : raised_once();
    return with_lets_of_branch(block_, build::with_span(raised, span_), reads_);
  }

 private:
  Expr raised_once() {
    const Expr message = as_message(draft_.typer.infer(*report_.message, scope_));
    Expr placed = at_fixed_place(message);
    if (!placed)
      placed = message_at_offsets(draft_, message, draft_.typer.infer(*report_.place, scope_),
                                  report_.place->span);

    Expr raised = build::list(list_type_, {placed});
    for (auto clause = report_.clauses.rbegin(); clause != report_.clauses.rend(); ++clause) {
      const Expr test = draft_.typer.check(*clause->expression, scalar_type(TypeKind::boolean), scope_);
      raised = build::conditional(test, raised, build::list(list_type_, {}));
    }
    return raised;
  }

  /// A comprehension lists the messages, with their places if those need its variables. A fold then gives
  /// each its offsets.
  Expr raised_for_each() {
    Program& program = draft_.grammar.program;
    const Local message = fresh_local(program, "message", scalar_type(TypeKind::string));
    Expr placed = place_is_variable() ? nullptr : at_fixed_place(build::local(message));

    syntax::ExpressionPtr head = report_.message;
    if (!placed) {
      head = std::make_shared<const syntax::Expression>(
          syntax::Expression{span_, syntax::TupleExpression{{*report_.message, *report_.place}}});
    }
    const syntax::Comprehension each{syntax::Comprehension::Kind::list, nullptr, head, report_.clauses};
    Expr items = draft_.typer.infer({span_, each}, scope_);
    if (draft_.typer.stands_for_error(items->type)) return items;

    const Local item = fresh_local(program, "report", program.types[items->type].arguments.front());
    Expr text = build::local(item);
    if (!placed) {
      const std::vector<TypeId> members = program.types[item.type].arguments;
      text = build::field(build::local(item), 0, members[0]);
      placed = message_at_offsets(draft_, build::local(message),
                                  build::field(build::local(item), 1, members[1]), report_.place->span);
    }
    const Local raised = fresh_local(program, "raised", list_type_);
    const Expr step = build::apply("list_append", list_type_,
                                   {build::local(raised), build::let(message, as_message(text), placed)});
    return build::fold(items, raised, build::list(list_type_, {}), item, step);
  }

  /// Null unless the place is `self` or a child.
  Expr at_fixed_place(const Expr& message) {
    if (!report_.place || std::holds_alternative<syntax::SelfExpression>(report_.place->node))
      return message_at_self(draft_, message, span_);
    return message_at_name(block_, branch_, message, *report_.place);
  }

  /// A variable of a `for` hides a child of its name.
  bool place_is_variable() const {
    const auto* bare = report_.place ? std::get_if<syntax::NameExpression>(&report_.place->node) : nullptr;
    return bare && std::ranges::any_of(report_.clauses, [&](const syntax::Clause& clause) {
             return clause.pattern && std::ranges::count(draft_.typer.variables_of(*clause.pattern),
                                                         bare->name.text, &syntax::Name::text) > 0;
           });
  }

  Expr as_message(const Expr& value) {
    if (Expr text = draft_.typer.widen(value, scalar_type(TypeKind::string))) return text;
    draft_.diagnostics
        .error("not-a-message", report_.message->span,
               fmt::format("a message is a `string`, but this is `{}`", draft_.type_text(value->type)))
        .help(value->type == scalar_type(TypeKind::boolean)
                  ? "the test comes last, as in `error \"message\" if test;`"
                  : "write `string(...)` around it");
    return draft_.typer.invalid();
  }

  Block& block_;
  Draft& draft_;
  BranchId branch_;
  const syntax::Report& report_;
  Span span_;
  Reads reads_;
  BlockScope scope_;
  TypeId list_type_;
};

}  // namespace

void check_report(Block& block, BranchId branch, const syntax::Report& report, Span span) {
  (report.is_error ? block.draft.grammar.has_errors : block.draft.grammar.has_warnings) = true;
  block.children.branches()[branch].sequence->conditions.push_back(
      {.test = ReportChecker(block, branch, report, span).run(),
       .span = span,
       .kind = report.is_error ? ConditionKind::error : ConditionKind::warning});
}

}  // namespace agw::compiler::check
