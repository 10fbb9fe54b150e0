#include "runtime/value/collection/tree.hpp"

#include <algorithm>
#include <array>

#include "agw/detail/limits/meter.hpp"
#include "runtime/value/heap/blocks.hpp"

namespace agw::detail::heap {
namespace {

bool is_empty(const Value& tree) {
  return tree.is_empty_collection();
}
bool identical(const Value& left, const Value& right) {
  return left.word() == right.word();
}
const Value& key_of(const Value& node) {
  return node.member(2);
}

/// `node` with other children, and an entry with the same key.
Value rebuild(const Value& node, Value left, Entry entry, Value right) {
  const bool same_entry = entry.size() == 1 || identical(entry[1], entry_of(node)[1]);
  if (same_entry && identical(left, left_of(node)) && identical(right, right_of(node))) return node;
  return join(Kind::tree, std::move(left), entry, std::move(right));
}

/// Joins two trees, where every key of `left` is less than every key of `right`.
Value concatenate(Value left, const Value& right) {
  if (is_empty(left)) return right;
  if (is_empty(right)) return left;
  const Value* first = &right;
  while (!is_empty(left_of(*first))) first = &left_of(*first);
  return join(Kind::tree, std::move(left), entry_of(*first), tree_remove(right, key_of(*first)));
}

struct Split {
  Value below;
  Entry found;  ///< Points into the tree that was split. Empty if the key is not there.
  Value above;
};

Split split(const Value& tree, const Value& key) {
  if (is_empty(tree)) return {tree, {}, tree};
  tick();
  const int order = compare(key, key_of(tree));
  if (order == 0) return {left_of(tree), entry_of(tree), right_of(tree)};

  Split parts = split(order < 0 ? left_of(tree) : right_of(tree), key);
  if (order < 0) {
    parts.above = rebuild(tree, std::move(parts.above), entry_of(tree), right_of(tree));
  } else {
    parts.below = rebuild(tree, left_of(tree), entry_of(tree), std::move(parts.below));
  }
  return parts;
}

Value insert(const Value& tree, Entry entry, bool replaces) {
  if (is_empty(tree)) return join(Kind::tree, tree, entry, tree);
  const int order = compare(entry[0], key_of(tree));
  if (order < 0) return rebuild(tree, insert(left_of(tree), entry, replaces), entry_of(tree), right_of(tree));
  if (order > 0) return rebuild(tree, left_of(tree), entry_of(tree), insert(right_of(tree), entry, replaces));
  return replaces ? rebuild(tree, left_of(tree), entry, right_of(tree)) : tree;
}

/// Like `insert`, but changes in place the nodes from the root down to the first one that is shared.
void insert_in_place(Value& tree, Entry entry, bool replaces) {
  // An AVL tree of 2^32 entries is less high than this.
  std::array<Value*, 48> path;
  std::size_t depth = 0;
  Value* place = &tree;
  while (Object* const node = unshared(*place)) {
    Value* const parts = node->children();
    const int order = compare(entry[0], parts[2]);
    if (order == 0) {
      if (replaces && entry.size() > 1 && !identical(entry[1], parts[3])) std::ranges::copy(entry, parts + 2);
      return;
    }
    path[depth++] = place;
    place = parts + (order > 0 ? 1 : 0);
  }

  const std::size_t length = length_of(*place);
  int height = height_of(*place);
  *place = insert(*place, entry, replaces);
  if (length_of(*place) == length) return;
  // Once a subtree is as high as before, no sibling above it need be read.
  bool is_higher = height_of(*place) != height;
  while (depth-- > 0) {
    Value& node = *path[depth];
    ++unshared(node)->extent().size;
    if (!is_higher) continue;
    height = height_of(node);
    rebalance_unshared(node);
    is_higher = height_of(node) != height;
  }
}

Value unite(const Value& tree, const Value& addition, bool replaces) {
  if (is_empty(addition) || identical(tree, addition)) return tree;
  if (is_empty(tree)) return addition;
  if (length_of(addition) == 1) return insert(tree, entry_of(addition), replaces);
  const Split parts = split(addition, key_of(tree));
  return rebuild(tree, unite(left_of(tree), parts.below, replaces),
                 replaces && !parts.found.empty() ? parts.found : entry_of(tree),
                 unite(right_of(tree), parts.above, replaces));
}

/// The entries of `tree` whose keys are in `keys`, or those whose keys are not.
Value select(const Value& tree, const Value& keys, bool if_present) {
  if (is_empty(tree)) return tree;
  if (is_empty(keys)) return if_present ? keys : tree;
  if (identical(tree, keys)) return if_present ? tree : Value::empty_set();
  const Split parts = split(keys, key_of(tree));
  Value left = select(left_of(tree), parts.below, if_present);
  Value right = select(right_of(tree), parts.above, if_present);
  if (parts.found.empty() == if_present) return concatenate(std::move(left), right);
  return rebuild(tree, std::move(left), entry_of(tree), std::move(right));
}

Value tree_of_sorted(std::span<const Entry> entries) {
  if (entries.empty()) return Value::empty_set();
  tick();
  const std::size_t half = entries.size() / 2;
  return join(Kind::tree, tree_of_sorted(entries.first(half)), entries[half],
              tree_of_sorted(entries.subspan(half + 1)));
}

}  // namespace

const Value* tree_find(const Value& tree, const Value& key) {
  for (const Value* node = &tree; !is_empty(*node);) {
    const int order = compare(key, key_of(*node));
    if (order == 0) return &key_of(*node);
    node = order < 0 ? &left_of(*node) : &right_of(*node);
  }
  return nullptr;
}

Value tree_of(std::vector<Entry> entries) {
  std::stable_sort(entries.begin(), entries.end(), [](Entry left, Entry right) {
    tick();
    return left[0] < right[0];
  });
  const auto same_key = [](Entry left, Entry right) { return left[0] == right[0]; };
  const auto first_kept = std::unique(entries.rbegin(), entries.rend(), same_key).base();
  return tree_of_sorted({first_kept, entries.end()});
}

Value tree_insert(Value tree, Entry entry) {
  insert_in_place(tree, entry, true);
  return tree;
}

Value tree_remove(const Value& tree, const Value& key) {
  if (is_empty(tree)) return tree;
  const int order = compare(key, key_of(tree));
  if (order < 0) return rebuild(tree, tree_remove(left_of(tree), key), entry_of(tree), right_of(tree));
  if (order > 0) return rebuild(tree, left_of(tree), entry_of(tree), tree_remove(right_of(tree), key));
  return concatenate(left_of(tree), right_of(tree));
}

Value tree_union(Value left, Value right) {
  const bool replaces = length_of(left) >= length_of(right);
  Value& larger = replaces ? left : right;
  const Value& smaller = replaces ? right : left;
  if (length_of(smaller) != 1) return unite(larger, smaller, replaces);
  insert_in_place(larger, entry_of(smaller), replaces);
  return std::move(larger);
}

Value tree_intersection(const Value& left, const Value& right) {
  return select(left, right, true);
}

Value tree_difference(const Value& left, const Value& right) {
  return select(left, right, false);
}

}  // namespace agw::detail::heap
