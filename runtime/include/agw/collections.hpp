// The C++ types of lists, sets and maps. They are immutable forward ranges that give their elements by value.
#pragma once

#include <initializer_list>
#include <stdexcept>
#include <utility>
#include <vector>

#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/records.hpp"

namespace agw {

/// A range, such as a std::vector or a std::map, whose elements convert to `T`.
template <class Source, class T>
concept SourceOf = !std::derived_from<Source, Value> && requires(const Source& source) {
  { *std::begin(source) } -> std::convertible_to<T>;
};

namespace detail::heap {

template <class T>
struct ReadTyped {
  static T read(const Value* place) { return from_value<T>(*place); }
};

template <class K, class V>
struct ReadTypedEntry {
  static std::pair<K, V> read(const Value* place) {
    return {from_value<K>(place[0]), from_value<V>(place[1])};
  }
};

template <class Cursor, class Read>
class Collection : public View {
 public:
  using View::View;
  Collection() : View(Value::empty_list()) {}

  auto begin() const { return Iterator<Cursor, Read>(*this, 0); }
  auto end() const { return Iterator<Cursor, Read>(*this, size()); }
  std::size_t size() const { return collection_size(*this); }
  bool empty() const { return is_empty_collection(); }
};

template <class T>
std::vector<Value> values_of(const auto& source) {
  std::vector<Value> values;
  for (const auto& element : source) values.push_back(to_value(T(element)));
  return values;
}

std::ostream& stream_elements(std::ostream& out, const char* opening, const auto& elements,
                              const char* closing) {
  stream_text(out, opening);
  const char* separator = "";
  for (const auto& element : elements) stream_part(stream_text(out, std::exchange(separator, ", ")), element);
  return stream_text(out, closing);
}

}  // namespace detail::heap

template <class T>
class List : public detail::heap::Collection<detail::heap::ListCursor, detail::heap::ReadTyped<T>> {
 public:
  using List::Collection::Collection;
  List() = default;
  List(std::initializer_list<T> elements) : List(detail::list_of(detail::heap::values_of<T>(elements))) {}
  List(const SourceOf<T> auto& elements) : List(detail::list_of(detail::heap::values_of<T>(elements))) {}

  /// These four throw std::out_of_range where there is no such element.
  T at(std::size_t index) const {
    if (index >= this->size()) throw std::out_of_range("agw::List: the index is out of range");
    return from_value<T>(detail::list_element(*this, index));
  }
  T operator[](std::size_t index) const { return at(index); }
  T front() const { return at(0); }
  T back() const { return at(this->size() - 1); }

  bool contains(const T& element) const { return detail::list_contains(*this, to_value(element)); }
};

/// In ascending order.
template <class T>
class Set : public detail::heap::Collection<detail::heap::TreeCursor, detail::heap::ReadTyped<T>> {
 public:
  using Set::Collection::Collection;
  Set() = default;
  Set(std::initializer_list<T> elements) : Set(detail::set_of(detail::heap::values_of<T>(elements))) {}
  Set(const SourceOf<T> auto& elements) : Set(detail::set_of(detail::heap::values_of<T>(elements))) {}

  bool contains(const T& element) const { return detail::set_contains(*this, to_value(element)); }
};

/// A range of std::pairs, in the order of the keys.
template <class K, class V>
class Map : public detail::heap::Collection<detail::heap::TreeCursor, detail::heap::ReadTypedEntry<K, V>> {
 public:
  using Map::Collection::Collection;
  Map() = default;
  Map(std::initializer_list<std::pair<K, V>> entries) : Map(of_entries(entries)) {}
  Map(const SourceOf<std::pair<K, V>> auto& entries) : Map(of_entries(entries)) {}

  /// These two throw std::out_of_range for a missing key.
  V at(const K& key) const {
    const Value* value = detail::map_find(*this, to_value(key));
    if (value == nullptr) throw std::out_of_range("agw::Map: there is no such key");
    return from_value<V>(*value);
  }
  V operator[](const K& key) const { return at(key); }

  Option<V> get(const K& key) const { return Option<V>(detail::map_get(*this, to_value(key))); }
  bool contains(const K& key) const { return detail::map_contains(*this, to_value(key)); }

 private:
  static Value of_entries(const auto& entries) {
    std::vector<Value> keys_and_values;
    for (const auto& [key, value] : entries) {
      keys_and_values.push_back(to_value(K(key)));
      keys_and_values.push_back(to_value(V(value)));
    }
    return detail::map_of(keys_and_values);
  }
};

template <class T>
std::ostream& operator<<(std::ostream& out, const List<T>& list) {
  return detail::heap::stream_elements(out, "[", list, "]");
}

template <class T>
std::ostream& operator<<(std::ostream& out, const Set<T>& set) {
  return detail::heap::stream_elements(out, "{", set, "}");
}

template <class K, class V>
std::ostream& operator<<(std::ostream& out, const Map<K, V>& map) {
  const char* separator = "{";
  for (const auto& [key, value] : map) {
    detail::stream_part(detail::stream_text(out, std::exchange(separator, ", ")), key);
    detail::stream_part(detail::stream_text(out, ": "), value);
  }
  return detail::stream_text(out, map.empty() ? "{:}" : "}");
}

}  // namespace agw
