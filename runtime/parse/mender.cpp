#include "runtime/parse/mender.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/memory.hpp"
#include "runtime/engine/derive/lenient_evaluator.hpp"
#include "runtime/parse/scan_errors.hpp"

namespace agw::detail {
namespace {

/// `"(" NAME ")"`, cut short if there are very many.
std::string listed(const Tables& tables, const std::vector<SymbolId>& terminals) {
  constexpr std::size_t most = 8;
  std::string text;
  for (const SymbolId terminal : std::span(terminals).first(std::min(most, terminals.size())))
    text += (text.empty() ? "" : " ") + tables.symbols[terminal].name;
  return terminals.size() > most ? fmt::format("{} and {} more", text, terminals.size() - most) : text;
}

}  // namespace

Mender::Mender(const Tables& tables, SymbolId start, const Input& input, SyntaxCheck& syntax, Stop first,
               bool repairs)
    : tables_(tables),
      input_(input),
      syntax_(syntax),
      tokens_(syntax.keep_tokens(first)),
      distances_(tables, start),
      stop_(std::move(first)) {
  if (tables.error_kind != 0) matcher_.emplace(tables, syntax, distances_, tokens_);
  if (repairs) search_.emplace(tables, syntax.chart(), distances_, tokens_);
}

bool Mender::mend(std::uint32_t quiet) {
  if (!stop_) stop_ = syntax_.next_stop();
  while (stop_) {
    constexpr std::size_t bytes_of_an_error = 1000;
    heap::require_room(stops_.size() * bytes_of_an_error, "the errors");
    stops_.push_back({std::move(stop_->failure)});
    const Prefix stop = std::exchange(stop_, std::nullopt)->prefix;
    std::optional<Repair> repair = find_repair(stop);
    if (!repair) return false;
    apply(*repair, stop.size);
    stop_ = syntax_.next_stop(repair->prefix.size + std::min(quiet, UINT32_MAX - repair->prefix.size));
  }
  if (syntax_.limited()) throw LimitReached{*syntax_.limited()->limit};
  return true;
}

std::optional<Repair> Mender::find_repair(const Prefix& stop) {
  MendedTokens::Reader reader = tokens_.reader_at(stop.size);
  const std::size_t open_brackets = reader.layout ? reader.layout->open_brackets() : 0;
  tokens_.forget_unclosed(reader);
  std::optional<Repair> repair = matcher_ ? matcher_->find(stop, reader) : std::nullopt;
  if (repair || !search_) return repair;

  // Guards can lead a parse to where nothing may follow. It then gives up more and more of what it has read.
  repair = search_->find(stop, reader, open_brackets);
  for (std::uint64_t kept = stop.size, step = 1; !repair && kept > 0; step *= 2) {
    kept -= std::min(kept, step);
    repair = search_->find(syntax_.prefix(static_cast<std::uint32_t>(kept)), reader, open_brackets);
  }
  if (repair) stops_.back().action = describe(*repair, stop.size);
  return repair;
}

std::string Mender::describe(const Repair& repair, std::uint32_t stop) {
  std::vector<Token> deleted;
  for (std::uint32_t position = repair.kept; position < stop; ++position)
    deleted.push_back(tokens_.at(position));
  deleted.insert(deleted.end(), repair.skipped.begin(), repair.skipped.end());

  std::string text;
  if (!deleted.empty()) {
    const std::string_view lost = input_.view(deleted.front().begin, deleted.back().end);
    const std::vector<SymbolId>& terminals = tables_.scanner.kinds[deleted.front().kind];
    const bool has_text =
        std::ranges::any_of(deleted, [](const Token& token) { return token.end > token.begin; });
    text = has_text            ? "deleted " + quote_input(lost)
           : terminals.empty() ? "ignored it"
                               : "deleted " + tables_.symbols[terminals.front()].name;
  }
  if (!repair.inserted.empty())
    text += (text.empty() ? "inserted " : " and inserted ") + listed(tables_, repair.inserted);
  return text.empty() ? "ended the line there" : text;
}

void Mender::apply(Repair& repair, std::uint32_t stop) {
  const auto leave_out = [&](const Token& token) {
    if (token.end > token.begin && token.kind != tables_.error_kind) deleted_.push_back(token);
  };
  for (std::uint32_t position = repair.kept; position < stop; ++position) leave_out(tokens_.at(position));
  std::ranges::for_each(repair.skipped, leave_out);

  for (std::vector<std::uint32_t>* positions : {&matches_, &insertions_})
    positions->erase(std::ranges::lower_bound(*positions, repair.kept), positions->end());
  for (std::uint32_t position = repair.kept; position < repair.prefix.size; ++position)
    (repair.inserted.empty() ? matches_ : insertions_).push_back(position);
  for (const SymbolId terminal : repair.inserted)
    has_inserted_pattern_ = has_inserted_pattern_ || has_pattern(tables_, terminal);
  first_change_ = std::min(first_change_.value_or(UINT32_MAX), repair.kept);

  repair.added.push_back(repair.resumed);
  tokens_.replace(repair.kept, repair.added, std::move(repair.rest));
  if (matcher_) matcher_->forget_after(repair.kept);
  syntax_.go_on_after(repair);
}

Mending Mender::mending(const std::vector<Extent>& parsed) const {
  Mending mending{.insertions = insertions_};
  std::vector<Token> deleted = deleted_;
  std::ranges::sort(deleted, {}, &Token::begin);
  std::uint32_t position = 0;
  for (const Token& token : deleted) {
    while (parsed[position].end <= token.begin) ++position;
    mending.deletions.push_back({position, token});
  }
  return mending;
}

}  // namespace agw::detail
