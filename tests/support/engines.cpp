#include "tests/support/engines.hpp"

#include "agw/detail/value/print.hpp"
#include "agw/tree_count.hpp"
#include "agw/trees.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {
namespace {

std::string literals_of(const std::vector<Value>& reading, const Tables& tables) {
  std::string text;
  for (std::size_t index = 0; index < reading.size(); ++index) {
    if (index > 0) text += ' ';
    write_literal(text, tables.types, tables.symbols[tables.default_start()].attributes[index].type,
                  reading[index]);
  }
  return text;
}

}  // namespace

const std::vector<EngineChoice>& all_engines() {
  static const std::vector<EngineChoice> engines{
      {"the stack", Machine::tuned, true}, chart_engines().front(), basic_engine()};
  return engines;
}

const std::vector<EngineChoice>& chart_engines() {
  static const std::vector<EngineChoice> engines{{"the tuned machine", Machine::tuned}, basic_engine()};
  return engines;
}

const std::vector<EngineChoice>& threshold_engines() {
  static const std::vector<EngineChoice> engines{
      {"every group folded", Machine::tuned, true, {.ways = 1, .branches = 1}},
      {"few groups folded and no automaton",
       Machine::tuned,
       true,
       {.ways = 256, .branches = 256},
       {.items = 1}}};
  return engines;
}

const EngineChoice& basic_engine() {
  static const EngineChoice engine{"the basic machine", Machine::basic};
  return engine;
}

bool Parse::reached_limit() const {
  return !errors.empty() && (errors.front().kind == ErrorKind::limit ||
                             errors.front().message.find("would take too long") != std::string::npos);
}

struct GrammarParser::Parts {
  Parts(const std::string& grammar, const EngineChoice& chosen)
      : choice(chosen),
        compiled(compile_text(
            grammar, {.machine = chosen.machine, .automaton = chosen.automaton, .folding = chosen.folding},
            &warnings)) {}

  EngineChoice choice;
  std::string warnings;
  compiler::Compiled compiled;
  compiler::Interpreter interpreter{compiled.core.program, compiled.actions};
  Engine engine{compiled.tables, interpreter};
};

GrammarParser::GrammarParser(const std::string& grammar, const EngineChoice& engine)
    : parts_(std::make_unique<Parts>(grammar, engine)) {}

GrammarParser::~GrammarParser() = default;

Parse GrammarParser::parse(const std::string& input, ParseOptions options, std::size_t trees) {
  const Input text(input);
  options.stack = parts_->choice.stack;
  Parse result{parts_->engine.parse(text, options)};
  for (const auto& reading : result.readings) result.values.push_back(literals_of(reading, tables()));
  if (options.forest) result.count = result.accepted() ? count_trees(*result.forest).text() : "0";
  if (trees == 0) return result;

  for (const Tree& tree : Trees(result.forest, tables(), text).first(trees)) {
    result.trees.push_back(tree.brackets());
  }
  return result;
}

const Tables& GrammarParser::tables() const {
  return parts_->compiled.tables;
}

const std::string& GrammarParser::warnings() const {
  return parts_->warnings;
}

}  // namespace agw::test
