#include "agw/detail/scan/scanner_tables.hpp"

#include <algorithm>
#include <memory>

#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {

ScannerIndexCache& ScannerIndexCache::operator=(const ScannerIndexCache&) noexcept {
  delete index_.exchange(nullptr);
  return *this;
}

ScannerIndexCache::~ScannerIndexCache() {
  delete index_.load();
}

const ScannerIndex& ScannerTables::index() const {
  const ScannerIndex* published = cache.index_.load();
  if (published) return *published;
  // Threads that arrive together each build one, and all but the first discard theirs.
  auto built = std::make_unique<const ScannerIndex>(*this);
  return cache.index_.compare_exchange_strong(published, built.get()) ? *built.release() : *published;
}

std::uint32_t NextCharacters::part_at(std::string_view text, std::size_t offset) const {
  if (offset == text.size()) return 0;
  const Character character = decode_utf8(text, offset);
  return character.valid ? std::ranges::upper_bound(runs, character.code, {}, &Run::first)[-1].part : 0;
}

bool ScannerTables::has_anchors() const {
  return std::ranges::any_of(modes, [](const ScanMode& mode) { return mode.at_line_start != 0; });
}

ScanOutcome ScannerTables::outcome_before(ScanOutcome outcome, std::string_view text, std::size_t end) const {
  for (std::uint32_t* member : {&outcome.literals, &outcome.patterns}) {
    if (depends_on_next(*member)) *member = effect(*member).by_next[next.part_at(text, end)];
  }
  return outcome;
}

std::span<const WordEntry> ScannerTables::entries(const Token& token) const {
  if (token.word == Token::no_word) return {};
  return index().lexicon.entries(token.word);
}

std::vector<SymbolId> ScannerTables::patterns_matching(std::string_view text) const {
  std::vector<SymbolId> patterns;
  for (const TransitionTable& transitions : index().modes) {
    TransitionTable::Row row = transitions.start();
    for (const char byte : text) row = transitions.step(row, byte);
    const std::uint32_t kind = kind_of(transitions.outcome(row).patterns);
    if (kind < ScanOutcome::skip) patterns.insert(patterns.end(), kinds[kind].begin(), kinds[kind].end());
  }
  return patterns;
}

}  // namespace agw::detail
