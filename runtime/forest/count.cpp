#include "agw/tree_count.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/multiprecision.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

using Integer = boost::multiprecision::cpp_int;

/// A count is a word: the number itself or, from `large` up, a place in a pool of long numbers. A place is
/// freed after its last use, because a deep forest can have a million counts of a million bits.
class Counter {
 public:
  explicit Counter(const Forest& forest)
      : forest_(forest), counts_(forest.nodes.size()), uses_left_(forest.nodes.size()) {}

  TreeCount run() {
    for (const NodeId root : forest_.roots) ++uses_left_[root];
    const Walk reached = walk(forest_, reached_nodes(forest_), [&](NodeId node) {
      ++uses_left_[node];
      return true;
    });
    if (reached.cyclic) return {true, ""};

    for (const NodeId node : reached.nodes) {
      for_each_derivation(forest_, node, [&](DerivationId, const Derivation& derivation) {
        add_product(use(derivation.before), use(derivation.child));
      });
      counts_[node] = is_token(forest_.nodes[node]) ? 1 : take_sum();
    }
    for (const NodeId root : forest_.roots) add_product(use(root), 1);
    const std::uint64_t total = take_sum();
    return {false, total < large ? std::to_string(total) : from_cpp_int(pool_[total - large]).str()};
  }

 private:
  static constexpr std::uint64_t large = std::uint64_t{1} << 63;

  /// The result is good until the next `take_sum`.
  std::uint64_t use(NodeId node) {
    if (!node) return 1;
    const std::uint64_t count = counts_[node];
    if (count >= large && --uses_left_[node] == 0) free_places_.push_back(count - large);
    return count;
  }

  void add_product(std::uint64_t left, std::uint64_t right) {
    if (left < right) std::swap(left, right);
    if (left < large) {
      std::uint64_t product = 0;
      if (!__builtin_mul_overflow(left, right, &product) && product < large - small_sum_) {
        small_sum_ += product;
        return;
      }
      product_ = left;
      product_ *= right;
    } else if (right < large) {
      product_ = pool_[left - large] * right;
    } else {
      multiply(product_, pool_[left - large], pool_[right - large]);
    }
    large_sum_ += product_;
    tick(large_sum_.backend().size());
  }

  std::uint64_t take_sum() {
    if (large_sum_.is_zero()) return std::exchange(small_sum_, 0);
    large_sum_ += std::exchange(small_sum_, 0);
    if (free_places_.empty()) {
      free_places_.push_back(pool_.size());
      pool_.emplace_back();
    }
    const std::uint64_t place = free_places_.back();
    free_places_.pop_back();
    pool_[place].swap(large_sum_);
    large_sum_ = 0U;
    return large + place;
  }

  const Forest& forest_;
  IdVector<NodeId, std::uint64_t> counts_;
  IdVector<NodeId, std::uint32_t> uses_left_;
  std::vector<Integer> pool_;
  std::vector<std::uint64_t> free_places_;
  std::uint64_t small_sum_ = 0;
  Integer large_sum_;
  Integer product_;  ///< Kept for its storage.
};

}  // namespace

TreeCount count_trees(const Forest& forest) {
  return Counter(forest).run();
}

bool is_ambiguous(const Forest& forest) {
  if (forest.roots.size() > 1) return true;
  bool packed = false;
  const auto is_plain = [&](NodeId node) {
    const DerivationId first = forest.nodes[node].derivations;
    packed = packed || (first && forest.derivations[first].next);
    return !packed;
  };
  if (!forest.roots.empty() && is_plain(forest.roots.front())) walk(forest, forest.roots, is_plain);
  return packed;
}

}  // namespace agw::detail
