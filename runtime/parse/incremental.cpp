#include "agw/detail/parse/incremental.hpp"

#include <algorithm>

#include "runtime/parse/incremental_prefix.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

IncrementalParser::IncrementalParser(const Tables& tables, const Evaluator& evaluator, const Context& context,
                                     const ParseOptions& options, std::optional<Error> fault)
    : prefix_(std::make_unique<Prefix>(tables, evaluator, context, options, std::move(fault))) {}
IncrementalParser::IncrementalParser(IncrementalParser&&) noexcept = default;
IncrementalParser& IncrementalParser::operator=(IncrementalParser&&) noexcept = default;
IncrementalParser::~IncrementalParser() = default;

bool IncrementalParser::feed(std::string_view text) {
  prefix_->feed(std::string(text), false);
  return viable();
}

bool IncrementalParser::feed_adjacent(std::string_view text) {
  prefix_->feed(std::string(text), true);
  return viable();
}

void IncrementalParser::undo(std::size_t tokens) {
  if (tokens == 0) return;
  const std::size_t kept = size() - std::min(tokens, size());
  if (kept == 0) return truncate(0);
  const std::vector<Token>& all = prefix_->scan.tokens();
  const Token& last = all[prefix_->fed[kept - 1]];
  if (last.end > last.begin) return truncate(last.end);
  // A NEWLINE sits before its line end, which must stay. The indentation of the next line goes.
  truncate(text().find_last_not_of(" \t", all[prefix_->fed[kept]].begin - 1) + 1);
}

void IncrementalParser::truncate(std::size_t bytes) {
  prefix_->truncate(bytes);
}

bool IncrementalParser::allows(std::string_view text) {
  const std::size_t bytes = prefix_->text.size();
  const bool fits = feed(text);
  truncate(bytes);
  return fits;
}

bool IncrementalParser::viable() const {
  return !prefix_->error;
}

const std::optional<Error>& IncrementalParser::error() const {
  return prefix_->error;
}

std::vector<std::string> IncrementalParser::expected() const {
  std::vector<SymbolId> terminals = expected_terminals();
  if (can_end()) terminals.emplace_back();
  return expected_names(prefix_->tables, terminals);
}

std::vector<SymbolId> IncrementalParser::expected_terminals() const {
  if (!viable()) return {};
  std::vector<SymbolId> terminals = prefix_->chart.expected();
  std::erase(terminals, SymbolId());
  std::ranges::sort(terminals);
  terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
  return terminals;
}

bool IncrementalParser::can_end() const {
  return prefix_->can_end;
}

std::size_t IncrementalParser::size() const {
  return prefix_->fed.size();
}

std::size_t IncrementalParser::viable_size() const {
  return static_cast<std::size_t>(std::ranges::lower_bound(prefix_->fed, prefix_->chart.size()) -
                                  prefix_->fed.begin());
}

std::string_view IncrementalParser::text() const {
  return prefix_->text.input().view();
}

Outcome IncrementalParser::outcome() {
  return prefix_->finish();
}

Input IncrementalParser::input() {
  prefix_->text.lend();
  return prefix_->text.input();
}

const Tables& IncrementalParser::tables() const {
  return prefix_->tables;
}

}  // namespace agw::detail
