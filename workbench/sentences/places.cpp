#include "workbench/sentences/places.hpp"

#include <utility>

#include "compiler/forms/expression/build.hpp"

namespace agw::workbench {
namespace {

constexpr TypeId text_type = scalar_type(TypeKind::string);
constexpr TypeId answer_type = scalar_type(TypeKind::boolean);

/// Each doubles the work of its rule. A further test stays as it is, and makes its equation unknown.
constexpr std::size_t most_guesses_per_rule = 3;

/// `if a == "" then b else if b == "" then a else a ++ gap ++ b`.
FunctionId add_join(Program& program, const std::string& gap) {
  const Local left = fresh_local(program, "left", text_type);
  const Local right = fresh_local(program, "right", text_type);
  const auto is_empty = [&](const Local& text) {
    return build::apply("equal", answer_type, {build::local(text), build::string(program.types, "")});
  };
  const auto concatenate = [](Expr a, Expr b) {
    return build::apply("string_concat", text_type, {std::move(a), std::move(b)});
  };
  const Expr joined =
      concatenate(concatenate(build::local(left), build::string(program.types, gap)), build::local(right));
  return program.functions.add(
      {"join_texts",
       {{left.name, text_type, left.number}, {right.name, text_type, right.number}},
       text_type,
       build::conditional(is_empty(left), build::local(right),
                          build::conditional(is_empty(right), build::local(left), joined))});
}

Expr text_of_child(const Core& core, const CoreRule& rule, std::size_t position) {
  return read_child(position, core.symbols[rule.right[position].symbol].attributes.size() - 1, text_type,
                    "text");
}

Expr text_of_rule(const Core& core, const CoreRule& rule, FunctionId join) {
  std::vector<Expr> texts;
  for (std::size_t position = 0; position < rule.right.size(); ++position) {
    if (!core.symbols[rule.right[position].symbol].guard)
      texts.push_back(text_of_child(core, rule, position));
  }
  if (texts.empty()) return build::string(core.program.types, "");
  if (texts.size() > 1 && !join) return build::child_place(self_name, Place::text, {text_type, "text"});
  return build::balanced(texts, [&](Expr left, Expr right) {
    return build::call(join, text_type, {std::move(left), std::move(right)});
  });
}

void rewrite_block(CoreRule& rule, const Replacement& replace) {
  for (CoreDefinition& definition : rule.definitions) definition.value = rewrite(definition.value, replace);
  for (CoreCondition& condition : rule.conditions) condition.test = rewrite(condition.test, replace);
  for (Expr& result : rule.results) result = rewrite(result, replace);
}

bool reads_position(const Expr& expression) {
  bool found = false;
  visit(expression, [&](const Expr& node) { found = found || node->kind == ExprKind::child_place; });
  return found;
}

class Guesser {
 public:
  Guesser(CoreRule& rule, SymbolId guess) : rule_(rule), guess_(guess) {}

  /// The step of a fold runs many times, and might need another answer each time, so it is not entered.
  Expr guess_in(const Expr& expression) {
    if (!reads_position(expression)) return expression;
    std::vector<Expr> operands = expression->operands;
    const std::size_t entered = expression->kind == ExprKind::fold ? 2 : operands.size();
    for (std::size_t index = 0; index < entered; ++index) operands[index] = guess_in(operands[index]);
    Expr rewritten = build::with_operands(expression, std::move(operands));
    if (expression->type != answer_type || !reads_position(rewritten) || guesses_ == most_guesses_per_rule)
      return rewritten;
    ++guesses_;
    rule_.right.push_back({guess_});
    return read_child(rule_.right.size() - 1, 0, answer_type, "guess");
  }

 private:
  CoreRule& rule_;
  SymbolId guess_;
  std::size_t guesses_ = 0;
};

}  // namespace

IdVector<SymbolId, bool> find_joined_texts(const Core& core) {
  IdVector<SymbolId, bool> joined(core.symbols.size());
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const CoreRule& rule : core.rules) {
      std::size_t parts = 0;
      for (const Child& child : rule.right)
        parts += joined[child.symbol] ? 2 : core.symbols[child.symbol].guard ? 0 : 1;
      if (parts > 1 && !joined[rule.left]) joined[rule.left] = has_changed = true;
    }
  }
  return joined;
}

void synthesize_texts(Core& core, const std::optional<std::string>& gap) {
  const IdVector<SymbolId, bool> joined = find_joined_texts(core);
  const FunctionId join = gap ? add_join(core.program, *gap) : FunctionId();
  for (CoreSymbol& symbol : core.symbols) symbol.attributes.push_back({"text", text_type});
  for (CoreRule& rule : core.rules) {
    Expr own = text_of_rule(core, rule, join);
    rewrite_block(rule, [&](const Expr& node) -> Expr {
      if (node->kind != ExprKind::child_place || node->place() != Place::text) return nullptr;
      if (node->child_position() == self_name) return own;
      if (!gap && joined[rule.right[node->child_position()].symbol]) return nullptr;
      return text_of_child(core, rule, node->child_position());
    });
    rule.results.push_back(own);
  }
}

void assume_no_comments(Core& core) {
  for (CoreRule& rule : core.rules) {
    rewrite_block(rule, [](const Expr& node) -> Expr {
      if (node->kind != ExprKind::child_place || node->place() != Place::comments) return nullptr;
      return build::list(node->type, {});
    });
  }
}

void guess_at_positions(Core& core) {
  const SymbolId guess = core.symbols.add({.name = "guess",
                                           .role = SymbolRole::hidden,
                                           .attributes = {{"answer", answer_type}, {"text", text_type}}});
  for (CoreRule& rule : core.rules) {
    Guesser guesser(rule, guess);
    for (CoreDefinition& definition : rule.definitions) definition.value = guesser.guess_in(definition.value);
    for (Expr& result : rule.results) result = guesser.guess_in(result);
  }
  const TypeTable& types = core.program.types;
  for (const bool answer : {false, true})
    core.rules.add({.left = guess, .results = {build::boolean(types, answer), build::string(types, "")}});
}

}  // namespace agw::workbench
