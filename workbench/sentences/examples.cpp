#include "workbench/sentences/examples.hpp"

#include "runtime/forest/nodes.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t most_example_nodes = 100'000;

void add_examples(const Forest& forest, const Input& input, const PhraseBuilder& builder,
                  std::vector<ExampleNode>& examples) {
  // A partial node stands for several children, and any other node for one.
  IdVector<NodeId, std::vector<std::size_t>> stands_for(forest.nodes.size());
  const auto is_ready = [&](NodeId part) { return !part || !stands_for[part].empty(); };
  for (const NodeId id : walk(forest).nodes) {
    const Node& node = forest.nodes[id];
    if (is_token(node)) {
      stands_for[id] = {examples.size()};
      examples.push_back({.word_class = builder.find_word_class(node.symbol, forest.values_of(id),
                                                                token_text(forest, input, node.begin))});
    }
    for_each_derivation(forest, id, [&](DerivationId, const Derivation& derivation) {
      if (is_ready(id) || !is_ready(derivation.before) || !is_ready(derivation.child)) return;
      std::vector<std::size_t> children;
      if (derivation.before) children = stands_for[derivation.before];
      if (derivation.child) children.push_back(stands_for[derivation.child].front());
      stands_for[id] = is_partial(node) ? children : std::vector{examples.size()};
      if (!is_partial(node)) examples.push_back({derivation.rule, std::move(children)});
    });
  }
}

}  // namespace

std::vector<ExampleNode> find_examples(Workshop& workshop, const PhraseBuilder& builder) {
  std::vector<std::string> texts;
  for (const Test& test : workshop.compiled.grammar.tests) {
    if (!test.from_files) texts.push_back(test.input);
  }
  for (const std::string& line : workshop.options.words.value_or(std::vector<std::string>())) {
    if (line.find(' ') != std::string::npos) texts.push_back(line);
  }
  std::vector<ExampleNode> examples;
  for (const std::string& text : texts) {
    if (examples.size() > most_example_nodes) break;
    const Input input(text);
    if (const std::shared_ptr<const Forest> forest = workshop.judge.forest_of(input))
      add_examples(*forest, input, builder, examples);
  }
  return examples;
}

}  // namespace agw::workbench
