// Makes Python's values of a grammar's, without recursion. What is shared in one is shared in the other.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "agw/dynamic_result.hpp"
#include "workbench/python/native/shapes.hpp"

namespace agw::python {

/// Needs the lock. The values that it has been given must outlive it. What it makes counts against the
/// thread's limit on memory, since a list that is doubled 30 times is small only in agw.
class ToPython {
 public:
  explicit ToPython(Shapes& shapes) : shapes_(shapes) {}

  nb::object convert(const DynamicValue& value);
  nb::dict convert(const DynamicAttributes& attributes);

 private:
  struct Place {
    Shape* shape;
    const Value* value;
    bool needs_hash;  ///< It is a set's element or a map's key, or in a tuple that is.
  };
  /// A value of which only some parts have been made.
  struct Open {
    Place place;
    std::vector<const Value*> parts;
    std::vector<nb::object> made;
  };
  using Key = std::tuple<const Shape*, std::uint64_t, bool>;

  static Key key_of(const Place& place) { return {place.shape, place.value->word(), place.needs_hash}; }

  nb::object begin(const Place& place, std::vector<Open>& path);
  nb::object make_scalar(const Place& place);
  std::vector<const Value*> parts_of(const Place& place);
  Place next_part(const Open& open);
  nb::object finish(const Open& open);
  nb::object remember(const Place& place, nb::object made);
  void pay(std::size_t bytes);

  Shapes& shapes_;
  std::map<Key, nb::object> shared_;
  std::size_t bytes_ = 0;
};

nb::object python_int(const Value& number);

}  // namespace agw::python
