#include "workbench/explain/tree_terms.hpp"

#include <algorithm>
#include <set>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/unknown.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/derive/pending.hpp"

namespace agw::workbench {
namespace {

using Origin = TreeEvaluator::Origin;

constexpr std::size_t longest_opening = 40;

PhrasePlace place_in(const Document& document, std::string symbol, Extent extent) {
  const Input& input = document.input;
  const auto locate = [&](std::size_t offset) {
    return LineColumn{static_cast<std::uint32_t>(input.line(offset)),
                      static_cast<std::uint32_t>(input.column(offset))};
  };
  std::size_t end = std::min(extent.end, extent.begin + longest_opening);
  while (end < extent.end && is_continuation_byte(input.view()[end])) --end;
  return {std::move(symbol), document.file ? document.file->name : "", locate(extent.begin),
          locate(extent.end), std::string(input.view(extent.begin, end)) + (end < extent.end ? "…" : "")};
}

/// The checker names the value that a `let` with a pattern takes apart.
bool is_whole_of_pattern(const TaskSource& source, const Sources& sources) {
  return source.name == "subject" && sources.text(source.span) != source.name;
}

}  // namespace

const SymbolInfo& TreeTerms::symbol_of(TreeNode node) const {
  return compiled_.tables.symbols[node.document->symbol_of(node.phrase)];
}

ProductionId TreeTerms::production_of(TreeNode node) const {
  return compiled_.core.rules[node.document->rule_of(node.phrase)].source;
}

bool TreeTerms::is_attribute(Instance instance) const {
  const SymbolInfo& symbol = symbol_of(instance.node);
  return symbol.role == SymbolRole::nonterminal &&
         instance.slot < symbol.attributes.size() + symbol.inherited.size();
}

TreeNode TreeTerms::nearest_visible(TreeNode node) const {
  if (!node.document->is_visible(node.phrase)) node.phrase = node.document->parent_of(node.phrase);
  return node;
}

/// It has no span unless the author has written the equation.
TaskSource TreeTerms::source_of(const Origin& origin) const {
  if (origin.task == nullptr) return {};
  const RuleId rule = origin.owner.document->rule_of(origin.owner.phrase);
  TaskSource source =
      compiled_.task_sources[rule][origin.task - compiled_.tables.late.rules[rule].tasks.data()];
  if (source.span == compiled_.grammar.productions[production_of(nearest_visible(origin.owner))].span)
    source.span = {};
  return source;
}

bool TreeTerms::is_conduit(Instance instance, const Origin& origin) const {
  if (is_attribute(instance)) return false;
  const TaskSource source = source_of(origin);
  return !source.span.file || is_whole_of_pattern(source, sources_);
}

/// An equation may leave its result in another cell, from which the attribute is copied: that of a hidden
/// phrase on the way down, or the one that a `fixpoint` attribute is computed in.
Origin TreeTerms::find_equation(Instance instance) {
  Origin first = evaluator_.origin_of(instance);
  for (Origin origin = first; origin.task != nullptr; origin = evaluator_.origin_of(origin.reads.front())) {
    if (source_of(origin).span.file) return origin;
    if (origin.task->value.action || origin.reads.size() != 1 || is_attribute(origin.reads.front())) break;
  }
  return first;
}

Fact TreeTerms::fact_of(Instance instance) {
  const TreeNode node = nearest_visible(instance.node);
  const SymbolInfo& symbol = symbol_of(node);
  Fact fact{.phrase = place_in(*node.document, symbol.name, node.document->extent_of(node.phrase))};
  if (is_attribute(instance)) {
    fact.kind = instance.slot < symbol.attributes.size() ? Fact::Kind::synthesized : Fact::Kind::inherited;
    fact.name = symbol.slot(instance.slot).name;
    fact.type = symbol.slot(instance.slot).type;
  } else {
    const TaskSource source = source_of(evaluator_.origin_of(instance));
    fact.kind = Fact::Kind::let;
    fact.name = source.name;
    fact.type = source.type;
  }
  // The evaluator remembers only its latest failure, so the message is known only if the value fails now.
  const bool is_new = is_pending(instance.cell());
  if (Value value = evaluator_.value_of(instance); !is_unknown(value)) {
    fact.value = std::move(value);
  } else if (is_new) {
    fact.failure = evaluator_.fault().message;
  }
  return fact;
}

Provenance TreeTerms::provenance_of(Instance instance) {
  const Origin top = find_equation(instance);
  if (top.task == nullptr) return {};
  Provenance provenance{nearest_visible(top.owner), source_of(top).span};

  // A step is the rest of one equation's reads. What it reads of the input comes after those.
  std::vector<std::pair<Origin, std::size_t>> path{{top, 0}};
  for (std::set<const Value*> seen; !path.empty();) {
    spend_work(1);
    auto& [origin, next] = path.back();
    if (next == origin.reads.size()) {
      add_other_reads(origin, provenance.other_reads);
      path.pop_back();
      continue;
    }
    const Instance read = origin.reads[next++];
    if (!seen.insert(&read.cell()).second) continue;
    Origin inner = is_attribute(read) ? Origin() : evaluator_.origin_of(read);
    if (is_conduit(read, inner)) {
      path.emplace_back(std::move(inner), 0);
    } else {
      provenance.reads.push_back(read);
    }
  }
  return provenance;
}

/// The evaluator does not see these reads, so they are taken from the equation, whichever branch they are in.
void TreeTerms::add_other_reads(const Origin& origin, std::vector<Fact>& reads) const {
  if (origin.task == nullptr || !origin.task->value.action) return;
  const Program& program = compiled_.core.program;
  visit(compiled_.actions[origin.task->value.action].outputs.front(), [&](const Expr& node) {
    if (std::optional<Fact> read = read_of_input(origin, node)) reads.push_back(std::move(*read));
    if (node->kind != ExprKind::global) return;
    const Global& global = program.globals[node->global()];
    // A constant table can be far longer than the rest of the account, and the grammar shows it.
    if (global.is_switch || (!global.is_parameter && program.types[global.type].kind > TypeKind::string))
      return;
    reads.push_back({global.is_parameter ? Fact::Kind::parameter : Fact::Kind::constant, global.name,
                     std::nullopt, global.type, origin.owner.document->context.globals[node->global()]});
  });
}

std::optional<Fact> TreeTerms::read_of_input(const Origin& origin, const Expr& read) const {
  if (read->kind != ExprKind::from_input || read->place() == Place::source) return std::nullopt;
  Document& document = *origin.owner.document;
  const TreePlace* const places = document.places_of(origin.owner.phrase);
  std::vector<Expr> offsets;
  for (const Expr& operand : read->operands) {
    if (operand->kind != ExprKind::kept) return std::nullopt;
    const Cell cell = origin.task->value.inputs[operand->slot()];
    offsets.push_back(build::constant(document.tree.offset_of(places[cell.place], cell.slot), operand->type));
  }
  const Cell cell = origin.task->value.inputs[read->operands.front()->slot()];
  const CoreRule& rule = compiled_.core.rules[document.rule_of(origin.owner.phrase)];
  const SymbolInfo& symbol =
      compiled_.tables.symbols[cell.place == Cell::self ? rule.left : rule.right[cell.place - 1].symbol];
  const Extent extent = document.tree.extent_of(places[cell.place]);
  Fact fact{Fact::Kind::built_in,
            (cell.slot == Cell::end ? "end_" : "") +
                std::string(place_names[static_cast<std::size_t>(read->place())]),
            place_in(document, symbol.role == SymbolRole::hidden ? "(...)" : symbol.name, extent),
            read->type};
  // No pattern matches the empty text, so recovery has inserted such a token.
  if (symbol.role < SymbolRole::pattern || extent.begin < extent.end || !document.is_mended ||
      read->place() != Place::text)
    fact.value =
        evaluate(compiled_.core.program, build::with_operands(read, std::move(offsets)), document.context);
  return fact;
}

}  // namespace agw::workbench
