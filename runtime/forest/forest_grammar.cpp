#include "runtime/forest/forest_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_map>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/print.hpp"
#include "runtime/forest/attribute_text.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/unfolding.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

using Equation = ForestGrammar::Equation;
using Term = ForestGrammar::Term;

/// A partial or hidden node that would make more alternatives than this gets an equation of its own.
constexpr std::size_t most_inlined_ways = 8;

/// Which partial and hidden nodes are written out in their parents.
IdVector<NodeId, bool> choose_inlined(const Forest& forest, const Tables& tables) {
  const auto spliced = [&](NodeId node) { return is_spliced(forest.nodes[node], tables); };
  std::vector<NodeId> candidates = reached_nodes(forest);
  std::erase_if(candidates, [&](NodeId node) { return !spliced(node); });

  IdVector<NodeId, bool> inlined(forest.nodes.size());
  IdVector<NodeId, std::uint8_t> ways(forest.nodes.size(), 1);
  // Every cycle passes through a visible node, so this walk meets none.
  for (const NodeId node : walk(forest, candidates, spliced).nodes) {
    std::size_t sum = 0;
    for_each_derivation(forest, node, [&](DerivationId, const Derivation& derivation) {
      sum +=
          (derivation.before ? ways[derivation.before] : 1) * (derivation.child ? ways[derivation.child] : 1);
    });
    inlined[node] = sum <= most_inlined_ways;
    if (inlined[node]) ways[node] = static_cast<std::uint8_t>(sum);
  }
  return inlined;
}

std::string quoted_if_odd(const std::string& name) {
  return name.find_first_of(" \t\"|=") == std::string::npos ? name : '`' + name + '`';
}

class Writer {
 public:
  Writer(const Forest& forest, const Tables& tables)
      : forest_(forest),
        tables_(tables),
        inlined_(choose_inlined(forest, tables)),
        unfolding_(forest, tables, [this](NodeId node, RuleId rule) {
          return inlined_[node] || tables_.rules[rule].transparent;
        }) {}

  ForestGrammar write() {
    for (const NodeId root : forest_.roots) grammar_.roots.push_back(equation_of(root, {}));
    for (std::size_t index = 0; index < sources_.size(); ++index) {
      Equation equation = write_equation(sources_[index]);
      grammar_.equations.push_back(std::move(equation));
    }
    merge_copies(children_first());
    put_in_order(children_first());
    number_namesakes();
    return std::move(grammar_);
  }

 private:
  /// A partial node gets an equation for each rule that uses it, so that the result is the same whether or
  /// not the parser shared it among them.
  struct Source {
    NodeId node;
    RuleId rule;
  };

  /// Goes down through nodes whose only derivation is by a transparent rule, which precedence has made.
  NodeId stand_in(NodeId node) const {
    for (;;) {
      const Derivation& only = forest_.derivations[forest_.nodes[node].derivations];
      if (only.next || !only.rule || !tables_.rules[only.rule].transparent) return node;
      node = only.child;
    }
  }

  std::uint32_t equation_of(NodeId node, RuleId rule) {
    const Source source = is_partial(forest_.nodes[node]) ? Source{node, rule} : Source{stand_in(node), {}};
    const std::uint64_t key = std::uint64_t{source.rule.index} << 32 | source.node.index;
    const auto [place, is_new] = equations_.try_emplace(key, sources_.size());
    if (is_new) sources_.push_back(source);
    return place->second;
  }

  std::string label_of(Source source) const {
    const Node& node = forest_.nodes[source.node];
    if (is_hidden(node, tables_)) return tables_.symbols[node.symbol].name;
    if (!is_partial(node)) return quoted_if_odd(tables_.symbols[node.symbol].name);
    std::size_t children = 0;
    for (NodeId part = source.node; part;
         part = forest_.derivations[forest_.nodes[part].derivations].before) {
      ++children;
    }
    return fmt::format("<first {} of {}>", children, tables_.symbols[tables_.rules[source.rule].left].name);
  }

  Equation write_equation(Source source) {
    const Node& node = forest_.nodes[source.node];
    Equation equation{.name = fmt::format("{}_{}_{}", label_of(source), node.begin, node.end)};
    if (!is_spliced(node, tables_)) {
      equation.symbol = node.symbol;
      equation.attributes.assign(forest_.values_of(source.node).begin(),
                                 forest_.values_of(source.node).end());
    }
    unfolding_.start(source.node, source.rule);
    do {
      for (const Choice& choice : unfolding_.choices()) {
        if (choice.derivation) continue;
        const Node& leaf = forest_.nodes[choice.node];
        equation.terms.push_back(
            {is_token(leaf) ? leaf.begin : equation_of(choice.node, choice.rule), is_token(leaf)});
      }
      equation.ends.push_back(static_cast<std::uint32_t>(equation.terms.size()));
    } while (unfolding_.next());
    return equation;
  }

  /// The order in which a parser would finish the nodes.
  std::vector<std::uint32_t> children_first() const {
    std::vector<std::uint32_t> order;
    std::vector<bool> seen(sources_.size());
    std::vector<std::pair<std::uint32_t, std::size_t>> path;
    const auto enter = [&](Term term) {
      if (term.is_token || seen[term.index]) return;
      seen[term.index] = true;
      path.emplace_back(term.index, 0);
    };
    for (const std::uint32_t root : grammar_.roots) {
      for (enter({root}); !path.empty();) {
        auto& [equation, next] = path.back();
        const std::vector<Term>& terms = grammar_.equations[equation].terms;
        if (next < terms.size()) {
          enter(terms[next++]);
        } else {
          order.push_back(equation);
          path.pop_back();
        }
      }
    }
    std::ranges::stable_sort(order, {},
                             [&](std::uint32_t index) { return forest_.nodes[sources_[index].node].end; });
    return order;
  }

  /// Points every use of equal equations at the first. The stack records an empty reading each time that it
  /// is used, and the chart records a phrase once for each variant of its symbol, where the other has one
  /// node.
  void merge_copies(const std::vector<std::uint32_t>& order) {
    std::vector<std::uint32_t> first(grammar_.equations.size());
    std::iota(first.begin(), first.end(), 0);
    const auto redirect = [&](Equation& equation) {
      for (Term& term : equation.terms) {
        if (!term.is_token) term.index = first[term.index];
      }
    };
    const auto before = [&](std::uint32_t one, std::uint32_t other) {
      const auto content = [](const Equation& all) {
        return std::tie(all.name, all.terms, all.ends, all.attributes);
      };
      return content(grammar_.equations[one]) < content(grammar_.equations[other]);
    };
    std::set<std::uint32_t, decltype(before)> distinct(before);
    for (const std::uint32_t index : order) {
      tick();
      redirect(grammar_.equations[index]);
      first[index] = *distinct.insert(index).first;
    }
    // An equation on a cycle comes before some that it uses.
    std::ranges::for_each(grammar_.equations, redirect);
    for (std::uint32_t& root : grammar_.roots) root = first[root];
  }

  void put_in_order(const std::vector<std::uint32_t>& order) {
    std::vector<std::uint32_t> places(grammar_.equations.size());
    for (std::uint32_t place = 0; place < order.size(); ++place) places[order[place]] = place;
    std::vector<Equation> ordered;
    ordered.reserve(order.size());
    for (const std::uint32_t index : order) {
      for (Term& term : ordered.emplace_back(std::move(grammar_.equations[index])).terms) {
        if (!term.is_token) term.index = places[term.index];
      }
    }
    grammar_.equations = std::move(ordered);
    for (std::uint32_t& root : grammar_.roots) root = places[root];
  }

  /// Equations of one name become `NAME.1`, `NAME.2` and so on, in the order of their attributes.
  void number_namesakes() {
    std::vector<Equation*> sorted;
    for (Equation& equation : grammar_.equations) sorted.push_back(&equation);
    std::ranges::stable_sort(sorted, {},
                             [](const Equation* one) { return std::tie(one->name, one->attributes); });
    for (std::size_t first = 0, last = 0; first < sorted.size(); first = last) {
      while (last < sorted.size() && sorted[last]->name == sorted[first]->name) ++last;
      if (last - first == 1) continue;
      for (std::size_t index = first; index < last; ++index)
        sorted[index]->name += fmt::format(".{}", index - first + 1);
    }
  }

  const Forest& forest_;
  const Tables& tables_;
  const IdVector<NodeId, bool> inlined_;
  Unfolding unfolding_;
  std::vector<Source> sources_;
  std::unordered_map<std::uint64_t, std::uint32_t> equations_;
  ForestGrammar grammar_;
};

}  // namespace

ForestGrammar forest_grammar(const Forest& forest, const Tables& tables, const Input& input) {
  ForestGrammar grammar = Writer(forest, tables).write();
  for (std::size_t token = 0; token + 1 < forest.tokens.size(); ++token) {
    grammar.tokens.emplace_back(token_text(forest, input, token));
  }
  return grammar;
}

std::vector<std::string> forest_lines(const ForestGrammar& grammar, const Tables& tables, bool attributes) {
  std::vector<std::string> lines;
  for (const auto& equation : grammar.equations) {
    tick(equation.terms.size());
    std::string& line = lines.emplace_back(equation.name);
    if (attributes) line += attribute_text(tables, equation.symbol, equation.attributes);
    for (std::size_t index = 0; index < equation.ends.size(); ++index) {
      line += index == 0 ? " =" : " |";
      if (equation.alternative(index).empty()) line += " ε";
      for (const Term term : equation.alternative(index)) {
        line += ' ';
        if (term.is_token) {
          write_string_literal(line, grammar.tokens[term.index]);
        } else {
          line += grammar.equations[term.index].name;
        }
      }
    }
  }
  return lines;
}

}  // namespace agw::detail
