// The base of a generated parser's Reading: the attributes of the start symbol over the whole input.
#pragma once

#include <compare>
#include <iosfwd>
#include <string_view>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/view.hpp"

namespace agw::detail {

struct Tables;

class UntypedReading {
 public:
  UntypedReading(const Tables& tables, SymbolId start, std::vector<Value> values)
      : tables_(&tables), start_(start), values_(std::move(values)) {}

  /// False for an attribute of a partial reading that has no value; its accessor throws std::logic_error.
  /// Throws std::out_of_range if there is no such attribute.
  bool is_known(std::string_view attribute) const;

  friend bool operator==(const UntypedReading& left, const UntypedReading& right) {
    return left.values_ == right.values_;
  }
  friend std::strong_ordering operator<=>(const UntypedReading& left, const UntypedReading& right) {
    return left.values_ <=> right.values_;
  }
  /// `{value: 7, unit: "m"}`.
  friend std::ostream& operator<<(std::ostream& out, const UntypedReading& reading);

 protected:
  template <class T>
  T attribute(std::size_t position) const {
    return from_value<T>(known(position));
  }

 private:
  const Value& known(std::size_t position) const;

  const Tables* tables_;
  SymbolId start_;
  std::vector<Value> values_;
};

}  // namespace agw::detail
