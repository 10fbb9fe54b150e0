#include "runtime/syntax/mend.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

/// Copies the records in order. A position is that of a parsed token, as in Mending.
class DamageWriter {
 public:
  DamageWriter(const NodeRecords& parsed, const Forest& forest, const Tables& tables)
      : parsed_(parsed), forest_(forest), tables_(tables), deletions_(forest.mending.deletions) {
    if (tables.error_kind != 0) error_ = tables.scanner.kinds[tables.error_kind].front();
    for (const NodeRecord& node : parsed.nodes) {
      if (is_error(node.kind)) error_positions_.push_back(node.token);
    }
  }

  bool finds_damage() const { return !error_positions_.empty() || !forest_.mending.empty(); }

  NodeRecords write() && {
    const auto count = static_cast<std::uint32_t>(parsed_.nodes.size() - 1);
    for (std::uint32_t next = 0; next <= count; ++next) {
      tick();
      const std::uint32_t position = parsed_.nodes[next].token;
      for (; !path_.empty(); path_.pop_back()) {
        const std::uint32_t end = path_.back().parsed_end;
        if (path_.size() == 1 || parsed_.nodes[end].token > position) add_deletions_before(position);
        if (end > next) break;
        close(path_.back().written);
      }
      if (next < count) copy(next);
    }
    made_.nodes.push_back({{}, size() + 1, tokens()});
    made_.own_tokens.push_back(forest_.tokens.back());
    return std::move(made_);
  }

 private:
  struct Open {
    std::uint32_t written;
    std::uint32_t parsed_end;
  };

  std::uint32_t size() const { return static_cast<std::uint32_t>(made_.nodes.size()); }
  std::uint32_t tokens() const { return static_cast<std::uint32_t>(made_.own_tokens.size()); }
  bool is_error(NodeKind kind) const { return kind.is_token() && kind.terminal() == error_; }
  bool has_deletions_at(std::uint32_t position) const {
    return !deletions_.empty() && deletions_.front().position <= position;
  }

  std::uint32_t open(NodeKind kind, const Value* values = nullptr) {
    made_.nodes.push_back({kind, size() + 1, tokens()});
    if (!parsed_.values.empty()) made_.values.push_back(values);
    return size() - 1;
  }
  void close(std::uint32_t node) { made_.nodes[node].end = size(); }

  void copy(std::uint32_t next) {
    const NodeRecord& node = parsed_.nodes[next];
    const Value* values = parsed_.values.empty() ? nullptr : parsed_.values[next];
    if (!node.kind.is_token()) return path_.push_back({open(node.kind, values), node.end});
    if (is_error(node.kind)) return add_deletions(NodeKind::error, node.token);
    const bool is_missing = std::ranges::binary_search(forest_.mending.insertions, node.token);
    open(is_missing ? NodeKind(NodeKind::missing, node.kind.terminal().index) : node.kind, values);
    made_.own_tokens.push_back(forest_.tokens[node.token]);
  }

  void add_deletions_before(std::uint32_t position) {
    if (has_deletions_at(position) && !std::ranges::binary_search(error_positions_, position))
      add_deletions(NodeKind::deletion, position);
  }

  void add_deletions(NodeKind::Tag tag, std::uint32_t position) {
    const std::uint32_t phrase = open(NodeKind(tag));
    for (; has_deletions_at(position); deletions_ = deletions_.subspan(1)) {
      const Token& token = deletions_.front().token;
      open(kind_of(token));
      made_.own_tokens.push_back({token.begin, token.end});
    }
    close(phrase);
  }

  /// No rule has chosen among the terminals that a deleted token offers. A literal says the most.
  NodeKind kind_of(const Token& token) const {
    const std::vector<SymbolId>& offered = tables_.scanner.kinds[token.kind];
    if (offered.empty()) return NodeKind(NodeKind::unknown);
    return NodeKind(*std::ranges::min_element(offered, {}, [&](SymbolId terminal) {
      return tables_.symbols[terminal].role != SymbolRole::literal;
    }));
  }

  const NodeRecords& parsed_;
  const Forest& forest_;
  const Tables& tables_;
  std::span<const Mending::Deletion> deletions_;  ///< Those that are still to be written.
  SymbolId error_;
  std::vector<std::uint32_t> error_positions_;
  std::vector<Open> path_;
  NodeRecords made_;
};

}  // namespace

NodeRecords with_damage(NodeRecords parsed, const Forest& forest, const Tables& tables) {
  if (tables.error_kind == 0 && forest.mending.empty()) return parsed;
  DamageWriter writer(parsed, forest, tables);
  if (!writer.finds_damage()) return parsed;
  return std::move(writer).write();
}

}  // namespace agw::detail
