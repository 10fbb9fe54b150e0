#include "workbench/explain/explain.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "agw/detail/value/memory.hpp"
#include "workbench/explain/statements.hpp"
#include "workbench/explain/tree_terms.hpp"
#include "workbench/suite/lexicon_entry.hpp"

namespace agw::workbench {
namespace {

class Explainer {
 public:
  Explainer(const Compiled& compiled, const Sources& sources, TreeEvaluator& evaluator)
      : compiled_(compiled),
        grammar_(compiled.grammar),
        sources_(sources),
        terms_(compiled, sources, evaluator) {}

  /// Breadth first, so that each fact is met at its least depth.
  Account run(std::span<const Instance> subjects, std::uint64_t depth) && {
    for (const Instance subject : subjects) account_.subjects.push_back(fact_for(subject, 0));
    for (; !open_.empty() && open_.front().depth < depth; open_.pop_front()) {
      heap::require_room(account_.facts.size() * 2 * sizeof(Fact), "the facts of the explanation");
      Reason reason = reason_for(open_.front());
      account_.facts[open_.front().fact].reason = std::move(reason);
    }
    return std::move(account_);
  }

 private:
  struct Open {
    Instance instance;
    std::size_t fact;
    std::uint64_t depth;
  };

  std::size_t fact_for(Instance instance, std::uint64_t depth) {
    const auto [known, is_new] = facts_.try_emplace(&instance.cell(), account_.facts.size());
    if (is_new) {
      account_.facts.push_back(terms_.fact_of(instance));
      open_.push_back({instance, known->second, depth});
    }
    return known->second;
  }

  void add_reads(Provenance& provenance, std::uint64_t depth, Reason& reason) {
    for (const Instance read : provenance.reads) reason.reads.push_back(fact_for(read, depth));
    std::set<std::tuple<std::string, std::string, std::uint32_t, std::uint32_t>> seen;
    for (Fact& read : provenance.other_reads) {
      const PhrasePlace place = read.phrase.value_or(PhrasePlace());
      if (!seen.emplace(read.name, place.symbol, place.begin.line, place.begin.column).second) continue;
      reason.reads.push_back(account_.facts.size());
      account_.facts.push_back(std::move(read));
    }
  }

  /// The declaration of an instance that is an attribute, and no `let`.
  const Attribute& attribute_of(Instance instance) const {
    const SymbolId id = instance.node.document->symbol_of(instance.node.phrase);
    const SymbolId original = compiled_.core.symbols[id].variant_of;
    const Symbol& symbol = grammar_.symbols[original ? original : id];
    const std::size_t synthesized = symbol.attributes.size();
    return grammar_.attributes[instance.slot < synthesized ? symbol.attributes[instance.slot]
                                                           : symbol.inherited[instance.slot - synthesized]];
  }

  Reason reason_for(Open open) {
    Provenance provenance = terms_.provenance_of(open.instance);
    if (provenance.owner.document == nullptr) return {Reason::Kind::default_value};
    const Production& production = grammar_.productions[terms_.production_of(provenance.owner)];
    // Entries with constant values share one production, whose place is that of only the first.
    if (is_lexicon_entry(grammar_, production) && provenance.reads.empty() && provenance.other_reads.empty())
      return {Reason::Kind::lexicon};

    Reason reason{.production = quote_production(production, grammar_, sources_)};
    const Fact::Kind kind = account_.facts[open.fact].kind;
    add_reads(provenance, open.depth + 1, reason);
    if (!provenance.written.file) {
      reason.kind = implied_kind(attribute_of(open.instance), provenance);
    } else if (kind == Fact::Kind::let && account_.facts[open.fact].name.find('.') == std::string::npos) {
      reason.equations = {quote_let(provenance.written, sources_)};
    } else {
      reason.equations = {quote_equation(provenance.written, sources_)};
      if (kind == Fact::Kind::synthesized)
        note_additions(production.definitions[production.results[open.instance.slot]], reason);
    }
    return reason;
  }

  static Reason::Kind implied_kind(const Attribute& attribute, const Provenance& provenance) {
    if (provenance.reads.empty()) return Reason::Kind::default_value;
    if (attribute.thread_partner) return Reason::Kind::thread;
    return attribute.combiner ? Reason::Kind::fold : Reason::Kind::copy;
  }

  /// The first statement stays if it is an `=`, to which the others add.
  void note_additions(const Definition& definition, Reason& reason) const {
    for (Quotation& addition : quote_additions(definition, sources_)) {
      if (addition.span == reason.equations.front().span) {
        reason.kind = Reason::Kind::addition;
      } else {
        reason.equations.push_back(std::move(addition));
      }
    }
  }

  const Compiled& compiled_;
  const Grammar& grammar_;
  const Sources& sources_;
  TreeTerms terms_;
  Account account_;
  std::map<const Value*, std::size_t> facts_;  ///< By their cells.
  std::deque<Open> open_;
};

}  // namespace

Account explain_values(const Compiled& compiled, const Sources& sources, TreeEvaluator& evaluator,
                       std::span<const Instance> subjects, std::uint64_t depth) {
  return Explainer(compiled, sources, evaluator).run(subjects, depth);
}

}  // namespace agw::workbench
