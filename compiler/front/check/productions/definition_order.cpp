#include "compiler/front/check/productions/definition_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/front/check/productions/threading.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::size_t most_notes = 8;
/// The most definitions that may each read the one before. Planning recurses along such a chain, so it must
/// be bounded.
constexpr std::uint32_t longest_chain = 10'000;

/// What each definition must come after. A circle is cut wherever it reads a `fixpoint` attribute of `self`.
Graph dependencies(const Block& block) {
  Graph graph;
  for (const BlockDefinition& definition : block.definitions) {
    Reads& reads = graph.emplace_back(equations_threaded_to(block, definition.value));
    reads.insert(reads.end(), definition.reads.begin(), definition.reads.end());
  }

  const auto has_fixpoint = [&](std::uint32_t index) {
    const AttributeId attribute = block.definitions[index].attribute;
    return attribute && !block.definitions[index].inherited_equation &&
           block.draft.grammar.attributes[attribute].fixpoint;
  };
  for (const std::vector<std::uint32_t>& members : find_components(graph).members) {
    const std::set<std::uint32_t> circle(members.begin(), members.end());
    for (const std::uint32_t member : members)
      std::erase_if(graph[member],
                    [&](std::uint32_t read) { return circle.contains(read) && has_fixpoint(read); });
  }
  return graph;
}

void report_cycle(const Block& block, const Graph& graph, std::uint32_t first) {
  std::vector<const BlockDefinition*> steps;
  std::vector<std::string> names;
  for (const std::uint32_t index : shortest_path(graph, first, first)) {
    const BlockDefinition& definition = block.definitions[index];
    if (!definition.is_named) continue;
    steps.push_back(&definition);
    names.push_back(definition.name);
  }

  Diagnostic& error = block.draft.diagnostics.error(
      "circular-definition", steps.front()->span,
      fmt::format("`{}` is defined in terms of itself: {}", names.front(), chain_text(names)));
  for (std::size_t i = 1; i + 1 < steps.size() && i <= most_notes; ++i) {
    error.note(steps[i]->span, fmt::format("`{}` reads `{}`", names[i], names[i + 1]));
  }
  const AttributeId attribute = steps.front()->inherited_equation ? AttributeId() : steps.front()->attribute;
  if (steps.size() == 2 && attribute && block.draft.grammar.attributes[attribute].combiner) {
    error.help(fmt::format("to add to the children's part, write `{} += ...;`", names.front()));
    return;
  }
  error.help(fmt::format("{}{}",
                         steps.size() == 2 ? "to build on a child's value, name that child instead"
                                           : "compute one of them from the children alone",
                         attribute ? "; to iterate, declare the attribute with `fixpoint`" : ""));
}

/// Reports the definitions that depend on themselves, and returns whether there are any.
bool report_cycles(const Block& block, const Graph& graph, const Components& components) {
  // A pattern's subject has no name, and lies on a cycle only with one of its variables.
  const auto rank = [&](std::uint32_t index) {
    return std::pair(!block.definitions[index].is_named, block.definitions[index].span);
  };

  bool found = false;
  for (const std::vector<std::uint32_t>& members : components.members) {
    if (!components.on_cycle[members.front()]) continue;
    found = true;
    report_cycle(block, graph, *std::min_element(members.begin(), members.end(), [&](auto a, auto b) {
                   return rank(a) < rank(b);
                 }));
  }
  return found;
}

/// Reports a chain of definitions longer than `longest_chain`, and returns whether there is one. The graph
/// must have no cycle.
bool report_long_chain(const Block& block, const Graph& graph, const Components& components) {
  std::vector<std::uint32_t> lengths(graph.size(), 1);
  for (const std::vector<std::uint32_t>& members : components.members) {
    const std::uint32_t index = members.front();
    for (const std::uint32_t read : graph[index])
      lengths[index] = std::max(lengths[index], lengths[read] + 1);
    if (lengths[index] <= longest_chain) continue;
    block.draft.diagnostics
        .error("deep-lets", block.definitions[index].span,
               fmt::format("more than {} `let`s and equations in a chain each read the one before",
                           longest_chain))
        .help("no option raises this limit; compute the steps in a recursive function");
    return true;
  }
  return false;
}

void renumber(const Block& block, Production& production, const std::vector<std::uint32_t>& positions) {
  const auto move_reads = [&](Expr& expression) {
    if (!expression) return;
    expression = rewrite(expression, [&](const Expr& node) -> Expr {
      if (node->kind != ExprKind::defined || positions[node->definition()] == node->definition())
        return nullptr;
      return build::defined(positions[node->definition()], leaf_of(node));
    });
  };

  for (Definition& definition : production.definitions) move_reads(definition.value);
  for (const Occurrence& occurrence : block.children.occurrences()) {
    for (Expr& equation : occurrence.element->inherited_equations) move_reads(equation);
  }
  for (const Branch& branch : block.children.branches()) {
    for (Condition& condition : branch.sequence->conditions) {
      move_reads(condition.test);
      move_reads(condition.message);
    }
  }
}

}  // namespace

Expr with_lets_of_branch(const Block& block, Expr expression, const Reads& reads) {
  const auto is_of_branch = [&](std::uint32_t index) {
    return block.definitions[index].branch != Children::whole;
  };
  std::set<std::uint32_t> needed;
  for (Reads pending = reads; !pending.empty();) {
    const std::uint32_t index = pending.back();
    pending.pop_back();
    if (!is_of_branch(index) || !needed.insert(index).second) continue;
    pending.insert(pending.end(), block.definitions[index].reads.begin(),
                   block.definitions[index].reads.end());
  }
  if (needed.size() > syntax::max_depth) {
    block.draft.diagnostics
        .error("deep-lets", expression->span,
               fmt::format("a statement in a branch can rest on at most {} `let`s", syntax::max_depth))
        .help("no option raises this limit; make the group a symbol of its own");
    return expression;
  }

  // A `let` gets its local when its check ends, which is after those of all that it reads.
  std::vector<const BlockDefinition*> lets;
  for (const std::uint32_t index : needed) lets.push_back(&block.definitions[index]);
  std::sort(lets.begin(), lets.end(), [](auto* a, auto* b) { return a->local.number > b->local.number; });
  for (const BlockDefinition* let : lets) expression = build::let(let->local, let->value, expression);
  return expression;
}

void order_definitions(Block& block, Production& production) {
  const Graph graph = dependencies(block);
  const Components components = find_components(graph);
  if (report_cycles(block, graph, components) || report_long_chain(block, graph, components)) return;

  std::vector<std::uint32_t> positions(graph.size());
  for (const std::vector<std::uint32_t>& members : components.members) {
    const BlockDefinition& definition = block.definitions[members.front()];
    if (definition.branch != Children::whole) continue;
    positions[members.front()] = static_cast<std::uint32_t>(production.definitions.size());
    production.definitions.push_back(
        {definition.name, definition.value, definition.span, definition.inherited_equation != nullptr});
  }

  const std::size_t attribute_count = block.draft.grammar.symbols[block.left].attributes.size();
  production.results.assign(positions.begin(), positions.begin() + attribute_count);
  renumber(block, production, positions);
}

}  // namespace agw::compiler::check
