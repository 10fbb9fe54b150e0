#include "agw/detail/scan/scanner_tables.hpp"

#include <memory>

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
