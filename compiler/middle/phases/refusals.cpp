#include "compiler/middle/phases/refusals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/middle/phases/order.hpp"

namespace agw::compiler {
namespace {

/// One step of the explanation of why an attribute is late: the equation of `reader` reads `read`.
struct Reliance {
  Span span;
  std::string reader;
  std::string read;
};

void note_reliance(const Reliance& link, Diagnostic& error) {
  const std::string text = fmt::format("`{}` depends on `{}`", link.reader, link.read);
  const auto is_same = [&](const Diagnostic::Note& note) {
    return note.span.begin == link.span.begin && note.message == text;
  };
  if (link.reader != link.read && std::ranges::none_of(error.notes, is_same)) error.note(link.span, text);
}

/// The read of `target` in an expression or, failing that, of a definition that leads to it.
Expr read_towards(const Expr& expression, AttributeUse target, const RuleReads& reads) {
  Expr found;
  visit(expression, [&](const Expr& node) {
    if (!node->operands.empty() || !reads.of(node).contains(target)) return;
    if (!found || (found->kind == ExprKind::defined && node->kind != ExprKind::defined)) found = node;
  });
  return found;
}

/// Explains why an attribute is late, by the chain of equations through which it reads a late one. Each
/// equation becomes a note that shows its line.
class ChainWriter {
 public:
  ChainWriter(const Core& core, const Grammar& grammar, const BySlot<bool>& late)
      : core_(core), grammar_(grammar), late_(late), rules_(rules_by_left(core)) {}

  std::string name(SymbolId symbol, std::size_t slot) const {
    const CoreSymbol& owner = core_.symbols[symbol];
    return owner.role == SymbolRole::hidden ? owner.slot(slot).name
                                            : owner.name + "." + owner.slot(slot).name;
  }

  /// The equations of one rule through which `value` reads `target`. The last read keeps its spelling.
  std::vector<Reliance> trace(const CoreRule& rule, Expr value, AttributeUse target,
                              std::string reader) const {
    const RuleReads reads(core_, rule);
    std::vector<Reliance> links{{grammar_.productions[rule.source].span, std::move(reader)}};
    for (bool first = true; value->kind == ExprKind::defined; first = false) {
      const CoreDefinition& definition = rule.definitions[value->definition()];
      if (definition.span.file && first) {
        links.back().span = definition.span;
      } else if (definition.span.file) {
        links.back().read = definition.name;
        links.push_back({definition.span, definition.name});
      }
      value = read_towards(definition.value, target, reads);
    }
    links.back().read = read_towards(value, target, reads)->name;
    return links;
  }

  /// Follows a shortest chain of equations down to an attribute that is inherited or declared late.
  void explain(SymbolId symbol, std::uint32_t slot, Diagnostic& error) const {
    struct Link {
      SymbolId symbol;
      std::uint32_t slot;
      std::size_t previous;
      std::vector<Reliance> equations;
    };
    std::vector<Link> links{{symbol, slot, 0, {}}};
    std::set<std::pair<SymbolId, std::uint32_t>> seen{{symbol, slot}};
    std::size_t last = 0;
    for (; !is_declared(links[last].symbol, links[last].slot); ++last) {
      for (const RuleId id : rules_[links[last].symbol]) {
        const CoreRule& rule = core_.rules[id];
        const RuleReads reads(core_, rule);
        const Expr& value = rule.results[links[last].slot];
        for (const AttributeUse read : reads.of(value)) {
          const SymbolId owner = reads.symbol_of(read);
          if (!late_[owner][read.slot] || !seen.emplace(owner, read.slot).second) continue;
          links.push_back(
              {owner, read.slot, last, trace(rule, value, read, name(rule.left, links[last].slot))});
          links.back().equations.back().read = name(owner, read.slot);
        }
      }
    }
    std::vector<std::size_t> chain;
    for (std::size_t link = last; link != 0; link = links[link].previous) chain.insert(chain.begin(), link);
    for (const std::size_t index : chain) {
      for (const Reliance& equation : links[index].equations) note_reliance(equation, error);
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
    const std::string text = fmt::format("`{}` is {}, so it is not known during the parse", name(id, slot),
                                         inherited ? "inherited" : "declared `late`");
    if (std::ranges::count(error.notes, text, &Diagnostic::Note::message) == 0)
      error.note(grammar_.attributes[attribute].span, text);
  }

  const Core& core_;
  const Grammar& grammar_;
  const BySlot<bool>& late_;
  IdVector<SymbolId, std::vector<RuleId>> rules_;
};

struct Wait {
  std::vector<Reliance> equations;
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
    const Expr& equation = child.inherited_equations.at(index);
    for (const AttributeUse read : reads.of(equation)) {
      if (read.position != source || !late[reads.symbol_of(read)][read.slot]) continue;
      const std::string reader = equation->kind == ExprKind::defined
                                     ? rule.definitions[equation->definition()].name
                                     : writer.name(child.symbol, first + index);
      return {writer.trace(rule, equation, read, reader), reads.symbol_of(read), read.slot};
    }
  }
}

}  // namespace

void refuse_circles(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                    Diagnostics& diagnostics) {
  const ChainWriter writer(core, grammar, late);
  std::set<ProductionId> reported;
  for (const CoreRule& rule : core.rules) {
    if (std::ranges::all_of(rule.right, [](const Child& child) { return child.inherited_equations.empty(); }))
      continue;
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
      chain += fmt::format("{}`{}` needs `{}`", link == 0 ? "" : ", ", wait.equations.front().reader,
                           wait.equations.back().read);
    }
    const Reliance& first = waits.front().equations.front();
    Diagnostic& error = diagnostics.error(
        "unschedulable", first.span,
        fmt::format("circular dependency: {}, which is computed only after `{}`", chain, first.reader));
    for (const Wait& wait : waits) {
      for (const Reliance& equation : wait.equations) {
        if (waits.size() > 1 || wait.equations.size() > 1) note_reliance(equation, error);
      }
      writer.explain(wait.symbol, wait.slot, error);
    }
    error.help(core.symbols[rule.right[circle.front()].symbol].role == SymbolRole::hidden
                   ? "all rounds of a repetition inherit the same values, at once; to pass a value from one "
                     "round to the next, write the list as a recursive symbol"
                   : "a child gets all its inherited values before it computes anything late; let them read "
                     "only its early attributes, or siblings that do not wait for it");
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
