#include "compiler/late/refusals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/late/order.hpp"

namespace agw::compiler {
namespace {

/// Tells, one source line a link, why an attribute is late.
class ChainWriter {
 public:
  ChainWriter(const Core& core, const Grammar& grammar, const BySlot<bool>& late)
      : core_(core), grammar_(grammar), late_(late), rules_(rules_by_left(core)) {}

  std::string name(SymbolId symbol, std::size_t slot) const {
    const CoreSymbol& owner = core_.symbols[symbol];
    return owner.role == SymbolRole::hidden ? owner.slot(slot).name
                                            : owner.name + "." + owner.slot(slot).name;
  }

  /// Where the equation stands, or else its production.
  Span span_of(const CoreRule& rule, const Expr& value) const {
    const Span span = value->kind == ExprKind::defined ? rule.definitions[value->index].span : Span();
    return span.file ? span : grammar_.productions[rule.source].span;
  }

  /// Follows a shortest chain of equations down to an attribute that is inherited or declared late.
  void explain(SymbolId symbol, std::uint32_t slot, Diagnostic& error) const {
    struct Link {
      SymbolId symbol;
      std::uint32_t slot;
      std::size_t previous;
      Span span;
    };
    std::vector<Link> links{{symbol, slot, 0, {}}};
    std::set<std::pair<SymbolId, std::uint32_t>> seen{{symbol, slot}};
    std::size_t last = 0;
    for (; !is_declared(links[last].symbol, links[last].slot); ++last) {
      for (const RuleId id : rules_[links[last].symbol]) {
        const CoreRule& rule = core_.rules[id];
        const RuleReads reads(core_, rule);
        const Expr& value = rule.results[links[last].slot];
        for (const AttributeUse read : reads.of(value).occurrences) {
          const SymbolId owner = reads.symbol_of(read);
          if (late_[owner][read.slot] && seen.emplace(owner, read.slot).second)
            links.push_back({owner, read.slot, last, span_of(rule, value)});
        }
      }
    }
    std::vector<std::size_t> chain;
    for (std::size_t link = last; link != 0; link = links[link].previous) chain.insert(chain.begin(), link);
    for (const std::size_t index : chain) {
      const Link& link = links[index];
      const std::string reader = name(links[link.previous].symbol, links[link.previous].slot);
      if (reader != name(link.symbol, link.slot))
        error.note(link.span, fmt::format("`{}` depends on `{}`", reader, name(link.symbol, link.slot)));
    }
    note_declaration(links[last].symbol, links[last].slot, error);
  }

 private:
  bool is_declared(SymbolId id, std::uint32_t slot) const {
    const CoreSymbol& symbol = core_.symbols[id];
    return slot >= symbol.attributes.size() || std::ranges::count(symbol.declared_late, slot) > 0;
  }

  void note_declaration(SymbolId id, std::uint32_t slot, Diagnostic& error) const {
    if (core_.symbols[id].role == SymbolRole::hidden) return;
    const Symbol& symbol = grammar_.symbols[id];
    const bool inherited = slot >= symbol.attributes.size();
    const AttributeId attribute =
        inherited ? symbol.inherited[slot - symbol.attributes.size()] : symbol.attributes[slot];
    error.note(grammar_.attributes[attribute].span,
               fmt::format("`{}` is {}, so it is not known during the parse", name(id, slot),
                           inherited ? "inherited" : "declared `late`"));
  }

  const Core& core_;
  const Grammar& grammar_;
  const BySlot<bool>& late_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
};

struct Wait {
  std::string inherited;
  Span span;
  SymbolId symbol;
  std::uint32_t slot = 0;
};

/// One equation by which the child `heir` waits for the child `source`.
Wait find_wait(const Core& core, const CoreRule& rule, const ChainWriter& writer, const BySlot<bool>& late,
               std::uint32_t heir, std::uint32_t source) {
  const RuleReads reads(core, rule);
  const Child& child = rule.right[heir];
  const std::size_t first = core.symbols[child.symbol].attributes.size();
  for (std::size_t index = 0;; ++index) {
    const Expr& bequest = child.bequests.at(index);
    for (const AttributeUse read : reads.of(bequest).occurrences) {
      if (read.position != source || !late[reads.symbol_of(read)][read.slot]) continue;
      return {writer.name(child.symbol, first + index), writer.span_of(rule, bequest), reads.symbol_of(read),
              read.slot};
    }
  }
}

}  // namespace

void refuse_circles(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                    Diagnostics& diagnostics) {
  const ChainWriter writer(core, grammar, late);
  std::set<ProductionId> reported;
  for (const CoreRule& rule : core.rules) {
    if (std::ranges::all_of(rule.right, [](const Child& child) { return child.bequests.empty(); })) continue;
    const Graph graph = waits_for(rule, RuleReads(core, rule), late);
    std::vector<std::uint32_t> circle;
    for (std::uint32_t child = 0; circle.empty() && child < graph.size(); ++child)
      circle = shortest_path(graph, child, child);
    if (circle.empty() || !reported.insert(rule.source).second) continue;

    std::vector<Wait> waits;
    std::string chain;
    for (std::size_t link = 0; link + 1 < circle.size(); ++link) {
      const Wait& wait =
          waits.emplace_back(find_wait(core, rule, writer, late, circle[link], circle[link + 1]));
      chain += fmt::format("`{}` needs `{}`, which is known only after ", wait.inherited,
                           writer.name(wait.symbol, wait.slot));
    }
    Diagnostic& error = diagnostics.error(
        "unschedulable", waits.front().span,
        fmt::format("these attributes have no order of evaluation: {}`{}`", chain, waits.front().inherited));
    for (const Wait& wait : waits) {
      if (&wait != &waits.front())
        error.note(wait.span,
                   fmt::format("`{}` depends on `{}`", wait.inherited, writer.name(wait.symbol, wait.slot)));
      writer.explain(wait.symbol, wait.slot, error);
    }
    error.help(
        "a child is visited once, with all its inherited values; they can read only what it computes during "
        "the parse");
  }
}

void refuse_late_choices(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                         Diagnostics& diagnostics) {
  const ChainWriter writer(core, grammar, late);
  for (const SymbolId id : grammar.symbols.ids()) {
    const auto check = [&](std::uint32_t slot, Span span, std::string_view choice) {
      if (!late[id][slot]) return;
      Diagnostic& error = diagnostics.error(
          "late-choice", span,
          fmt::format("a {} chooses among readings during the parse, but `{}` is computed only afterwards",
                      choice, writer.name(id, slot)));
      writer.explain(id, slot, error);
      error.help("choose by an attribute that depends on nothing inherited or late, or use a condition");
    };
    const CoreSymbol& symbol = core.symbols[id];
    for (std::size_t index = 0; index < symbol.partitions.size(); ++index) {
      check(symbol.partitions[index].slot, grammar.symbols[id].partitions[index].span, "partition");
    }
    if (symbol.preferred) check(symbol.preferred.slot, grammar.symbols[id].preference->span, "preference");
  }
}

}  // namespace agw::compiler
