#include "compiler/middle/phases/refusals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "compiler/forms/expression/build.hpp"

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

  /// Follows a shortest chain of equations down to an attribute that is late by its declaration.
  void explain(SymbolId symbol, std::uint32_t slot, Diagnostic& error) const {
    const auto end = follow(
        symbol, slot, [&](Slot found) { return !why_declared_late(found).empty(); }, error);
    if (!end) {
      error.note(grammar_.symbols[symbol].span,
                 fmt::format("`{}` reads a node, so it is not known during the parse", name(symbol, slot)));
    } else if (core_.symbols[end->first].role != SymbolRole::hidden) {
      error.note(declaration_of(*end), fmt::format("`{}` is {}, so it is not known during the parse",
                                                   name(end->first, end->second), why_declared_late(*end)));
    }
  }

  /// The same down to an inherited attribute, and to one of this name if it can.
  void explain_circle(SymbolId symbol, std::uint32_t slot, const std::string& inherited,
                      Diagnostic& error) const {
    const auto is_inherited = [&](Slot found) {
      return found.second >= core_.symbols[found.first].attributes.size();
    };
    const auto is_the_one = [&](Slot found) {
      return is_inherited(found) && core_.symbols[found.first].slot(found.second).name == inherited;
    };
    if (!follow(symbol, slot, is_the_one, error)) follow(symbol, slot, is_inherited, error);
  }

 private:
  using Slot = std::pair<SymbolId, std::uint32_t>;

  /// Notes the equations on the way to the nearest goal, and gives that.
  std::optional<Slot> follow(SymbolId symbol, std::uint32_t slot, const std::function<bool(Slot)>& is_goal,
                             Diagnostic& error) const {
    struct Link {
      Slot slot;
      std::size_t previous;
      std::vector<Reliance> equations;
    };
    std::vector<Link> links{{{symbol, slot}, 0, {}}};
    std::set<Slot> seen{{symbol, slot}};
    std::size_t last = 0;
    for (; last < links.size() && !is_goal(links[last].slot); ++last) {
      const auto [left, result] = links[last].slot;
      if (result >= core_.symbols[left].attributes.size()) continue;
      for (const RuleId id : rules_[left]) {
        const CoreRule& rule = core_.rules[id];
        const RuleReads reads(core_, rule);
        for (const AttributeUse read : reads.of(rule.results[result])) {
          const SymbolId owner = reads.symbol_of(read);
          if (!late_[owner][read.slot] || !seen.emplace(owner, read.slot).second) continue;
          links.push_back(
              {{owner, read.slot}, last, trace(rule, rule.results[result], read, name(left, result))});
          links.back().equations.back().read = name(owner, read.slot);
        }
      }
    }
    if (last == links.size()) return std::nullopt;
    std::vector<std::size_t> chain;
    for (std::size_t link = last; link != 0; link = links[link].previous) chain.insert(chain.begin(), link);
    for (const std::size_t index : chain) {
      for (const Reliance& equation : links[index].equations) note_reliance(equation, error);
    }
    return links[last].slot;
  }

  /// Empty if its declaration does not make it late.
  std::string_view why_declared_late(Slot slot) const {
    const CoreSymbol& symbol = core_.symbols[slot.first];
    if (slot.second >= symbol.attributes.size()) return "inherited";
    if (symbol.seeds.contains(slot.second)) return "declared with `fixpoint`";
    return std::ranges::count(symbol.declared_late, slot.second) > 0 ? "declared `late`" : "";
  }

  Span declaration_of(Slot slot) const {
    const Symbol& symbol = grammar_.symbols[slot.first];
    const std::size_t synthesized = symbol.attributes.size();
    return grammar_
        .attributes[slot.second < synthesized ? symbol.attributes[slot.second]
                                              : symbol.inherited[slot.second - synthesized]]
        .span;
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

Wait wait_of(const Core& core, const CoreRule& rule, const ChainWriter& writer, CircleLink link) {
  const Child& child = rule.right[link.heir.position];
  const Expr& equation =
      child.inherited_equations[link.heir.slot - core.symbols[child.symbol].attributes.size()];
  const std::string reader = equation->kind == ExprKind::defined
                                 ? rule.definitions[equation->definition()].name
                                 : writer.name(child.symbol, link.heir.slot);
  return {writer.trace(rule, equation, link.read, reader), rule.right[link.read.position].symbol,
          link.read.slot};
}

}  // namespace

void refuse_circles(const Core& core, const Grammar& grammar, const BySlot<bool>& late,
                    const std::vector<Circle>& circles, Diagnostics& diagnostics) {
  const ChainWriter writer(core, grammar, late);
  for (const auto& [id, links] : circles) {
    const CoreRule& rule = core.rules[id];
    std::vector<Wait> waits;
    std::string chain;
    for (const CircleLink link : links) {
      const Wait& wait = waits.emplace_back(wait_of(core, rule, writer, link));
      chain += fmt::format("{}`{}` needs `{}`", chain.empty() ? "" : ", ", wait.equations.front().reader,
                           wait.equations.back().read);
    }
    const Reliance& first = waits.front().equations.front();
    Diagnostic& error = diagnostics.error(
        "unschedulable", first.span,
        fmt::format("circular dependency: {}, which is computed only after `{}`", chain, first.reader));
    for (std::size_t link = 0; link < links.size(); ++link) {
      for (const Reliance& equation : waits[link].equations) {
        if (waits.size() > 1 || waits[link].equations.size() > 1) note_reliance(equation, error);
      }
      const AttributeUse next = links[(link + 1) % links.size()].heir;
      writer.explain_circle(waits[link].symbol, waits[link].slot,
                            core.symbols[waits[link].symbol].slot(next.slot).name, error);
    }
    error.help(
        core.symbols[rule.right[links.front().heir.position].symbol].role == SymbolRole::hidden
            ? "all rounds of a repetition inherit the same values; to pass a value from one round to the "
              "next, declare it with `thread`"
            : "compute one of these from something else or, if the circle is meant, declare one of its "
              "attributes with `fixpoint`");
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
