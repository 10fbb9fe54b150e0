#include "tests/whole/oracle/reference/model.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace agw::oracle {
namespace {

std::string quoted(char token) {
  return token < 'a' ? std::string{token} : std::string{'"', token, '"'};
}

std::string literal(Number number) {
  const auto whole = static_cast<long>(number);
  return number == whole ? std::to_string(whole) : fmt::format("rat({}, 8)", static_cast<long>(number * 8));
}

/// How a name is lifted, from the outside in: `*` for a list, and `?` for an option.
std::string lifts(const Branch& branch, int label) {
  const Part& part = *std::ranges::find_if(branch.parts, [&](const Part& p) { return binds(p, label); });
  std::string inner;
  bool optional = part.repeat == Part::optional;
  for (const Branch& choice : part.branches) {
    if (binds(choice, label)) {
      inner = lifts(choice, label);
    } else {
      optional = true;
    }
  }
  if (optional && !inner.starts_with('?')) inner = '?' + inner;
  return part.repeats() ? '*' + inner : inner;
}

/// One number that depends on all of a lifted value. `function`, if any, is applied to each element.
std::string digest(const std::string& value, const std::string& lifted, const std::string& function) {
  if (lifted.empty()) return function.empty() ? value : function + '(' + value + ')';
  const std::string name = fmt::format("e{}", lifted.size());
  const std::string inner = digest(name, lifted.substr(1), function);
  if (lifted[0] == '*') return fmt::format("digest([{} for {} in {}], 0)", inner, name, value);
  return fmt::format("(match {} {{ none => {}, some({}) => {} }})", value, absent_digest, name, inner);
}

class Writer {
 public:
  Writer(const Model& model, const std::string& suffix) : model_(model), suffix_(suffix) {}

  std::string grammar() {
    std::string text;
    for (std::size_t index = 0; index < model_.attributes.size(); ++index) text += declarations(index);
    for (const Production& production : model_.productions) {
      text +=
          production.is_word ? "lexicon " + symbol(production.left) + " =" : symbol(production.left) + " ->";
      text += branch(production.body, production) + ";\n";
    }
    return text;
  }

 private:
  std::string symbol(int index) const { return symbol_name(index) + suffix_; }
  std::string attribute(int index) const { return attribute_name(index) + suffix_; }

  std::string symbols(const std::vector<bool>& members) const {
    std::string text;
    for (int index = 0; index < model_.symbols; ++index) {
      if (members[index]) text += (text.empty() ? "" : ", ") + symbol(index);
    }
    return text;
  }

  std::string declarations(int index) const {
    const Attribute& declared = model_.attributes[index];
    const std::string name = attribute(index);
    const char* const keywords[] = {"syn", "inh", "late syn", "syn"};
    std::string text =
        fmt::format("{} {}: {}", keywords[declared.timing], name, declared.rational ? "rat" : "int");
    if (declared.timing == Attribute::inherited) text += " = " + literal(inherited_default);
    const char* const operators[] = {"", "+", "max", "skew"};
    if (declared.combine)
      text += fmt::format(" = {} combine {}", combine_default, operators[declared.combine]);
    text += " on " + symbols(declared.on) + ";\n";

    if (declared.preference) {
      const char* direction = declared.preference == Attribute::lowest ? "min" : "max";
      text += fmt::format("prefer {} {} on {};\n", direction, name, symbols(declared.preferred_on));
    }
    for (int owner = 0; owner < model_.symbols; ++owner) {
      if (declared.classes[owner].empty()) continue;
      text += fmt::format("partition {} on {} {{", name, symbol(owner));
      for (const Number value : declared.classes[owner])
        text += fmt::format(" is{0}: {1} == {0};", value, name);
      text += " rest: else; }\n";
    }
    return text;
  }

  std::string branch(const Branch& written, const Production& owner = {}) {
    const std::vector<std::optional<Formula>>& equations = owner.equations;
    scopes_.push_back(&written);
    std::string text;
    for (const Part& each : written.parts) text += ' ' + part(each);

    std::string block;
    for (std::size_t index = 0; index < equations.size(); ++index) {
      if (equations[index]) block += fmt::format(" {} = {};", attribute(index), formula(*equations[index]));
    }
    for (const Formula& condition : written.conditions) block += " require " + formula(condition) + ";";
    for (const Formula& condition : written.late_conditions) block += " require " + formula(condition) + ";";
    for (const InheritedEquation& equation : owner.inherited_equations) {
      block += fmt::format(" x{}.{} = {};", equation.label, attribute(equation.attribute_index),
                           formula(equation.value));
    }
    scopes_.pop_back();
    return block.empty() ? text : text + " {" + block + " }";
  }

  std::string part(const Part& written) {
    std::string text = written.label ? fmt::format("x{}:", written.label) : "";
    if (written.token) text += quoted(written.token);
    if (written.symbol >= 0) text += symbol(written.symbol);
    for (const Branch& choice : written.branches) text += (text.empty() ? "(" : " |") + branch(choice);
    if (!written.branches.empty()) text += " )";

    const char* const marks[] = {"", "?", "*", "+"};
    text += marks[written.repeat];
    return written.separator ? text + " %sep " + quoted(written.separator) : text;
  }

  /// A name is lifted only by what lies between it and the innermost branch that holds it.
  std::string read(int label, const std::string& field, const std::string& function = "") const {
    if (label == self) return digest("self." + field, "", function);
    auto scope = scopes_.rbegin();
    while (!binds(**scope, label)) ++scope;
    return digest(fmt::format("x{}.{}", label, field), lifts(**scope, label), function);
  }

  std::string formula(const Formula& written) const {
    switch (written.kind) {
      case Formula::constant:
        return literal(written.number);
      case Formula::attribute:
        return read(written.label, attribute(written.attribute_index));
      case Formula::offset:
        return read(written.label, "offset");
      case Formula::end_offset:
        return read(written.label, "end_offset");
      case Formula::text_length:
        return read(written.label, "text", "len");
      default:
        const char* const operators[] = {"+", "*", "/", "%", "<", "!="};
        return fmt::format("({} {} {})", formula(written.operands[0]), operators[written.kind - Formula::add],
                           formula(written.operands[1]));
    }
  }

  const Model& model_;
  const std::string& suffix_;
  std::vector<const Branch*> scopes_;
};

}  // namespace

std::vector<int> Model::results() const {
  std::vector<int> indices;
  for (int index = 0; index < std::ssize(attributes); ++index) {
    if (attributes[index].on[0] && attributes[index].timing != Attribute::inherited) indices.push_back(index);
  }
  return indices;
}

bool Model::has_late() const {
  return std::ranges::any_of(attributes,
                             [](const Attribute& each) { return each.timing != Attribute::early; });
}

bool binds(const Part& part, int label) {
  return part.label == label ||
         std::ranges::any_of(part.branches, [&](const Branch& branch) { return binds(branch, label); });
}

bool binds(const Branch& branch, int label) {
  return std::ranges::any_of(branch.parts, [&](const Part& part) { return binds(part, label); });
}

std::string source_of(const Model& model, const std::string& suffix) {
  return Writer(model, suffix).grammar();
}

std::string declarations_for(const std::string& source) {
  std::string text;
  if (source.find("digest") != std::string::npos) {
    text +=
        "fun digest(xs: list<int>, h: int): int =\n"
        "  match xs { [] => h, [x, ..rest] => digest(rest, (2 * h + x + 1) % 7) };\n";
  }
  if (source.find("skew") != std::string::npos)
    text += "fun skew(a: int, b: int): int = (2 * a + b + 1) % 5;\n";
  if (source.find_first_of("XY") != std::string::npos) text += "token X = /[xy]/; token Y = /[yz]/;\n";
  return text;
}

std::string symbol_name(int symbol) {
  return {"SABCDE"[symbol]};
}

std::string attribute_name(int attribute) {
  return {"uvwpqrst"[attribute]};
}

std::string text_of(const Sentence& sentence) {
  std::string text = " ";
  for (const char token : sentence) text += {token, ' '};
  return text;
}

}  // namespace agw::oracle
