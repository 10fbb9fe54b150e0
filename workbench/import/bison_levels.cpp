#include "workbench/import/bison_levels.hpp"

#include <algorithm>

namespace agw::workbench::foreign::bison {
namespace {

std::string associativity_of(const Level& level) {
  if (level.directive == "%precedence") return "right";
  return level.directive == "%binary" ? "nonassoc" : level.directive.substr(1);
}

}  // namespace

LevelConverter::LevelConverter(const File& file, const IdVector<SymbolId, Outline::Element>& elements,
                               const std::vector<bool>& used, NameSupply& names, Conversion& conversion)
    : file_(file), elements_(elements), unassociative_level_(file.symbols.size()) {
  // The level of `error` as the next token bears only on recovery, and `%error` can have none.
  std::vector<bool> needed = used;
  needed[file.error.index] = false;
  for (const Production& production : file.productions) {
    if (const SymbolId token = ranking_token(production)) needed[token.index] = true;
    if (!lacks_level_of_last_token(production)) continue;
    if (conversion.keeps_every_parse) {
      conversion.warn("left-out", production.span,
                      "Bison gives this alternative no level, but here it has that of its last token");
    } else if (lowest_.empty()) {
      lowest_ = names.fresh("NO_LEVEL");
      conversion.outline.levels.push_back(
          {"right",
           {Outline::Element::name(lowest_)},
           "For alternatives that have no level in the source, where Bison shifts."});
    }
  }
  for (const Level& level : file.levels) add_level(level, needed, conversion);
}

void LevelConverter::add_level(const Level& level, const std::vector<bool>& needed, Conversion& conversion) {
  std::vector<Outline::Level>& levels = conversion.outline.levels;
  Outline::Level written{associativity_of(level), {}, level.comment};
  for (const SymbolId id : level.symbols) {
    if (!needed[id.index]) continue;
    written.symbols.push_back(elements_[id]);
    if (level.directive == "%precedence") unassociative_level_[id] = levels.size() + 1;
  }
  if (!written.symbols.empty()) levels.push_back(std::move(written));
}

SymbolId LevelConverter::last_token(const Production& production) const {
  const auto found = std::find_if(production.right.rbegin(), production.right.rend(),
                                  [&](SymbolId id) { return file_.symbols[id].is_token; });
  return found == production.right.rend() ? SymbolId() : *found;
}

SymbolId LevelConverter::ranking_token(const Production& production) const {
  const SymbolId token =
      production.precedence || file_.no_default_precedence ? production.precedence : last_token(production);
  return token && file_.symbols[token].has_level ? token : SymbolId();
}

bool LevelConverter::lacks_level_of_last_token(const Production& production) const {
  const SymbolId last = last_token(production);
  return last && last != file_.error && file_.symbols[last].has_level && !ranking_token(production);
}

std::optional<Outline::Element> LevelConverter::precedence_of(const Production& production) const {
  if (!lowest_.empty() && lacks_level_of_last_token(production)) return Outline::Element::name(lowest_);
  const SymbolId token = ranking_token(production);
  if (token && (production.precedence || token == file_.error)) return elements_[token];
  return std::nullopt;
}

bool LevelConverter::settles_open_conflict(const Production& production, std::size_t token_level) const {
  const SymbolId token = ranking_token(production);
  return token ? unassociative_level_[token] == token_level : lacks_level_of_last_token(production);
}

}  // namespace agw::workbench::foreign::bison
