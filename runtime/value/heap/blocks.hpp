// What the operations on values need of an object's block, beyond making it and dropping it.
#pragma once

#include <atomic>
#include <cstdint>

#include "agw/value.hpp"

namespace agw::detail::heap {

/// Where the object's digest is kept, once it has the bit `has_digest`.
std::atomic<std::uint64_t>& digest_place(const Object* object);

/// The object, ready to be changed, if `holder` has the only reference to it. Otherwise null.
/// Nobody can see such a change, so the operations remain persistent.
inline Object* unshared(Value& holder) {
  if (!holder.is_object() || holder.object()->is_shared()) return nullptr;
  holder.object()->state.store(Object::one_reference, std::memory_order_relaxed);
  return const_cast<Object*>(holder.object());
}

/// Frees an object that nothing holds any more, and whose children now belong to another.
void free_emptied(const Object* object) noexcept;

}  // namespace agw::detail::heap
