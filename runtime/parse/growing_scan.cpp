#include "runtime/parse/growing_scan.hpp"

#include <algorithm>
#include <utility>

namespace agw::detail {
namespace {

constexpr std::size_t tokens_between_checkpoints = 8;

bool is_same_token(const Token& a, const Token& b) {
  return a.begin == b.begin && a.end == b.end && a.kind == b.kind && a.word == b.word;
}

}  // namespace

GrowingScan::GrowingScan(const ScannerTables& tables, CloseToken close, NewContext new_context)
    : tables_(tables),
      new_context_(std::move(new_context)),
      checkpoints_{{Scanner(tables, "", std::move(close))}} {}

std::size_t GrowingScan::update(std::string_view text, std::size_t unchanged) {
  while (checkpoints_.size() > 1 &&
         (checkpoints_.back().scanner.reach() > unchanged || checkpoints_.back().tokens > tokens_.size()))
    checkpoints_.pop_back();
  const std::size_t first = checkpoints_.back().tokens;
  const std::vector<Token> rest = scan_rest(text);

  std::size_t same = first;
  while (same < std::min(tokens_.size(), first + rest.size()) && tokens_[same].end <= unchanged &&
         is_same_token(tokens_[same], rest[same - first]))
    ++same;
  tokens_.resize(first);
  tokens_.insert(tokens_.end(), rest.begin(), rest.end());
  return same;
}

/// The tokens after the last checkpoint.
std::vector<Token> GrowingScan::scan_rest(std::string_view text) {
  Scanner scanner = checkpoints_.back().scanner;
  const std::size_t first = checkpoints_.back().tokens;
  ScanLog log;
  scanner.rebind(text);
  scanner.log_to(log);
  const std::unique_ptr<SyntaxContext> syntax = new_context_ ? new_context_() : nullptr;
  scanner.follow(syntax.get());
  limit_.reset();

  std::vector<Token> rest;
  try {
    for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
      rest.push_back(token);
      const std::size_t count = first + rest.size();
      if (!syntax && count >= checkpoints_.back().tokens + tokens_between_checkpoints &&
          scanner.reach() <= text.size())
        add_checkpoint(scanner, count);
    }
  } catch (const LimitReached& limit) {
    limit_ = limit;
    const std::size_t begin = !rest.empty() ? rest.back().end : first > 0 ? tokens_[first - 1].end : 0;
    rest.push_back({begin, text.size(), Token::lexical_error});
  }
  mode_ = log.last_mode.mode;

  auto end = rest.end();
  while (end != rest.begin() && end[-1].begin == end[-1].end) --end;
  // Once its line has ended, a NEWLINE comes whatever follows.
  if (end != rest.end() && scanner.at_line_start() && end->kind == tables_.layout.newline) ++end;
  final_tokens_.assign(end, rest.end());
  rest.erase(end, rest.end());
  return rest;
}

/// Older checkpoints are thinned out, so that their number is logarithmic and going back some distance scans
/// about that much again.
void GrowingScan::add_checkpoint(const Scanner& scanner, std::size_t tokens) {
  checkpoints_.push_back({scanner, tokens});
  for (std::size_t index = checkpoints_.size() - 2; index > 0; --index) {
    const std::size_t later = checkpoints_[index + 1].tokens;
    if (later - checkpoints_[index - 1].tokens <= tokens - later)
      checkpoints_.erase(checkpoints_.begin() + static_cast<std::ptrdiff_t>(index));
  }
}

}  // namespace agw::detail
