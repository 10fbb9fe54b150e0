#include "compiler/front/check/productions/threading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/forms/grammar/threads.hpp"

namespace agw::compiler::check {
namespace {

AttributeId thread_of_children(const Block& block, const std::string& name) {
  return find_thread(block.draft.grammar, *block.children.branches()[Children::whole].sequence, name);
}

std::optional<std::uint32_t> written_equation(const Block& block, const Element& element,
                                              const std::string& name) {
  const auto found =
      block.inherited_equations.find({&element, find_thread(block.draft.grammar, element.symbol, name)});
  return found == block.inherited_equations.end() ? std::nullopt : std::optional(found->second);
}

/// `end` is the number of an occurrence, or their count. An equation's value passes a child that is absent.
void add_equations_before(const Block& block, std::size_t end, const std::string& name, Reads& found) {
  for (std::size_t index = end; index-- > 0;) {
    const Occurrence& earlier = block.children.occurrences()[OccurrenceId(index)];
    if (!find_thread(block.draft.grammar, earlier.element->symbol, name)) continue;
    if (!is_required(*earlier.element)) {
      if (const auto equation = written_equation(block, *earlier.element, name)) found.push_back(*equation);
    } else if (earlier.branch == Children::whole ||
               end < block.children.branches()[earlier.branch].end.index) {
      return;
    }
  }
}

}  // namespace

Expr threaded_value(Block& block, const std::string& name, Span span) {
  const AttributeId thread = thread_of_children(block, name);
  return thread ? build::gathered(thread, {block.draft.grammar.attributes[thread].type, name, span})
                : nullptr;
}

bool needs_first_value(const Block& block, const Element& first, AttributeId incoming) {
  const std::vector<Element>& outermost = block.children.branches()[Children::whole].sequence->elements;
  const bool is_outermost =
      std::ranges::any_of(outermost, [&](const Element& element) { return &element == &first; });
  return !is_outermost || !block.inherited_equations.contains({&first, incoming});
}

void check_thread_type(Block& block, SymbolId child, AttributeId incoming, Span span) {
  Draft& draft = block.draft;
  const Attribute& here = draft.grammar.attributes[incoming];
  const Attribute& first = draft.grammar.attributes[thread_of_children(block, here.name)];
  if (!draft.types_clash(here.type, first.type)) return;
  draft.diagnostics
      .error("copy-type", span,
             fmt::format("`{}` cannot be threaded through `{}`, because its type differs there", here.name,
                         draft.grammar.symbols[child].name))
      .note(first.span, fmt::format("on an earlier child it is `{}`", draft.type_text(first.type)))
      .note(here.span, fmt::format("and on this one it is `{}`", draft.type_text(here.type)))
      .help("rename one of the threads");
}

Expr read_incoming(Block& block, const NamedChild& child, const std::string& name, std::string spelling,
                   Span span) {
  Grammar& grammar = block.draft.grammar;
  const auto has_it = [&](const Element* element) {
    return static_cast<bool>(find_thread(grammar, element->symbol, name));
  };
  if (!std::ranges::all_of(child.elements, has_it)) return nullptr;
  const AttributeId thread = thread_of_children(block, name);
  const TypeId type = lifted_type(grammar.program.types, grammar.attributes[thread].type, child.shape);
  return build::child(child.name, thread, {type, std::move(spelling), span});
}

Reads equations_threaded_to(const Block& block, const Expr& expression) {
  Reads found;
  if (!expression || block.inherited_equations.empty()) return found;
  const auto& occurrences = block.children.occurrences();
  visit(expression, [&](const Expr& read) {
    if (!reads_thread(block.draft.grammar, read)) return;
    const std::string& name = block.draft.grammar.attributes[read->attribute()].name;
    if (read->kind == ExprKind::gathered) return add_equations_before(block, occurrences.size(), name, found);
    for (const OccurrenceId id : occurrences.ids()) {
      if (!is_named(*occurrences[id].element, read->child_name())) continue;
      if (const auto equation = written_equation(block, *occurrences[id].element, name)) {
        found.push_back(*equation);
      } else {
        add_equations_before(block, id.index, name, found);
      }
    }
  });
  return found;
}

}  // namespace agw::compiler::check
