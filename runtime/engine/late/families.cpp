#include "runtime/engine/late/families.hpp"

#include <algorithm>

namespace agw::detail {

void Families::push(NodeId node) {
  const std::size_t first = families_.size();
  path_.assign(1, forest_.nodes[node].derivations);
  while (!path_.empty()) {
    while (const NodeId before = forest_.derivations[path_.back()].before)
      path_.push_back(forest_.nodes[before].derivations);
    budget_.spend(forest_.nodes[node].symbol);
    // A long rule can divide one span among its children in very many ways.
    budget_.check_items(families_.size() - first);
    families_.push_back({forest_.derivations[path_.front()].rule, static_cast<std::uint32_t>(members_.size()),
                         static_cast<std::uint32_t>(path_.size())});
    for (std::size_t step = path_.size(); step-- > 0;)
      members_.push_back({forest_.derivations[path_[step]].child, path_[step]});
    while (!path_.empty() && !(path_.back() = forest_.derivations[path_.back()].next)) path_.pop_back();
  }
  if (families_.size() > first + 1) {
    std::stable_sort(families_.begin() + static_cast<std::ptrdiff_t>(first), families_.end(),
                     [&](const Family& a, const Family& b) { return precedes(a, b); });
  }
}

bool Families::precedes(const Family& a, const Family& b) const {
  if (a.rule != b.rule) return a.rule < b.rule;
  for (std::uint32_t position = 0; position < a.size; ++position) {
    const NodeId left = members_[a.first + position].node;
    const NodeId right = members_[b.first + position].node;
    if (left == right) continue;
    if (forest_.nodes[left].end != forest_.nodes[right].end)
      return forest_.nodes[left].end < forest_.nodes[right].end;
    const std::span<const Value> these = forest_.values_of(left);
    const std::span<const Value> those = forest_.values_of(right);
    if (!std::ranges::equal(these, those)) return std::ranges::lexicographical_compare(these, those);
  }
  return false;
}

void Families::truncate(std::uint32_t size) {
  std::size_t members = members_.size();
  for (; families_.size() > size; families_.pop_back()) members -= families_.back().size;
  members_.resize(members);
}

}  // namespace agw::detail
