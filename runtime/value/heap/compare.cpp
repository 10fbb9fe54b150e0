// The order and the equality of values, where comparing their machine words does not decide it.
#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <optional>
#include <set>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/payload.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/value/collection/balance.hpp"
#include "runtime/value/collection/bit_mask.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/number/big_integers.hpp"

namespace agw::detail::heap {
namespace {

template <class T>
int order_of(T left, T right) {
  return left < right ? -1 : right < left ? 1 : 0;
}

int compare_floats(double left, double right) {
  return left == right ? order_of(std::signbit(right), std::signbit(left)) : order_of(left, right);
}

/// The set that has the least differing element comes first, unless the other has ended by then.
int compare_masks(std::uint64_t left, std::uint64_t right) {
  const int least = std::countr_zero(left ^ right);
  const bool in_left = (left >> least & 1) != 0;
  const bool other_goes_on = (in_left ? right : left) >> least != 0;
  return in_left == other_goes_on ? -1 : 1;
}

/// The order of two values of one type, unless it depends on their members or elements.
std::optional<int> compare_outsides(const Value& left, const Value& right) {
  if (left.word() == right.word()) return 0;
  if (left.is_small_integer() || right.is_small_integer()) return compare_numbers(left, right);
  if (left.is_short_string() || right.is_short_string()) return compare_texts(left, right);
  if (left.is_bare_record() || right.is_bare_record()) return order_of(left.tag(), right.tag());
  if (left.is_empty_collection() || right.is_empty_collection()) return left.is_empty_collection() ? -1 : 1;
  if (is_mask(left) && is_mask(right)) return compare_masks(mask_of(left), mask_of(right));
  if (is_mask(left) || is_mask(right)) return compare(as_tree(left), as_tree(right));

  switch (left.object()->kind) {
    case Kind::fraction:
    case Kind::big_integer:
      return compare_numbers(left, right);
    case Kind::floating:
      return compare_floats(left.as_float(), right.as_float());
    case Kind::ascii_leaf:
    case Kind::text_leaf:
    case Kind::text_slice:
    case Kind::text_branch:
      return compare_texts(left, right);
    case Kind::opaque:
      return opaque_content(left).compare(opaque_content(right));
    case Kind::record:
      if (left.tag() != right.tag()) return order_of(left.tag(), right.tag());
      return std::nullopt;
    default:
      return std::nullopt;
  }
}

/// What is left to compare of one value, with the next thing on top.
class Remainder {
 public:
  enum class Role : std::uint8_t {
    end,      ///< Of a record or a collection.
    element,  ///< A whole value.
    part,     ///< A node of a rope or a tree, which stands for its elements.
  };

  Role role() const { return steps_.back().role; }
  const Value& value() const { return *steps_.back().value; }
  std::size_t part_length() const { return role() == Role::part ? length_of(value()) : 0; }
  bool empty() const { return steps_.empty(); }
  void pop() { steps_.pop_back(); }

  void enter(const Value& compound) {
    steps_.push_back({&compound, Role::end});
    push_contents(compound);
  }

  void open_part() {
    const Value& part = value();
    pop();
    push_contents(part);
  }

 private:
  struct Step {
    const Value* value;
    Role role;
  };

  void push_contents(const Value& node) {
    const std::span<const Value> children = children_of(node.object());
    if (node.object()->kind == Kind::tree) {
      push(children.subspan(1, 1), Role::part);
      push(children.subspan(2), Role::element);
      push(children.first(1), Role::part);
    } else {
      push(children, node.object()->kind == Kind::list_branch ? Role::part : Role::element);
    }
  }

  void push(std::span<const Value> values, Role role) {
    for (auto value = values.rbegin(); value != values.rend(); ++value) {
      if (role == Role::element || value->is_object()) steps_.push_back({&*value, role});
    }
  }

  boost::container::small_vector<Step, 64> steps_;
};

/// Walks two values side by side, and steps over whatever they share.
class Comparison {
 public:
  int run(const Value& left, const Value& right) {
    using Role = Remainder::Role;
    left_.enter(left);
    right_.enter(right);
    while (!left_.empty()) {
      tick();
      if (left_.role() == Role::part || right_.role() == Role::part) {
        advance_parts();
      } else if (left_.role() != right_.role()) {
        return left_.role() == Role::end ? -1 : 1;
      } else if (left_.role() == Role::end) {
        pop_both();
      } else if (const int order = advance_elements(); order != 0) {
        return order;
      }
    }
    return 0;
  }

 private:
  void pop_both() {
    left_.pop();
    right_.pop();
  }

  void advance_parts() {
    if (left_.role() == right_.role() && left_.value().word() == right_.value().word()) return pop_both();
    (left_.part_length() >= right_.part_length() ? left_ : right_).open_part();
  }

  int advance_elements() {
    const Value& left = left_.value();
    const Value& right = right_.value();
    pop_both();
    if (const std::optional<int> order = compare_outsides(left, right)) return *order;
    if (!met_before(left.object(), right.object())) {
      left_.enter(left);
      right_.enter(right);
    }
    return 0;
  }

  /// A pair that is met again was equal, or the walk would have ended. Remembering the shared pairs of a
  /// long walk keeps it from unfolding a value that holds the same part twice on each of many levels.
  bool met_before(const Object* left, const Object* right) {
    constexpr std::size_t short_walk = 4096;
    if (++entered_ < short_walk) return false;
    return (left->is_shared() || right->is_shared()) && !met_.emplace(left, right).second;
  }

  Remainder left_;
  Remainder right_;
  std::size_t entered_ = 0;
  std::set<std::pair<const Object*, const Object*>> met_;
};

/// The quick path for two records with one tag, or two short lists. It gives their order, unless that needs a
/// look inside some other collection, or inside more parts than it is allowed.
std::optional<int> compare_members(const Value& left, const Value& right, int& allowance) {
  const Kind kind = left.object()->kind;
  if ((kind != Kind::record && kind != Kind::list_leaf) || right.object()->kind != kind || --allowance < 0)
    return std::nullopt;
  const std::size_t count = std::min(left.member_count(), right.member_count());
  for (std::size_t index = 0; index < count; ++index) {
    if (left.member(index).word() == right.member(index).word()) continue;
    std::optional<int> order = compare_outsides(left.member(index), right.member(index));
    if (!order) order = compare_members(left.member(index), right.member(index), allowance);
    if (order != 0) return order;
  }
  return order_of(left.member_count(), right.member_count());
}

/// Whether two records with one tag are equal, if the words of their members tell.
std::optional<bool> equal_by_words(const Value& left, const Value& right) {
  std::optional<bool> verdict = true;
  for (std::size_t index = 0; index < left.member_count(); ++index) {
    if (left.member(index).word() == right.member(index).word()) continue;
    if (!left.member(index).is_object() || !right.member(index).is_object()) return false;
    verdict.reset();
  }
  return verdict;
}

[[gnu::noinline]] int compare_others(const Value& left, const Value& right) {
  std::optional<int> order = compare_outsides(left, right);
  int allowance = 32;
  if (!order) order = compare_members(left, right, allowance);
  if (order) return *order;
  Comparison comparison;
  return comparison.run(left, right);
}

}  // namespace

int compare_words(std::uint64_t left_word, std::uint64_t right_word) {
  const Unowned first(left_word);
  const Unowned second(right_word);
  const Value& left = first.value;
  const Value& right = second.value;
  if (is_unknown(left) || is_unknown(right)) return int{is_unknown(right)} - int{is_unknown(left)};
  return is_small_text(left) ? compare_texts(left, right) : compare_others(left, right);
}

bool equal_objects(std::uint64_t left_word, std::uint64_t right_word) {
  const Unowned first(left_word);
  const Unowned second(right_word);
  const Value& left = first.value;
  const Value& right = second.value;
  if (left.object()->size() != right.object()->size()) return false;
  if (left.is_object(Kind::record)) {
    if (const std::optional<bool> verdict = equal_by_words(left, right)) return *verdict;
  }
  // An object caches its digest, so comparing digests first makes a series of failing comparisons take linear
  // time overall.
  if (left.object()->count != 0 && digest(left.object()) != digest(right.object())) return false;
  return compare_words(left_word, right_word) == 0;
}

}  // namespace agw::detail::heap
