#include "workbench/playground/engine/native/inspected_tree.hpp"

#include <fmt/core.h>

#include <array>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/status.hpp"
#include "runtime/forest/tree_cursor.hpp"
#include "runtime/parse/file_loader.hpp"
#include "runtime/syntax/build.hpp"
#include "runtime/syntax/mend.hpp"
#include "runtime/syntax/store.hpp"
#include "workbench/explain/explain.hpp"
#include "workbench/explain/print.hpp"

namespace agw::workbench::playground {
namespace {

constexpr std::size_t most_bytes_in_node = 120;
constexpr std::size_t most_bytes_in_fact = 990;

std::string literal_start(const TypeTable& types, TypeId type, const Value& value, std::size_t most_bytes) {
  std::string literal;
  write_literal_start(literal, types, type, value);
  if (literal.size() <= most_bytes) return literal;
  while (is_continuation_byte(literal[most_bytes])) --most_bytes;
  return literal.substr(0, most_bytes) + "…";
}

void write_phrase_members(JsonWriter& json, const SyntaxNode& phrase) {
  const SyntaxStore& store = phrase.store();
  json.key("symbol").string(phrase.symbol());
  if (const TreeLabels::Label* label = store.label_of(phrase.position())) {
    label->text ? json.key("label").string(*label->text) : json.key("hidden").boolean(true);
    if (!label->index.empty()) json.key("index").string(label->index);
  }
  json.key("attributes").begin_object();
  const std::span<const Value> values = phrase.attributes();
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    if (is_unknown(values[slot])) continue;
    const FieldType& attribute = store.symbol_of(phrase.position())->slot(slot);
    json.key(attribute.name)
        .string(literal_start(store.tables().types, attribute.type, values[slot], most_bytes_in_node));
  }
  json.end_object();
}

/// Its place among the phrases of the grammar's own symbols, in preorder. Nothing if it is no such phrase.
std::optional<std::size_t> rank_among_phrases(const SyntaxTree& tree, std::uint64_t wanted) {
  std::size_t rank = 0;
  std::uint64_t position = 0;
  for (const SyntaxNode node : tree.root().preorder()) {
    const SymbolInfo* symbol = node.store().symbol_of(node.position());
    const bool counts = symbol != nullptr && symbol->role == SymbolRole::nonterminal;
    if (position++ == wanted) return counts ? std::optional(rank) : std::nullopt;
    if (counts) ++rank;
  }
  throw CommandError(fmt::format("the tree has no node {}", wanted), fmt::format("it has {}", position));
}

std::uint32_t phrase_of_rank(const Document& document, std::size_t rank) {
  std::vector<std::uint32_t> waiting{document.tree.root().phrase};
  for (; rank > 0; --rank) {
    const std::vector<std::uint32_t> children = document.children_of(waiting.back());
    waiting.pop_back();
    waiting.insert(waiting.end(), children.rbegin(), children.rend());
  }
  return waiting.back();
}

std::vector<Instance> attributes_asked(Document& document, std::uint32_t phrase, const Tables& tables,
                                       const std::string& name) {
  const SymbolInfo& symbol = tables.symbols[document.symbol_of(phrase)];
  std::vector<Instance> asked;
  for (std::uint32_t slot = 0; slot < symbol.attributes.size() + symbol.inherited.size(); ++slot) {
    if (name.empty() || symbol.slot(slot).name == name) asked.push_back({{&document, phrase}, slot});
  }
  if (asked.empty() && !name.empty())
    throw CommandError(fmt::format("`{}` has no attribute `{}`", symbol.name, name));
  return asked;
}

/// The parse has kept the values of all trees, but not how they came about, so this tree is evaluated again.
Account account_for(const InspectedTree& tree, std::size_t rank, const NodeQuestion& question,
                    const TreeSource& source) {
  const Compiled& compiled = source.grammar.compiled();
  const Context context{.limits = source.options.limits,
                        .input = &tree.syntax.root().store().input(),
                        .globals = source.engine.globals(),
                        .start = tree.forest->nodes[tree.choices.front().node].symbol,
                        .tables = &compiled.tables,
                        .evaluator = &source.grammar.runnable().interpreter};
  TreeEvaluator evaluator(context, source.is_rejected, make_file_loader(context, source.options));
  AttributedTree attributed = lay_out_tree(*tree.forest, compiled.tables, tree.choices, Phase::conditions);
  attributed.make_cells();
  evaluator.start(std::move(attributed));

  Document& document = evaluator.input();
  const std::vector<Instance> subjects =
      attributes_asked(document, phrase_of_rank(document, rank), compiled.tables, question.attribute);
  return explain_values(compiled, source.grammar.sources(), evaluator, subjects, question.depth);
}

}  // namespace

std::optional<InspectedTree> find_tree(const std::shared_ptr<const Forest>& forest, const Tables& tables,
                                       const Input& input, std::uint64_t number) {
  if (!forest) return std::nullopt;
  TreeCursor cursor(*forest, tables);
  do {
    tick();
    if (!cursor.next()) return std::nullopt;
  } while (number-- > 0);
  const std::span<const Choice> choices = cursor.choices();
  const std::shared_ptr<const Tables> borrowed(std::shared_ptr<void>(), &tables);
  NodeRecords records = with_damage(build_records(*forest, tables, choices), *forest, tables);
  return InspectedTree{
      forest,
      {choices.begin(), choices.end()},
      SyntaxTree(std::make_shared<SyntaxStore>(forest, borrowed, input, std::move(records)))};
}

void write_nodes(JsonWriter& json, const InspectedTree& tree) {
  std::vector<std::int64_t> path{-1};
  std::int64_t count = 0;
  const auto enter = [&](const SyntaxNode& node) {
    tick();
    heap::require_room(json.size(), "the drawings");
    const Input& input = node.store().input();
    json.begin_object().key("parent").number(path.back());
    json.key("span").numbers(
        std::array{input.shown_offset(node.offset()), input.shown_offset(node.end_offset())});
    if (node.is_missing()) json.key("missing").boolean(true);
    if (node.is_token()) {
      json.key("token").string(node.symbol()).key("text").string(node.text());
    } else {
      write_phrase_members(json, node);
    }
    json.end_object();
    path.push_back(count++);
  };
  json.key("nodes").begin_array();
  tree.syntax.root().visit(enter, [&](const SyntaxNode&) { path.pop_back(); });
  json.end_array();
}

void write_reasons(JsonWriter& json, const InspectedTree& tree, const NodeQuestion& question,
                   const TreeSource& source) {
  const TypeTable& types = source.grammar.compiled().tables.types;
  const std::optional<std::size_t> rank = rank_among_phrases(tree.syntax, question.node);
  const Account account = rank ? account_for(tree, *rank, question, source) : Account();
  write_account_json(json, account, types, source.grammar.sources());
  json.key("values").array(account.facts, [&](const Fact& fact) {
    fact.value ? json.string(literal_start(types, fact.type, *fact.value, most_bytes_in_fact)) : json.null();
  });
}

}  // namespace agw::workbench::playground
