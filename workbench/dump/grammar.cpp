// The checked grammar: its declarations, and its productions with every implied equation.
#include <fmt/core.h>

#include "workbench/dump/dump.hpp"
#include "workbench/dump/expression_text.hpp"

namespace agw::workbench {
namespace {

std::string signature(const Program& program, const Function& function, ExpressionText& show) {
  std::vector<std::string> parameters;
  for (const Parameter& parameter : function.parameters)
    parameters.push_back(parameter.name + ": " + type_name(program.types, parameter.type));
  if (function.body) {
    for (const Parameter& parameter : function.parameters) show.local(parameter.local, parameter.name);
  }
  return fmt::format("fun {}({}): {}", function.name, with_commas(parameters),
                     type_name(program.types, function.result));
}

std::string program_text(const Program& program) {
  std::string text;
  for (const TypeId id : program.types.ids()) {
    for (const ConstructorType& constructor : program.types[id].constructors) {
      std::vector<std::string> members;
      for (const FieldType& member : constructor.members)
        members.push_back(member.name + ": " + type_name(program.types, member.type));
      text += fmt::format("constructor {}({}): {}\n", constructor.name, with_commas(members),
                          program.types[id].name);
    }
  }
  for (const Global& global : program.globals) {
    text += fmt::format("{} {}: {} = {}\n",
                        global.is_switch      ? "switch"
                        : global.is_parameter ? "param"
                                              : "const",
                        global.name, type_name(program.types, global.type),
                        ExpressionText(program)(global.value));
  }
  for (const Function& function : program.externs) {
    ExpressionText show(program);
    text += "extern " + signature(program, function, show) + "\n";
  }
  for (const Function& function : program.functions) {
    ExpressionText show(program);
    text += signature(program, function, show);
    text += " = " + show(function.body) + "\n";
  }
  return text;
}

std::string declaration_text(const Grammar& grammar, const Attribute& attribute) {
  constexpr std::string_view kinds[] = {"syn", "late syn", "inh"};
  ExpressionText show(grammar.program);
  std::string text = fmt::format("  {} {}: {}", kinds[static_cast<std::size_t>(attribute.kind)],
                                 attribute.name, type_name(grammar.program.types, attribute.type));
  if (attribute.default_value) text += " = " + show(attribute.default_value);
  if (attribute.combiner) {
    show.local(attribute.combiner->left, "left");
    show.local(attribute.combiner->right, "right");
    text += " combine " + show(attribute.combiner->body);
  }
  if (attribute.fixpoint) text += " fixpoint " + show(attribute.fixpoint);
  if (attribute.thread_partner)
    text += ", threaded with " + grammar.attributes[attribute.thread_partner].name;
  return text + "\n";
}

std::string declaration_text(const Grammar& grammar, const Symbol& symbol) {
  constexpr std::string_view kinds[] = {"nonterminal", "literal", "pattern", "newline",
                                        "indent",      "dedent",  "word",    "error"};
  std::string text = fmt::format("{} {}", kinds[static_cast<std::size_t>(symbol.kind)], symbol.name);
  if (symbol.kind == SymbolKind::pattern) text += fmt::format(" = /{}/{}", symbol.spelling, symbol.flags);
  for (const ScanRule& rule : symbol.scan_rules) {
    if (!rule.excluded.pattern.empty())
      text += fmt::format(" %not /{}/{}", rule.excluded.pattern, rule.excluded.flags);
  }
  if (symbol.opens_block) text += ", opens a block";
  if (symbol.level != 0) text += fmt::format(", level {}", symbol.level);
  text += '\n';
  for (const AttributeId id : symbol.attributes) text += declaration_text(grammar, grammar.attributes[id]);
  for (const AttributeId id : symbol.inherited) text += declaration_text(grammar, grammar.attributes[id]);
  ExpressionText show(grammar.program);
  for (const Partition& partition : symbol.partitions) {
    const std::string name = show.local(partition.local, grammar.attributes[partition.attribute].name);
    text += fmt::format("  partition {} by {}\n", name, show(partition.class_of));
  }
  if (const auto& preference = symbol.preference)
    text += fmt::format("  prefer {} {}\n", preference->maximum ? "max" : "min",
                        grammar.attributes[preference->attribute].name);
  if (symbol.label) text += "  label " + show(symbol.label->text) + "\n";
  for (const Query& query : symbol.queries)
    text += fmt::format("  editor {} {}\n", query.name, show(query.value));
  if (!symbol.style.empty()) text += "  editor style " + symbol.style + "\n";
  return text;
}

/// A child is shown with the numbers of its names, as in `$1:Term`, and reads refer to those.
class ProductionText {
 public:
  ProductionText(const Grammar& grammar, const Production& production)
      : grammar_(grammar),
        production_(production),
        show_(grammar.program, [this](const Expression& read) { return read_text(read); }) {}

  std::string text() {
    std::string text = grammar_.symbols[production_.left].name + " ->" + sequence_text(production_.right);
    if (!production_.name.empty()) text += " %as " + production_.name;
    if (production_.level) text += fmt::format(", level {}", *production_.level);
    text += '\n';
    for (const Definition& definition : production_.definitions)
      text += fmt::format("  {} = {}\n", definition.name, show_(definition.value));
    return text + attached_;
  }

 private:
  std::string read_text(const Expression& read) const {
    if (read.kind == ExprKind::defined) return production_.definitions[read.definition()].name;
    if (read.kind == ExprKind::gathered)
      return "gathered(" + grammar_.attributes[read.attribute()].name + ")";
    if (read.kind == ExprKind::inherited) return "self." + grammar_.attributes[read.attribute()].name;
    return fmt::format(
        "{}.{}", read.child_name() == self_name ? "self" : fmt::format("${}", read.child_name()),
        read.kind == ExprKind::place ? place_name(read.place()) : grammar_.attributes[read.attribute()].name);
  }

  std::string condition_text(const Condition& condition) {
    if (condition.kind == ConditionKind::require) return show_.condition(condition.test, condition.message);
    return (condition.kind == ConditionKind::error ? "errors " : "warnings ") + show_(condition.test);
  }

  std::string sequence_text(const Sequence& sequence) {
    std::string text;
    for (const Element& element : sequence.elements) text += " " + element_text(element);
    for (const Condition& condition : sequence.conditions) {
      attached_ += "  " + condition_text(condition);
      attached_ += &sequence == &production_.right ? "\n" : ", in the branch" + text + "\n";
    }
    return text;
  }

  std::string element_text(const Element& element) {
    constexpr std::string_view repetitions[] = {"", "?", "*", "+"};
    std::string text;
    for (const std::uint32_t name : element.names) text += fmt::format("${}:", name);
    for (const Sequence& branch : element.branches)
      text += (&branch == element.branches.data() ? "(" : " |") + sequence_text(branch);
    text += element.symbol ? child_text(element.symbol, element.inherited_equations) : " )";
    text += repetitions[static_cast<std::size_t>(element.repetition)];
    if (element.lazy) text += '?';
    if (element.separator) text += " %sep " + child_text(element.separator, element.separator_equations);
    return text;
  }

  std::string child_text(SymbolId id, const std::vector<Expr>& equations) {
    const Symbol& symbol = grammar_.symbols[id];
    std::vector<std::string> inherited;
    for (std::size_t index = 0; index < equations.size(); ++index)
      inherited.push_back(grammar_.attributes[symbol.inherited[index]].name + " = " +
                          show_(equations[index]));
    return inherited.empty() ? symbol.name : fmt::format("{}[{}]", symbol.name, with_commas(inherited));
  }

  const Grammar& grammar_;
  const Production& production_;
  ExpressionText show_;
  std::string attached_;  ///< The conditions of the sequences so far.
};

}  // namespace

std::string dump_grammar(const Compiled& compiled) {
  constexpr std::string_view associativities[] = {"left", "right", "nonassoc"};
  const Grammar& grammar = compiled.grammar;
  std::string text = "grammar " + grammar.name + "\n" + program_text(grammar.program);
  for (const SymbolId start : grammar.starts) text += "start " + grammar.symbols[start].name + "\n";
  for (std::size_t level = 0; level < grammar.levels.size(); ++level)
    text += fmt::format("level {}: {}\n", level + 1,
                        associativities[static_cast<std::size_t>(grammar.levels[level])]);
  for (const Symbol& symbol : grammar.symbols) text += declaration_text(grammar, symbol);
  for (const ProductionId id : grammar.productions.ids())
    text +=
        fmt::format("production {}: {}", id.index, ProductionText(grammar, grammar.productions[id]).text());
  if (!grammar.lexicon.empty()) text += fmt::format("entries in the lexicon: {}\n", grammar.lexicon.size());
  return text;
}

}  // namespace agw::workbench
