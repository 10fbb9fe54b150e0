#include "tests/workbench/transform/bare_rules.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "compiler/front/check/check.hpp"
#include "compiler/source/render.hpp"
#include "tests/support/internals.hpp"

namespace agw::test {
namespace {

using Texts = std::set<std::string>;
using Successors = std::map<std::string, std::set<std::string>>;

bool is_letter_symbol(const std::string& symbol) {
  return symbol.front() == '"';
}

std::map<std::string, Texts> short_texts(const BareRules& grammar, std::size_t longest) {
  std::map<std::string, Texts> derived;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const auto& [left, right] : grammar.rules) {
      Texts fronts{""};
      for (const std::string& symbol : right) {
        if (is_letter_symbol(symbol)) derived[symbol].insert(symbol.substr(1, 1));
        for (const std::string& front : std::exchange(fronts, {})) {
          for (const std::string& back : derived[symbol]) {
            if (front.size() + back.size() <= longest) fronts.insert(front + back);
          }
        }
      }
      for (const std::string& text : fronts) grew |= derived[left].insert(text).second;
    }
  }
  return derived;
}

/// Whether a symbol derives itself with nothing before it and, if `alone`, nothing after it.
bool derives_itself(const BareRules& grammar, bool alone) {
  std::map<std::string, Texts> empties = short_texts(grammar, 0);
  const auto is_nullable = [&](const std::string& symbol) { return empties[symbol].contains(""); };
  Successors successors;
  for (const auto& [left, right] : grammar.rules) {
    for (auto child = right.begin(); child != right.end(); ++child) {
      if (std::all_of(right.begin(), child, is_nullable) &&
          (!alone || std::all_of(child + 1, right.end(), is_nullable)))
        successors[left].insert(*child);
    }
  }
  // What cannot be peeled off from the leaves lies on a cycle, or leads to one.
  const auto is_leaf = [&](const Successors::value_type& entry) {
    return std::ranges::none_of(entry.second,
                                [&](const std::string& next) { return successors.contains(next); });
  };
  while (std::erase_if(successors, is_leaf) > 0) continue;
  return !successors.empty();
}

}  // namespace

BareRules BareRules::random(Dice& dice) {
  std::vector<std::string> names{"S", "A", "B", "C"};
  names.resize(dice.between(1, 4));
  BareRules grammar{"S"};
  for (const std::string& left : names) {
    for (int count = dice.between(2, 3); count > 0; --count) {
      Rule& rule = grammar.rules.emplace_back(Rule{left});
      for (int length = dice.pick({0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 6}); length > 0; --length)
        rule.right.push_back(dice.percent(55) ? dice.pick(names)
                                              : dice.pick<std::string>({"\"a\"", "\"b\""}));
    }
  }
  return grammar;
}

BareRules BareRules::read(const std::string& text) {
  compiler::Sources sources;
  compiler::Diagnostics diagnostics;
  const auto checked = compiler::check_grammar(sources.add("out.ag", text), sources, diagnostics, {});
  if (!checked) throw std::runtime_error(render(diagnostics, sources));
  const auto name_of = [&](SymbolId id) {
    const compiler::Symbol& symbol = checked->symbols[id];
    return symbol.kind == compiler::SymbolKind::literal ? '"' + symbol.spelling + '"' : symbol.name;
  };
  BareRules grammar{name_of(checked->start)};
  for (const compiler::Production& production : checked->productions) {
    Rule& rule = grammar.rules.emplace_back(Rule{name_of(production.left)});
    for (const compiler::Element& element : production.right.elements)
      rule.right.push_back(name_of(element.symbol));
  }
  return grammar;
}

std::string BareRules::text() const {
  std::string lines;
  for (const auto& [left, right] : rules) {
    lines += left + " ->";
    for (const std::string& symbol : right) lines += " " + symbol;
    lines += ";\n";
  }
  return lines;
}

std::set<std::string> BareRules::sentences(std::size_t longest) const {
  return short_texts(*this, longest)[start];
}

bool BareRules::has_left_recursion() const {
  return derives_itself(*this, false);
}

bool BareRules::has_cycle() const {
  return derives_itself(*this, true);
}

bool BareRules::has_empty_rule() const {
  const bool start_is_used =
      std::ranges::any_of(rules, [&](const Rule& rule) { return std::ranges::count(rule.right, start) > 0; });
  return std::ranges::any_of(
      rules, [&](const Rule& rule) { return rule.right.empty() && (rule.left != start || start_is_used); });
}

bool BareRules::is_in_chomsky_form() const {
  return !has_empty_rule() && std::ranges::all_of(rules, [](const Rule& rule) {
    const auto letters = std::ranges::count_if(rule.right, is_letter_symbol);
    return rule.right.size() <= 2 && letters == (rule.right.size() == 1 ? 1 : 0);
  });
}

bool BareRules::is_in_greibach_form() const {
  return !has_empty_rule() && std::ranges::all_of(rules, [](const Rule& rule) {
    return rule.right.empty() ||
           (is_letter_symbol(rule.right.front()) && std::ranges::count_if(rule.right, is_letter_symbol) == 1);
  });
}

}  // namespace agw::test
