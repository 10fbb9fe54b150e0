#include "agw/detail/scan/layout.hpp"

#include <algorithm>
#include <utility>

namespace agw::detail {
namespace {

constexpr std::size_t tab_size = 8;

bool is_blank_or_line_end(char byte) {
  return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r' || byte == '\f';
}

/// The length of a backslash and a line end at the start of the text, or 0.
std::size_t continuation_length(std::string_view text) {
  return text.starts_with("\\\n") ? 2 : text.starts_with("\\\r\n") ? 3 : 0;
}

}  // namespace

// Only the white space at the end of a skip counts, so a comment that spans lines does not end one.
void Layout::pass(const Token& skip) {
  const bool counts_lines = brackets_.size() == blocks_.back().brackets;
  if (!counts_lines && tables_->openers.empty()) return;
  std::size_t white = skip.end;
  std::size_t line_start = 0;
  for (; white > skip.begin && is_blank_or_line_end(text_[white - 1]); --white) {
    if (line_start == 0 && text_[white - 1] == '\n') line_start = white;
  }
  if (line_start == 0) return;

  if (white > skip.begin && white - 1 + continuation_length(text_.substr(white - 1)) == line_start) {
    // A backslash at the end of a comment joins nothing.
    std::size_t first = skip.begin;
    while (is_blank_or_line_end(text_[first])) ++first;
    if (text_[first] == '\\') return;
  }
  next_line_start_ = line_start;
  if (!counts_lines && !after_opener_) return;
  if (!counts_lines) blocks_.push_back({.width = measure(last_line_start_), .brackets = brackets_.size()});
  line_start_ = line_start;
}

Token Layout::take(const Token& token, ScanLog* log) {
  waiting_.clear();
  next_ = 0;
  if (token.kind == Token::end_of_input) {
    end_input(log);
  } else {
    add_tokens_before(token, log);
    owes_newline_ = true;
    last_end_ = token.end;
    last_line_start_ = next_line_start_;
    after_opener_ = std::ranges::binary_search(tables_->openers, token.kind);
    const Bracket bracket = tables_->brackets[token.kind];
    if (bracket == Bracket::opening) brackets_.push_back(token);
    if (bracket == Bracket::closing && !brackets_.empty()) brackets_.pop_back();
  }
  if (waiting_.empty()) return token;
  waiting_.push_back(token);
  return next_waiting();
}

std::span<const Token> Layout::preview(const Token& token) {
  waiting_.clear();
  if (line_start_ || ends_inner_layout(token)) {
    std::vector<Block> blocks = blocks_;
    const std::optional<std::size_t> line_start = line_start_;
    add_tokens_before(token, nullptr);
    blocks_ = std::move(blocks);
    line_start_ = line_start;
  }
  waiting_.push_back(token);
  next_ = waiting_.size();
  return waiting_;
}

/// Whether the block stands for the margin of the text, or for the line that started an inner layout. Such a
/// block had no INDENT.
bool Layout::is_outermost(std::size_t block) const {
  return block == 0 || blocks_[block - 1].brackets != blocks_[block].brackets;
}

bool Layout::ends_inner_layout(const Token& token) const {
  return !brackets_.empty() && brackets_.size() == blocks_.back().brackets &&
         tables_->brackets[token.kind] == Bracket::closing;
}

void Layout::add_tokens_before(const Token& token, ScanLog* log) {
  if (ends_inner_layout(token)) {
    line_start_.reset();
    add(tables_->newline, last_end_);
    end_layout();
  } else if (line_start_) {
    start_line(token, log);
  }
}

Layout::Width Layout::measure(std::size_t line_start) const {
  Width width;
  for (std::size_t offset = line_start; offset < text_.size(); ++offset) {
    if (text_[offset] == ' ') {
      width = {width.wide + 1, width.narrow + 1};
    } else if (text_[offset] == '\t') {
      width = {(width.wide / tab_size + 1) * tab_size, width.narrow + 1};
    } else if (text_[offset] == '\f') {
      width = {};
    } else if (const std::size_t length = width.wide == 0 ? continuation_length(text_.substr(offset)) : 0) {
      offset += length - 1;
    } else {
      break;
    }
  }
  return width;
}

void Layout::start_line(const Token& first, ScanLog* log) {
  if (owes_newline_) add(tables_->newline, last_end_);
  const Width width = measure(*std::exchange(line_start_, std::nullopt));
  while (!is_outermost(blocks_.size() - 1) && leaves_block(width)) close_block();

  Block& block = blocks_.back();
  if (block.brackets > 0 && is_outermost(blocks_.size() - 1) && width.wide <= block.width.wide)
    return end_layout();
  if (std::exchange(block.is_elastic, false)) block.width = width;
  if (width == block.width || width == block.mistaken) return;
  if (width.wide > block.width.wide && width.narrow > block.width.narrow) {
    blocks_.push_back({.width = width, .brackets = block.brackets});
    return add(tables_->indent, first.begin);
  }

  // The line stays in this block, so that every INDENT keeps its DEDENT.
  block.mistaken = width;
  add(Token::lexical_error, first.begin);
  using Cause = ScanFault::Cause;
  if (log)
    log->add(waiting_.back(), {width.wide < block.width.wide ? Cause::unknown_level : Cause::mixed_tabs});
}

void Layout::end_input(ScanLog* log) {
  if (log && !brackets_.empty()) log->open_bracket = brackets_.back();
  if (std::exchange(owes_newline_, false)) add(tables_->newline, last_end_);
  while (blocks_.back().brackets > 0) end_layout();
  while (blocks_.size() > 1) close_block();
}

/// Ends the inner layout that was started last.
void Layout::end_layout() {
  while (!is_outermost(blocks_.size() - 1)) close_block();
  blocks_.pop_back();
}

/// The block must not be the outermost.
bool Layout::leaves_block(Width width) const {
  const Block& inner = blocks_.back();
  const Block& outer = blocks_[blocks_.size() - 2];
  return width.wide <= outer.width.wide ||
         (outer.is_elastic && !inner.is_elastic && width.wide < inner.width.wide);
}

void Layout::close_block() {
  if (!blocks_.back().is_silent) add(tables_->dedent, last_end_);
  blocks_.pop_back();
}

}  // namespace agw::detail
