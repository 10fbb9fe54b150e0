// Typed 32-bit indices, and vectors that accept only the right kind.
#pragma once

#include <compare>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace agw::detail {

/// An index into one kind of table. A default one refers to nothing, and is false.
template <class Tag>
struct Id {
  static constexpr std::uint32_t absent = UINT32_MAX;
  std::uint32_t index = absent;

  constexpr Id() = default;
  constexpr explicit Id(std::size_t position) : index(static_cast<std::uint32_t>(position)) {}
  constexpr explicit operator bool() const { return index != absent; }
  friend constexpr auto operator<=>(Id, Id) = default;
  static auto fields(auto& self) { return std::tie(self.index); }
};

/// The ids from 0 up to a size, for range-based loops.
template <class Key>
struct IdRange {
  struct Iterator {
    std::uint32_t index;
    Key operator*() const { return Key(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };
  std::uint32_t size;
  Iterator begin() const { return {0}; }
  Iterator end() const { return {size}; }
};

template <class Key, class T>
class IdVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;

  decltype(auto) operator[](Key key) { return std::vector<T>::operator[](key.index); }
  decltype(auto) operator[](Key key) const { return std::vector<T>::operator[](key.index); }

  Key add(T element) {
    this->push_back(std::move(element));
    return Key(this->size() - 1);
  }
  IdRange<Key> ids() const { return {static_cast<std::uint32_t>(this->size())}; }
};

/// A terminal or a nonterminal. Lowering keeps the ids of the checked grammar, and adds more after them.
using SymbolId = Id<struct SymbolTag>;
using RuleId = Id<struct RuleTag>;
using StateId = Id<struct StateTag>;
using ActionId = Id<struct ActionTag>;
using ConditionId = Id<struct ConditionTag>;
using PrincipleId = Id<struct PrincipleTag>;
using TypeId = Id<struct TypeTag>;
using GlobalId = Id<struct GlobalTag>;
using ExternId = Id<struct ExternTag>;

}  // namespace agw::detail
