#include "workbench/explain/question.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/report/status.hpp"

namespace agw::workbench {
namespace {

std::optional<LineColumn> read_place(std::string_view text) {
  LineColumn place;
  const char* const end = text.data() + text.size();
  const char* const colon = std::from_chars(text.data(), end, place.line).ptr;
  if (colon == end || *colon != ':' || std::from_chars(colon + 1, end, place.column).ptr != end)
    return std::nullopt;
  return place.line > 0 && place.column > 0 ? std::optional(place) : std::nullopt;
}

std::size_t slot_count_of(const SymbolInfo& symbol) {
  return symbol.role == SymbolRole::nonterminal ? symbol.attributes.size() + symbol.inherited.size() : 0;
}

std::optional<std::uint32_t> slot_named(const SymbolInfo& symbol, const std::string& name) {
  for (std::uint32_t slot = 0; slot < slot_count_of(symbol); ++slot) {
    if (symbol.slot(slot).name == name || symbol.name + "." + symbol.slot(slot).name == name) return slot;
  }
  return std::nullopt;
}

/// The place just after the last character of a line counts too.
std::size_t offset_at(LineColumn place, std::string_view text) {
  const auto refuse = [&](const std::string& remedy) {
    return CommandError(fmt::format("the input has no place {}:{}", place.line, place.column), remedy);
  };
  std::size_t offset = 0;
  for (std::uint32_t line = 1; line < place.line; ++line, ++offset) {
    offset = text.find('\n', offset);
    if (offset == text.npos) throw refuse(fmt::format("it ends on line {}", line));
  }
  for (std::uint32_t column = 1; column < place.column; ++column) {
    if (offset == text.size() || text[offset] == '\n')
      throw refuse(fmt::format("that line ends at column {}", column));
    offset += decode_utf8(text, offset).length;
  }
  return offset;
}

}  // namespace

Question read_question(const std::string& text) {
  const std::size_t sign = text.rfind('@');
  const std::string_view places = std::string_view(text).substr(sign + 1);
  const std::size_t dash = places.find('-');
  const std::optional<LineColumn> first = read_place(places.substr(0, dash));
  const std::optional<LineColumn> last = read_place(places.substr(dash + 1));
  if (sign == text.npos || sign == 0 || !first || !last ||
      std::pair(last->line, last->column) < std::pair(first->line, first->column)) {
    throw CommandError(
        fmt::format("`--explain` takes an attribute and a place, not `{}`", text),
        "write `value@1:5`, `Sum.value@1:5` or `value@1:5-1:9`; lines and columns count from 1");
  }
  return {with_composed_accents(text.substr(0, sign)), *first, dash == places.npos ? std::nullopt : last};
}

void check_question(const Question& question, const Tables& tables) {
  const bool names_symbol = question.attribute.find('.') != std::string::npos;
  std::set<std::string> known;
  for (const SymbolInfo& symbol : tables.symbols) {
    if (slot_named(symbol, question.attribute)) return;
    for (std::size_t slot = 0; slot < slot_count_of(symbol); ++slot)
      known.insert((names_symbol ? symbol.name + "." : "") + symbol.slot(slot).name);
  }
  throw CommandError(fmt::format("the grammar declares no attribute `{}`", question.attribute),
                     suggest_or(question.attribute, {known.begin(), known.end()},
                                known.empty() ? "it declares none at all"
                                              : fmt::format("it has `{}`", fmt::join(known, "`, `"))));
}

std::vector<Instance> find_subjects(const Question& question, const Tables& tables, Document& document) {
  const std::size_t first = offset_at(question.first, document.input.view());
  const std::size_t last = offset_at(question.last.value_or(question.first), document.input.view());
  // Phrases lie in postorder, so each comes before those that hold it.
  std::optional<Instance> smallest;
  std::optional<Instance> empty;
  std::optional<Instance> largest;
  std::set<std::string> symbols_there;
  for (std::uint32_t phrase = 0; phrase < document.tree.phrases.size(); ++phrase) {
    const Extent extent = document.extent_of(phrase);
    const bool covers = extent.begin <= first && last < extent.end;
    if (!document.is_visible(phrase) || !(covers || (extent.begin == first && extent.end == last))) continue;
    const SymbolInfo& symbol = tables.symbols[document.symbol_of(phrase)];
    symbols_there.insert(symbol.name);
    const std::optional<std::uint32_t> slot = slot_named(symbol, question.attribute);
    if (!slot) continue;
    const Instance instance{{&document, phrase}, *slot};
    if (std::optional<Instance>& best = covers ? smallest : empty; !best) best = instance;
    if (covers && extent.begin == first && !question.last) largest = instance;
  }
  if (!smallest && !empty) {
    throw CommandError(fmt::format("no phrase at {}:{} has the attribute `{}`", question.first.line,
                                   question.first.column, question.attribute),
                       symbols_there.empty()
                           ? "only skipped text is there"
                           : fmt::format("the phrases there are `{}`", fmt::join(symbols_there, "`, `")));
  }
  std::vector<Instance> subjects{smallest ? *smallest : *empty};
  if (largest && *largest != subjects.front()) subjects.push_back(*largest);
  return subjects;
}

}  // namespace agw::workbench
