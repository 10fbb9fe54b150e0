#include "compiler/front/check/productions/implied.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/grammar/combine.hpp"
#include "compiler/front/check/productions/block_scope.hpp"
#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/productions/threading.hpp"

namespace agw::compiler::check {
namespace {

/// Which children have an attribute. A way is one choice of branches and repetitions in the right side.
struct Holders {
  bool always = false;  ///< Every way has one or more.
  /// Up to two such children, from the way that has the most. A repeated child can count as both.
  const Element* first = nullptr;
  const Element* second = nullptr;

  int most() const { return (first != nullptr) + (second != nullptr); }
};

class Implier {
 public:
  Implier(Block& block, AttributeId id)
      : block_(block), draft_(block.draft), id_(id), attribute_(draft_.grammar.attributes[id]) {}

  /// Null after an error, and where the additions are all that there is.
  Expr imply(bool has_additions) {
    if (attribute_.thread_partner) return pass_thread_on();
    const NamedChild* head = block_.children.head();
    if (!attribute_.combiner && head && all_have_it(head->elements)) return copy_from(*head);

    const Holders holders = holders_in(*block_.children.branches()[Children::whole].sequence);
    if (!attribute_.combiner && holders.second) return report_rivals(holders);
    if (has_additions && !holders.first) return attribute_.default_value;
    if (!holders.always && !attribute_.default_value) return report_absence(holders);
    return holders.first ? gather() : attribute_.default_value;
  }

 private:
  Expr pass_thread_on() {
    const std::string& incoming = draft_.grammar.attributes[attribute_.thread_partner].name;
    const Expr threaded = threaded_value(block_, incoming, block_.written.span);
    return threaded ? threaded : read_inherited(draft_, attribute_.thread_partner, block_.written.span);
  }

  AttributeId attribute_of(const Element& element) const {
    return element.symbol ? draft_.find_attribute(element.symbol, attribute_.name) : AttributeId();
  }

  bool all_have_it(const std::vector<const Element*>& elements) const {
    return std::all_of(elements.begin(), elements.end(),
                       [&](const Element* element) { return static_cast<bool>(attribute_of(*element)); });
  }

  Holders holders_in(const Sequence& sequence) const {
    Holders all;
    for (const Element& element : sequence.elements) {
      const Holders part = holders_in(element);
      all.always |= part.always;
      for (const Element* holder : {part.first, part.second}) {
        if (!all.second) (all.first ? all.second : all.first) = holder;
      }
    }
    return all;
  }

  Holders holders_in(const Element& element) const {
    Holders round;
    if (attribute_of(element)) round = {true, &element};
    if (!element.symbol) round.always = true;
    for (const Sequence& branch : element.branches) {
      const Holders way = holders_in(branch);
      const bool always = round.always && way.always;
      if (way.most() > round.most()) round = way;
      round.always = always;
    }

    if (!is_required(element)) round.always = false;
    const Repetition repetition = element.repetition;
    if ((repetition == Repetition::star || repetition == Repetition::plus) && !round.second) {
      round.second = round.first;
    }
    return round;
  }

  Expr copy_from(const NamedChild& head) {
    for (const Element* element : head.elements) {
      if (!can_copy(*element)) return nullptr;
    }
    const std::string& symbol = draft_.grammar.symbols[head.elements.front()->symbol].name;
    const std::string owner = head.elements.size() == 1 ? symbol : "head";
    return read_attribute(block_, head, attribute_.name, owner + "." + attribute_.name, block_.written.span);
  }

  Expr gather() {
    for (const Occurrence& occurrence : block_.children.occurrences()) {
      const AttributeId source = attribute_of(*occurrence.element);
      if (!source) continue;
      if (!can_copy(*occurrence.element)) return nullptr;
      draft_.attribute_is_read[source] = true;
    }
    return build::gathered(id_, {attribute_.type, attribute_.name, block_.written.span});
  }

  bool can_copy(const Element& child) {
    Diagnostic* error =
        draft_.check_copy({child.symbol, attribute_of(child)}, {block_.left, id_}, child.span);
    if (error)
      error->help(
          fmt::format("write an equation, `{} = ...;`, or rename one of the attributes", attribute_.name));
    return error == nullptr;
  }

  const std::string& name_of(SymbolId symbol) const { return draft_.grammar.symbols[symbol].name; }

  Diagnostic& report(const char* reason) {
    // The span of an empty alternative is that of the sign before it.
    std::string right = " " + draft_.sources.excerpt(block_.written.span);
    if (right == " " || right == " ->" || right == " |") right.clear();
    return draft_.diagnostics.error("missing-equation", block_.written.span,
                                    fmt::format("`{} ->{}` has no equation for `{}`, and {}",
                                                name_of(block_.left), right, attribute_.name, reason));
  }

  Expr report_rivals(const Holders& holders) {
    Diagnostic& error = report("more than one child has it");
    const std::string& first = name_of(holders.first->symbol);
    const bool is_repeated = holders.first == holders.second;
    if (is_repeated) {
      error.note(holders.first->span, fmt::format("`{}` has it, and is repeated", first));
    } else {
      error.note(holders.first->span, fmt::format("`{}` has it", first))
          .note(holders.second->span, fmt::format("and so has `{}`", name_of(holders.second->symbol)));
    }
    error.help(
        fmt::format("write `{{ {} = ...; }}`{}, or declare the attribute with `combine` to fold them all",
                    attribute_.name, is_repeated ? "" : ", mark the child to copy from with `^`"));
    return nullptr;
  }

  Expr report_absence(const Holders& holders) {
    Diagnostic& error = report(holders.first ? "there may be no child to copy it from" : "no child has it");
    if (holders.first) {
      error.note(holders.first->span,
                 fmt::format("`{}` has it, but may be absent", name_of(holders.first->symbol)));
    }
    error.note(attribute_.span, fmt::format("`{}` is declared here, with no default", attribute_.name))
        .help(fmt::format("write `{{ {0} = ...; }}`, or give it a default: `syn {0}: {1} = ... on ...;`",
                          attribute_.name, draft_.type_text(attribute_.type)));
    return nullptr;
  }

  Block& block_;
  Draft& draft_;
  AttributeId id_;
  const Attribute& attribute_;
};

Expr with_additions(const Draft& draft, const BlockDefinition& definition) {
  Expr sum = definition.value;
  for (const Expr& addition : definition.additions)
    sum = sum ? combined(draft.grammar.attributes[definition.attribute], sum, addition) : addition;
  return sum;
}

/// Whether a gap may give the attribute to a child, which would change the equation that is implied.
bool may_come_from_gap(const Block& block, const std::string& attribute) {
  const Draft& draft = block.draft;
  const auto may_gain_it = [&](const Occurrence& occurrence) {
    const SymbolId child = occurrence.element->symbol;
    return child && draft.grammar.symbols[child].kind == SymbolKind::nonterminal &&
           !draft.find_attribute(child, attribute);
  };
  return !draft.gaps.empty() && std::ranges::any_of(block.children.occurrences(), may_gain_it) &&
         draft.gaps.accounts_for(NameKind::attribute, {{}, attribute});
}

}  // namespace

void imply_equations(Block& block, bool reliable) {
  Draft& draft = block.draft;
  const NamedChild* head = block.children.head();
  if (head && head->elements.empty()) reliable = false;

  const std::vector<AttributeId>& attributes = draft.grammar.symbols[block.left].attributes;
  for (std::size_t position = 0; position < attributes.size(); ++position) {
    BlockDefinition& definition = block.definitions[position];
    if (!definition.value && reliable && !draft.doubtful_attributes.contains(definition.name) &&
        !may_come_from_gap(block, definition.name)) {
      definition.value = Implier(block, attributes[position]).imply(!definition.additions.empty());
    }
    if (!definition.additions.empty()) definition.value = with_additions(draft, definition);
    if (!definition.value) definition.value = draft.typer.invalid();
  }
}

}  // namespace agw::compiler::check
