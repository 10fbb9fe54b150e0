#include "compiler/front/check/declarations/symbol_sets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/forms/grammar/components.hpp"
#include "compiler/front/check/declarations/symbols.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::check {
namespace {

using Sets = std::vector<const syntax::SymbolSetDeclaration*>;

bool declare_set(Draft& draft, const syntax::SymbolSetDeclaration& set) {
  const syntax::Name& name = set.name;
  Span earlier;
  if (const SymbolId symbol = draft.find_symbol(name.text)) {
    earlier = draft.grammar.symbols[symbol].span;
  } else if (const auto [found, is_new] = draft.symbol_sets.emplace(name.text, &set); !is_new) {
    earlier = found->second->name.span;
  } else {
    return true;
  }
  draft.diagnostics
      .error("duplicate-set", name.span, fmt::format("the name `{}` is already taken", name.text))
      .note(earlier, "it is declared here")
      .help("give the set another name");
  return false;
}

/// Gives the graph in which each set points to the sets among its members. Reports undefined members.
Graph resolve_members(Draft& draft, const Sets& sets) {
  std::unordered_map<std::string, std::uint32_t> numbers;
  for (const auto* set : sets) numbers.emplace(set->name.text, numbers.size());

  Graph contains(sets.size());
  for (std::size_t number = 0; number < sets.size(); ++number) {
    for (const syntax::Name& member : sets[number]->members) {
      if (const auto inner = numbers.find(member.text); inner != numbers.end()) {
        contains[number].push_back(inner->second);
      } else {
        resolve_symbol(draft, member);
      }
    }
  }
  return contains;
}

void report_cycles(Draft& draft, const Sets& sets, const Graph& contains) {
  const Components components = find_components(contains);
  for (const std::vector<std::uint32_t>& members : components.members) {
    const std::uint32_t first = members.front();
    if (!components.on_cycle[first]) continue;

    std::vector<std::string> chain;
    for (const std::uint32_t set : shortest_path(contains, first, first))
      chain.push_back(sets[set]->name.text);
    draft.diagnostics
        .error("circular-set", sets[first]->name.span,
               fmt::format("the set `{}` contains itself: {}", chain.front(), chain_text(chain)))
        .help("list the symbols themselves in one of these sets");
  }
}

void add_target(Draft& draft, Targets& targets, const syntax::Name& member, const syntax::Name& written) {
  // The members of a set were resolved where it was declared.
  const SymbolId id = &member == &written ? resolve_symbol(draft, member) : draft.find_symbol(member.text);
  const Symbol& symbol = draft.grammar.symbols[id];
  const bool may_be_set = draft.facts[id].in_gap && draft.gaps.may_declare(NameKind::symbol_set, member.text);
  if (draft.facts[id].undefined || may_be_set) {
    targets.complete = false;
  } else if (symbol.kind != SymbolKind::nonterminal) {
    targets.complete = false;
    draft.diagnostics
        .error("attribute-on-token", written.span,
               fmt::format("`{}` is a token, and a token cannot have attributes of its own", member.text))
        .note(symbol.span, "it is declared here")
        .help(fmt::format("read `{0}.text` where it is used, or give the attribute to a new symbol "
                          "that has the production `... -> {0};`",
                          member.text));
  } else {
    targets.nonterminals.push_back({id, written.span});
  }
}

}  // namespace

void declare_symbol_sets(Draft& draft) {
  Sets sets;
  for (const SourceModule& module : draft.modules) {
    for (const syntax::SymbolSetDeclaration& set : module.syntax.symbol_sets) {
      if (declare_set(draft, set)) sets.push_back(&set);
    }
  }
  report_cycles(draft, sets, resolve_members(draft, sets));
}

void check_symbols_of_nodes(Draft& draft) {
  std::set<Span> seen;
  for (const syntax::Name& name : draft.typer.symbols_of_nodes()) {
    if (!seen.insert(name.span).second) continue;
    if (const auto set = draft.symbol_sets.find(name.text); set != draft.symbol_sets.end()) {
      if (draft.index) draft.index->refer(name.span, set->second->name.span);
      continue;
    }
    if (draft.index) draft.index->refer_by_name(NameKind::symbol, name);
    const SymbolId id = resolve_symbol(draft, name);
    if (draft.facts[id].undefined || draft.grammar.symbols[id].kind == SymbolKind::nonterminal) continue;
    draft.diagnostics
        .error("not-a-phrase", name.span,
               fmt::format("`{}` is a token, and only a phrase has a node", name.text))
        .help("name a symbol that has productions");
  }
}

Targets resolve_targets(Draft& draft, const std::vector<syntax::Name>& names) {
  Targets targets;
  for (const auto& [member, written] : members_of(draft, names))
    add_target(draft, targets, *member, *written);
  return targets;
}

std::vector<SetMember> members_of(const Draft& draft, const std::vector<syntax::Name>& names) {
  std::vector<SetMember> members;
  std::unordered_set<std::string_view> seen;
  for (const syntax::Name& written : names) {
    std::vector<const syntax::Name*> pending{&written};
    while (!pending.empty()) {
      const syntax::Name& name = *pending.back();
      pending.pop_back();
      if (!seen.insert(name.text).second) continue;

      if (const auto set = draft.symbol_sets.find(name.text); set != draft.symbol_sets.end()) {
        for (const syntax::Name& member : set->second->members) pending.push_back(&member);
      } else {
        members.push_back({&name, &written});
      }
    }
  }
  return members;
}

}  // namespace agw::compiler::check
