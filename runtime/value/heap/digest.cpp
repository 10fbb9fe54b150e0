// Computes the digests that hashes are made from. Threads that race to fill one store the same number.
#include <boost/container/small_vector.hpp>

#include "agw/detail/value/payload.hpp"
#include "runtime/value/collection/balance.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/blocks.hpp"
#include "runtime/value/heap/polynomial.hpp"
#include "runtime/value/heap/text_buffer.hpp"
#include "runtime/value/number/big_integers.hpp"

namespace agw::detail::heap {
namespace {

constexpr std::uint64_t computed = std::uint64_t{1} << 63;

/// The digest of a part of a rope or a tree.
std::uint64_t part_digest(const Value& part) {
  if (part.is_object()) return digest(part.object()) & ~computed;
  return part.is_short_string() ? polynomial::append_bytes(0, part.short_string()) : 0;
}

std::uint64_t mix_members(std::uint64_t seed, std::span<const Value> members) {
  for (const Value& member : members) seed = scramble(seed) + hash(member);
  return seed;
}

/// The digest of an object whose children's digests have been computed already.
std::uint64_t digest_from_children(const Object* object) {
  const std::span<const Value> children = children_of(object);
  std::uint64_t sum = 0;
  switch (object->kind) {
    case Kind::record:
    case Kind::fraction:
      return mix_members(object->size(), children);
    case Kind::floating:
      return scramble(std::bit_cast<std::uint64_t>(*static_cast<const double*>(object->data())));
    case Kind::ascii_leaf:
    case Kind::text_leaf:
      return polynomial::append_bytes(0, leaf_bytes(object));
    case Kind::text_slice:
      return buffer_of(children[0]).digest(leaf_bytes(object));
    case Kind::list_leaf:
      for (const Value& element : children) sum = polynomial::append(sum, hash(element));
      return sum;
    case Kind::text_branch:
    case Kind::list_branch:
      for (const Value& part : children)
        sum = polynomial::concatenate(sum, part_digest(part), length_of(part));
      return sum;
    case Kind::tree:
      // A sum over the entries does not depend on the shape of the tree.
      return part_digest(children[0]) + part_digest(children[1]) +
             scramble(mix_members(0, children.subspan(2)));
    case Kind::big_integer:
      return big_digest(object);
    case Kind::opaque:
      return scramble(payload_of<Opaque>(object).hash());
    case Kind::text_buffer:
      break;
  }
  return 0;
}

bool has_digest(const Object* object) {
  return (object->state.load(std::memory_order_acquire) & Object::has_digest) != 0;
}

void keep_digest(const Object* object, std::uint64_t digest) {
  digest_place(object).store(digest, std::memory_order_relaxed);
  if (single_threaded()) {
    const std::uint32_t state = object->state.load(std::memory_order_relaxed);
    object->state.store(state | Object::has_digest, std::memory_order_relaxed);
  } else {
    object->state.fetch_or(Object::has_digest, std::memory_order_release);
  }
}

[[gnu::noinline]] std::uint64_t compute_digest(const Object* object) {
  struct Visit {
    const Object* object;
    std::size_t next_child;
  };
  boost::container::small_vector<Visit, 32> parents;
  Visit visit{object, 0};
  while (true) {
    if (visit.next_child < visit.object->count) {
      const Value& child = visit.object->children()[visit.next_child++];
      if (child.is_object() && !has_digest(child.object()))
        parents.push_back(std::exchange(visit, Visit{child.object(), 0}));
      continue;
    }
    const std::uint64_t result = digest_from_children(visit.object) | computed;
    keep_digest(visit.object, result);
    if (parents.empty()) return result;
    visit = parents.back();
    parents.pop_back();
  }
}

}  // namespace

std::uint64_t digest(const Object* object) {
  return has_digest(object) ? digest_place(object).load(std::memory_order_relaxed) : compute_digest(object);
}

}  // namespace agw::detail::heap
