// A type of a grammar that was loaded at run time. It describes its values, and makes them from C++ ones.
#pragma once

#include <iosfwd>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"

namespace agw {

class DynamicValue;

/// A value was read as, or given for, a type that it does not have.
class TypeError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Cheap to copy, and valid without its grammar. What does not suit the kind of type throws TypeError.
class DynamicType {
 public:
  /// `integer`, `rational`, `floating`, `boolean`, `string`, `list`, `set`, `map`, `tuple`, `option`, `data`
  /// for a declared type, or `external` for an `extern type`.
  using Kind = detail::TypeKind;
  struct Field;
  struct Constructor;

  DynamicType(std::shared_ptr<const detail::TypeTable> table, detail::TypeId id)
      : table_(std::move(table)), id_(id) {}

  Kind kind() const { return entry().kind; }
  /// As a grammar writes it: `map<string, int?>`.
  std::string name() const;
  /// The element of a list, a set or an option, the key and the value of a map, or the members of a tuple.
  std::vector<DynamicType> arguments() const;
  /// Of a declared type. Other types have none.
  std::vector<Constructor> constructors() const;

  /// A value of this type, from a `bool`, a number, a string, an `Int`, a `Rat`, an `Extern<T>` or a
  /// DynamicValue, or from a `std::optional`, a range, a map, a pair or a tuple of those. As in a grammar, an
  /// int serves as a rat or a float, and a `T` as a `T?`.
  template <class Plain>
  DynamicValue make(const Plain& plain) const;

  /// A value of a declared type, from all the fields of one constructor, in order. Each goes through `make`.
  template <class... Plain>
  DynamicValue construct(std::string_view constructor, const Plain&... fields) const;

  // The same, where the number of parts is known only at run time.

  DynamicValue construct_from(std::string_view constructor, const std::vector<DynamicValue>& fields) const;
  /// A list, a set or a tuple. Also an option, from no element or one.
  DynamicValue from_elements(const std::vector<DynamicValue>& elements) const;
  DynamicValue from_entries(const std::vector<std::pair<DynamicValue, DynamicValue>>& entries) const;
  /// From the text that `--set` takes, such as `Add(Lit(1), Lit(2))` or an int of any length.
  DynamicValue from_literal(std::string_view literal) const;

  /// A declared or extern type equals only itself, and no type of another loaded grammar.
  friend bool operator==(const DynamicType& left, const DynamicType& right);

 private:
  friend DynamicValue;

  const detail::Type& entry() const { return (*table_)[id_]; }
  DynamicType argument(std::size_t position) const { return {table_, entry().arguments[position]}; }
  DynamicValue wrap(Value value) const;

  /// `given` is what was offered, as in "a string".
  [[noreturn]] void refuse(std::string_view given) const;
  void require(bool is_suitable, std::string_view given) const;
  void require_members(std::size_t count) const;
  std::uint32_t find_constructor(std::string_view constructor, std::size_t field_count) const;
  DynamicType field_type(std::uint32_t constructor, std::size_t position) const;

  /// `make`, for a value that is neither optional nor to be made so.
  template <class Plain>
  DynamicValue make_present(const Plain& plain) const;
  DynamicValue from_dynamic(const DynamicValue& value) const;
  DynamicValue from_number(Value number, Kind given) const;
  DynamicValue from_double(double number) const;
  DynamicValue from_string(std::string_view text) const;
  DynamicValue from_extern(Value content) const;

  std::shared_ptr<const detail::TypeTable> table_;
  detail::TypeId id_;
};

/// A name with its type: a field, an attribute or a parameter.
struct DynamicType::Field {
  std::string name;
  DynamicType type;
};

struct DynamicType::Constructor {
  std::string name;
  std::vector<Field> fields;
};

/// Prints `name()`.
std::ostream& operator<<(std::ostream& out, const DynamicType& type);

}  // namespace agw
