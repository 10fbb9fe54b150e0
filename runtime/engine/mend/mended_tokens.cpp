#include "runtime/engine/mend/mended_tokens.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"

namespace agw::detail {
namespace {

constexpr std::uint32_t tokens_between_marks = 256;

}  // namespace

MendedTokens::MendedTokens(const ScannerTables& tables, Scanner fresh, Scanner scanner,
                           std::optional<Token> latest, std::uint32_t position)
    : tables_(tables), fresh_(std::move(fresh)), scanner_(std::move(scanner)), first_(position) {
  if (latest) tokens_.push_back(*latest);
  reader_.layout = scanner_.exchange_layout(std::nullopt);
  changed_ = end();
  marks_.push_back(reader_);
}

Token MendedTokens::at(std::uint32_t position) {
  if (position < first_) reach_back();
  while (position >= end()) {
    tokens_.push_back(read(reader_));
    if ((end() - changed_) % tokens_between_marks == 0) marks_.push_back(reader_);
  }
  return tokens_[position - first_];
}

/// Scans the tokens before the first, none of which has been changed.
void MendedTokens::reach_back() {
  heap::require_room(std::size_t{end()} * sizeof(Token), "the tokens");
  tokens_.insert(tokens_.begin(), first_, Token());
  Scanner scanner = fresh_;
  for (Token& token : std::span(tokens_).first(std::exchange(first_, 0))) {
    tick();
    token = scanner.next();
  }
}

Scanner MendedTokens::view_from(std::uint32_t position) {
  Scanner view = fresh_;
  view.read_from(*this, position, UINT32_MAX);
  return view;
}

Scanner MendedTokens::scanner_from(std::uint32_t position) {
  while (end() < position || reader_.next < scanned_.size()) at(end());
  Scanner scanner = scanner_;
  scanner.exchange_layout(reader_.layout);
  scanner.read_from(*this, position, end());
  return scanner;
}

MendedTokens::Reader MendedTokens::reader_at(std::uint32_t position) {
  at(position);
  Reader reader = marks_[(position - changed_) / tokens_between_marks];
  for (std::uint32_t left = (position - changed_) % tokens_between_marks; left > 0; --left) read(reader);
  return reader;
}

Token MendedTokens::read(Reader& reader) {
  if (!reader.layout) return scanned(reader.next++);
  if (reader.layout->has_waiting()) return reader.layout->next_waiting();
  while (scanned(reader.next).kind == ScanOutcome::skip) reader.layout->pass(scanned_[reader.next++]);
  return reader.layout->take(scanned_[reader.next++], nullptr);
}

const Token& MendedTokens::scanned(std::size_t index) {
  while (index >= scanned_.size()) {
    tick();
    if (scanned_.size() == scanned_.capacity())
      heap::require_room(4 * scanned_.size() * sizeof(Token), "the tokens");
    scanned_.push_back(reader_.layout ? scanner_.next_or_skip() : scanner_.next());
  }
  return scanned_[index];
}

void MendedTokens::forget_unclosed(Reader& reader) {
  if (!reader.layout || reader.layout->open_brackets() == 0) return;
  if (!closers_) count_closers();
  const auto next = std::ranges::lower_bound(*closers_, scanned(reader.next).begin, {}, &Closers::offset);
  const std::size_t closed = next == closers_->end() ? 0 : next->count;
  reader.layout->set_open_brackets(std::min(reader.layout->open_brackets(), closed));
}

void MendedTokens::count_closers() {
  std::vector<Closers> brackets;
  const auto note = [&](const Token& token) {
    tick();
    const Bracket bracket =
        token.kind == ScanOutcome::skip ? Bracket::none : tables_.layout.brackets[token.kind];
    if (bracket != Bracket::none) brackets.push_back({token.begin, bracket == Bracket::closing ? 1U : 0U});
  };
  for (const Token& token : scanned_) note(token);
  Scanner ahead = scanner_;
  for (Token token = ahead.next(); token.kind != Token::end_of_input; token = ahead.next()) note(token);

  std::size_t count = 0;
  for (auto bracket = brackets.rbegin(); bracket != brackets.rend(); ++bracket) {
    const bool closes = bracket->count > 0;
    bracket->count = count = closes ? count + 1 : std::max<std::size_t>(count, 1) - 1;
  }
  closers_ = std::move(brackets);
}

void MendedTokens::replace(std::uint32_t position, std::span<const Token> tokens, Reader rest) {
  if (position < first_) reach_back();
  tokens_.resize(position - first_);
  tokens_.insert(tokens_.end(), tokens.begin(), tokens.end());
  reader_ = std::move(rest);
  changed_ = end();
  marks_.assign(1, reader_);
}

}  // namespace agw::detail
