#include "workbench/sentences/phrase_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "agw/detail/limits/meter.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint64_t records_per_megabyte = 4096;
/// A cycle that goes on making values for this many steps is taken to be endless.
constexpr std::size_t most_rounds_of_cycles = 2000;

}  // namespace

PhraseTable::PhraseTable(PhraseBuilder& builder, std::uint32_t max_length, std::uint64_t megabytes)
    : builder_(builder),
      most_records_(std::min(megabytes, most_countable / records_per_megabyte) * records_per_megabyte) {
  const Core& core = builder.core();
  for (const SymbolId id : core.symbols.ids())
    shelves_.push_back({.room = max_length - std::min(max_length, builder.context(id))});
  for (const RuleId id : builder.rules()) {
    const CoreRule& rule = core.rules[id];
    if (builder.context(rule.left) + builder.shortest_rest(id, 0) > max_length) continue;
    for (std::uint32_t dot = 0; dot < rule.right.size(); ++dot) {
      shelves_[rule.right[dot].symbol.index].waiting.push_back(static_cast<std::uint32_t>(shelves_.size()));
      shelves_.push_back({id, dot, shelves_[rule.left.index].room - builder.shortest_rest(id, dot)});
    }
  }
}

std::vector<std::uint32_t> PhraseTable::grow() {
  if (length_ == 0) add_empty_rules_and_first_dots();
  if (length_ == 1) add_words();
  join_shorter_nodes();
  while (shelved_ < entries_.size()) shelve(shelved_++);
  return nodes_at(builder_.start().index, length_++);
}

const std::vector<std::uint32_t>& PhraseTable::nodes_at(std::uint32_t shelf, std::uint32_t length) const {
  static const std::vector<std::uint32_t> no_nodes;
  return length < shelves_[shelf].nodes.size() ? shelves_[shelf].nodes[length] : no_nodes;
}

std::uint32_t PhraseTable::awaited_by(std::uint32_t dot) const {
  return builder_.core().rules[shelves_[dot].rule].right[shelves_[dot].dot].symbol.index;
}

void PhraseTable::add_empty_rules_and_first_dots() {
  for (std::uint32_t shelf = 0; shelf < shelves_.size(); ++shelf) {
    if (shelves_[shelf].rule && shelves_[shelf].dot == 0) add(shelf, {}, {});
  }
  for (const RuleId id : builder_.rules()) {
    const CoreRule& rule = builder_.core().rules[id];
    if (!rule.right.empty()) continue;
    const PhraseBuilder::Result result = builder_.step(id, 0, {}, {});
    if (!passes(result, id)) continue;
    add(rule.left.index,
        {.violates = result == PhraseBuilder::Result::violates, .touches = builder_.asks_for_touch(id)},
        builder_.out());
  }
}

void PhraseTable::add_words() {
  for (std::uint32_t index = 0; index < builder_.word_classes().size(); ++index) {
    const WordClass& words = builder_.word_classes()[index];
    std::vector<Value> values = words.values;
    add(words.terminal.index, {.length = 1, .word_class = index}, values);
  }
}

void PhraseTable::join_shorter_nodes() {
  for (auto dot = static_cast<std::uint32_t>(builder_.core().symbols.size()); dot < shelves_.size(); ++dot) {
    const std::uint32_t awaited = awaited_by(dot);
    for (std::uint32_t first = 1; first < length_ && first < shelves_[dot].nodes.size(); ++first) {
      tick();
      for (const std::uint32_t child : nodes_at(awaited, length_ - first)) {
        for (const std::uint32_t item : nodes_at(dot, first)) advance(item, child);
      }
    }
  }
}

/// A node of the present length can only be joined with empty ones. Where both are empty, the later to be
/// shelved finds the other.
void PhraseTable::shelve(std::uint32_t node) {
  const std::uint32_t index = shelf_of(node);
  Shelf& shelf = shelves_[index];
  shelf.nodes.resize(length_ + 1);
  shelf.nodes.back().push_back(node);
  longest_ = length_;
  if (shelf.rule) {
    for (const std::uint32_t child : nodes_at(awaited_by(index), 0)) advance(node, child);
  }
  for (const std::uint32_t dot : shelf.waiting) {
    for (const std::uint32_t item : nodes_at(dot, 0)) advance(item, node);
  }
}

void PhraseTable::advance(std::uint32_t item, std::uint32_t child) {
  const std::uint32_t from = shelf_of(item);
  const RuleId id = shelves_[from].rule;
  const std::uint32_t dot = shelves_[from].dot;
  const CoreRule& rule = builder_.core().rules[id];
  const std::uint32_t target = dot + 1 == rule.right.size() ? rule.left.index : from + 1;
  const Entry first = entries_[item];
  const Entry second = entries_[child];
  if (length_ > shelves_[target].room || (rule.right[dot].nonempty && second.length == 0)) return;

  const PhraseBuilder::Result result = builder_.step(id, dot, set_.values(item), set_.values(child));
  if (!passes(result, id)) return;
  const auto rounds_to = [&](const Entry& part) { return part.length == length_ ? part.rounds + 1 : 0; };
  const Entry joined{
      .length = length_,
      .violates = first.violates || second.violates || result == PhraseBuilder::Result::violates,
      .touches = length_ == 0 && (first.touches || second.touches),
      .rounds = std::max(rounds_to(first), rounds_to(second))};
  const std::uint32_t node = add(target, joined, builder_.out());
  if (entries_[node].rounds > shelves_.size() + most_rounds_of_cycles) give_up(rule.left);
  // A derivation of an empty node is not kept, but it counts, so that a cycle of empty rules ends too.
  joins_.push_back({item, child, entries_[node].joins});
  if (length_ > 0) entries_[node].joins = static_cast<std::uint32_t>(joins_.size() - 1);
  if (entries_.size() + joins_.size() > most_records_) give_up({});
}

bool PhraseTable::passes(PhraseBuilder::Result result, RuleId rule) const {
  if (result == PhraseBuilder::Result::too_large) throw Overgrown{{.blocks = {rule}}};
  return result != PhraseBuilder::Result::refused;
}

std::uint32_t PhraseTable::add(std::uint32_t shelf, const Entry& entry, std::span<Value> values) {
  const std::uint32_t flags = (entry.violates ? 1 : 0) | (entry.touches ? 2 : 0);
  const KeyedSet::Insertion insertion = set_.insert(std::uint64_t{shelf} << 32 | entry.length, flags, values);
  if (insertion.change == KeyedSet::Change::added) entries_.push_back(entry);
  return insertion.index;
}

/// Names the attribute with the most values: of the suspect if there is one, and otherwise of any symbol.
void PhraseTable::give_up(SymbolId suspect) const {
  const Core& core = builder_.core();
  std::map<std::string, std::unordered_set<std::uint64_t>> values_of;
  for (std::uint32_t node = 0; node < entries_.size(); ++node) {
    const SymbolId symbol(shelf_of(node));
    if (symbol.index >= core.symbols.size() || (suspect && symbol != suspect)) continue;
    const std::span<const Value> values = set_.values(node);
    const std::size_t slots = values.size() - (entries_[node].length > 1 ? 0 : 1);
    for (std::size_t slot = 0; slot < slots; ++slot) {
      if (builder_.sketch().followed[symbol][slot])
        values_of[core.symbols[symbol].attributes[slot].name].insert(hash(values[slot]));
    }
  }
  const auto widest =
      std::ranges::max_element(values_of, {}, [](const auto& pair) { return pair.second.size(); });
  throw Overgrown{widest == values_of.end() ? Omissions() : Omissions{{widest->first}}};
}

}  // namespace agw::workbench
