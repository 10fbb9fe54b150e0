#include "runtime/engine/surroundings/skipped_text.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/engine/context/known_tokens.hpp"
#include "runtime/engine/context/viable_prefix.hpp"
#include "runtime/engine/evaluate/closings.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

std::unique_ptr<SyntaxContext> syntax_for(Context& context) {
  if (context.tokens_in_context) return std::make_unique<KnownTokens>(*context.tokens_in_context);
  return follow_syntax(*context.tables, *context.evaluator, context);
}

}  // namespace

std::optional<std::uint32_t> named_skip(const SyntaxTables& syntax, std::string_view skipped,
                                        std::uint32_t mode) {
  if (syntax.skip_names.empty()) return std::nullopt;
  Scanner scanner(syntax.skips, skipped);
  scanner.start_in(mode);
  for (const SymbolId skip : syntax.skips.kinds[scanner.next().kind]) {
    if (!syntax.skip_names[skip.index].empty()) return skip.index;
  }
  return std::nullopt;
}

SkippedText::SkippedText(Context context) : input_(*context.input) {
  const Tables& tables = *context.tables;
  constexpr std::size_t no_comment = SIZE_MAX;
  Scanner scanner(tables.scanner, input_.view(), close_by(*context.evaluator, context));
  const std::unique_ptr<SyntaxContext> syntax = syntax_for(context);
  scanner.follow(syntax.get());
  std::size_t comment_depth = no_comment;  // The scanner's depth before the last comment, while that is open.
  for (;;) {
    tick();
    const std::uint32_t mode = scanner.mode();
    const std::size_t depth = scanner.depth();
    const Token match = scanner.next_token_or_skip();
    if (match.kind == Token::end_of_input) return;
    if (match.kind != ScanOutcome::skip || depth <= comment_depth) comment_depth = no_comment;
    if (match.kind != ScanOutcome::skip) continue;

    if (gaps_.empty() || gaps_.back().end != match.begin) gaps_.push_back({match.begin});
    gaps_.back().end = match.end;
    if (comment_depth != no_comment) {
      comments_.back().end = match.end;
    } else if (const auto skip = named_skip(tables.syntax, input_.view(match.begin, match.end), mode)) {
      comments_.push_back({match.begin, match.end, *skip});
      comment_depth = depth;
    }
    heap::require_room(gaps_.size() * sizeof(Gap) + comments_.size() * sizeof(Comment), "the skipped text");
  }
}

std::size_t SkippedText::start_of_gap(std::size_t offset) const {
  const auto gap = std::ranges::lower_bound(gaps_, offset, {}, &Gap::end);
  return gap == gaps_.end() ? offset : std::min(gap->begin, offset);
}

std::span<const SkippedText::Comment> SkippedText::comments(std::size_t begin, std::size_t end) const {
  const auto first = std::ranges::lower_bound(comments_, begin, {}, &Comment::begin);
  return {first, std::ranges::upper_bound(first, comments_.end(), end, {}, &Comment::end)};
}

}  // namespace agw::detail
