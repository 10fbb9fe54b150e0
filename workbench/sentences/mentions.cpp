#include "workbench/sentences/mentions.hpp"

#include <set>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/sets.hpp"
#include "compiler/forms/expression/build.hpp"

namespace agw::workbench {
namespace {

/// Collects the constants of expressions, and of the functions and globals that those use.
class Harvest {
 public:
  Harvest(const Program& program, const IdVector<GlobalId, Value>& globals)
      : program_(program), globals_(globals) {}

  void add(const Expr& expression) {
    for (std::vector<Expr> open{expression}; !open.empty();) {
      const Expr next = std::move(open.back());
      open.pop_back();
      visit(next, [&](const Expr& node) {
        if (node->kind == ExprKind::constant) add(node->type, node->value);
        if (node->kind == ExprKind::global && seen_globals_.insert(node->global()).second)
          add(node->type, globals_[node->global()]);
        if (node->kind == ExprKind::call && seen_functions_.insert(node->function()).second)
          open.push_back(program_.functions[node->function()].body);
      });
    }
  }

  const std::set<std::string>& texts() const { return texts_; }

 private:
  using Parts = std::vector<std::pair<TypeId, Value>>;

  static void add_elements(TypeId type, const Value& list, Parts& parts) {
    for (std::size_t index = 0; index < collection_size(list); ++index)
      parts.emplace_back(type, list_element(list, index));
  }

  void add(TypeId whole_type, const Value& whole) {
    for (Parts parts{{whole_type, whole}}; !parts.empty();) {
      const auto [id, value] = std::move(parts.back());
      parts.pop_back();
      const Type& type = program_.types[id];
      if (type.kind == TypeKind::string) texts_.insert(to_std_string(value));
      if (type.kind == TypeKind::integer && value.is_small_integer()) {
        for (const int step : {-1, 0, 1}) texts_.insert(std::to_string(value.small_integer() + step));
      }
      if (type.kind == TypeKind::list) add_elements(type.arguments[0], value, parts);
      if (type.kind == TypeKind::set) add_elements(type.arguments[0], list_of_set(value), parts);
      if (type.kind == TypeKind::map) {
        add_elements(type.arguments[0], map_keys(value), parts);
        add_elements(type.arguments[1], map_values(value), parts);
      }
      if (type.kind == TypeKind::tuple || type.kind == TypeKind::option) {
        for (std::size_t index = 0; index < value.member_count(); ++index)
          parts.emplace_back(type.arguments[index], value.member(index));
      }
    }
  }

  const Program& program_;
  const IdVector<GlobalId, Value>& globals_;
  std::set<GlobalId> seen_globals_;
  std::set<FunctionId> seen_functions_;
  std::set<std::string> texts_;
};

bool is_pattern(const Compiled& compiled, SymbolId terminal) {
  return compiled.tables.symbols[terminal].role == SymbolRole::pattern;
}

/// A late condition is not in the sketch. Where one reads a token's text itself, its constants are offered.
void offer_for_direct_reads(const Compiled& compiled, const IdVector<GlobalId, Value>& globals,
                            Vocabulary& vocabulary) {
  for (const CoreRule& rule : compiled.expanded.rules) {
    for (const CoreCondition& condition : rule.conditions) {
      std::set<SymbolId> read;
      visit(condition.test, [&](const Expr& node) {
        if (node->kind != ExprKind::child_place || node->place() != Place::text) return;
        if (node->child_position() != self_name) read.insert(rule.right[node->child_position()].symbol);
      });
      if (read.empty()) continue;
      Harvest harvest(compiled.expanded.program, globals);
      harvest.add(condition.test);
      for (const std::string& text : harvest.texts())
        vocabulary.offer(text, [&](SymbolId id) { return is_pattern(compiled, id) && read.contains(id); });
    }
  }
}

}  // namespace

void offer_constants(const Compiled& compiled, const Sketch& sketch, const IdVector<GlobalId, Value>& globals,
                     Vocabulary& vocabulary) {
  Harvest harvest(sketch.core.program, globals);
  for (const CoreRule& rule : sketch.core.rules) {
    for (const CoreCondition& condition : rule.conditions) harvest.add(condition.test);
    for (const CoreDefinition& definition : rule.definitions) {
      // A number that is merely handed up, such as a person or a position in a list, is seldom a token's
      // text.
      if (definition.value->kind != ExprKind::constant ||
          definition.value->type != scalar_type(TypeKind::integer))
        harvest.add(definition.value);
    }
  }
  for (const std::string& text : harvest.texts())
    vocabulary.offer(text,
                     [&](SymbolId id) { return is_pattern(compiled, id) && sketch.followed[id].back(); });
  offer_for_direct_reads(compiled, globals, vocabulary);
}

void offer_test_tokens(const Compiled& compiled, const CloseToken& close, Vocabulary& vocabulary) {
  for (const Test& test : compiled.grammar.tests) {
    if (test.from_files) continue;
    Scanner scanner(compiled.tables.scanner, test.input, close);
    for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
      vocabulary.offer(test.input.substr(token.begin, token.end - token.begin),
                       [&](SymbolId id) { return is_pattern(compiled, id); });
    }
  }
}

}  // namespace agw::workbench
