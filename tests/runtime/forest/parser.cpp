#include "tests/runtime/forest/parser.hpp"

#include "agw/detail/parse/engine.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {
namespace {

std::string pick(std::mt19937& random, const Strings& choices) {
  return choices[random() % choices.size()];
}

std::string random_alternative(std::mt19937& random, bool attributes) {
  const Strings symbols{"S", "A", "B", "\"a\"", "\"b\"", "\"a\"", "\"b\""};
  std::string text;
  bool has_named_child = false;
  for (std::size_t left = (random() % 11 + 2) / 3; left > 0; --left) {
    if (attributes && !has_named_child && random() % 3 == 0) {
      text += " x:" + pick(random, {"S", "A", "B"});
      has_named_child = true;
      continue;
    }
    const std::string symbol = pick(random, symbols);
    text += ' ' + (random() % 10 == 0 ? '(' + symbol + " | " + pick(random, symbols) + " \"b\")" : symbol);
    if (random() % 6 == 0) text += pick(random, {"?", "*", "+"});
  }
  if (!attributes) return text;
  if (!has_named_child) return text + pick(random, {" { v = 0; }", " { v = 1; }"});
  return text + pick(random, {" { v = x.v; }", " { v = 1 - x.v; }", " { require x.v == 0; v = 1; }"});
}

}  // namespace

Strings Parsed::brackets(std::size_t most) const {
  Strings texts;
  for (const Tree& tree : trees().first(most)) texts.push_back(tree.brackets());
  return texts;
}

Parser::Parser(const std::string& grammar, Machine machine)
    : compiled_(compile_text(grammar, machine)), interpreter_(compiled_.core.program, compiled_.actions) {}

Parsed Parser::parse(const std::string& text) const {
  const Input input(text);
  return {compiled_.tables, input,
          Engine(compiled_.tables, interpreter_).parse(input, {.forest = true}).forest};
}

workbench::AmbiguityVerdict Parser::search(std::size_t length) const {
  return workbench::search_ambiguity(compiled_, interpreter_, {std::chrono::hours(1), length});
}

std::string random_grammar(std::mt19937& random, bool attributes) {
  std::string grammar;
  if (attributes) grammar = "syn v: int on S, A, B;\n" + pick(random, {"", "left \"a\"; right \"b\";\n"});
  for (const std::string symbol : {"S", "A", "B"}) {
    // The first alternative makes every symbol productive.
    grammar += symbol + " -> " + pick(random, {"\"a\"", "\"b\"", "\"a\" \"b\"", ""}) +
               (attributes ? " { v = 0; }" : "");
    for (std::size_t left = 1 + random() % 2; left > 0; --left)
      grammar += " |" + random_alternative(random, attributes);
    grammar += ";\n";
  }
  return grammar;
}

Strings texts_up_to(std::size_t length) {
  Strings texts{""};
  for (std::size_t index = 0; texts[index].size() < length; ++index) {
    for (const char letter : {'a', 'b'}) texts.push_back(texts[index] + letter);
  }
  return texts;
}

}  // namespace agw::test
