// The static types of attribute values. Values do not carry their types; printing and reading look here.
#pragma once

#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

enum class TypeKind : std::uint8_t {
  integer,
  rational,
  floating,
  boolean,
  string,
  list,      ///< Arguments: the element.
  set,       ///< Arguments: the element.
  map,       ///< Arguments: the key and the value.
  tuple,     ///< Arguments: the members. A value is a record with tag 0.
  option,    ///< Arguments: the content. `none` is the record with tag 0, and `some(x)` has tag 1.
  data,      ///< A value is a record whose tag is the position of its constructor.
  external,  ///< An `extern type`. A value is opaque.
  variable,  ///< A parameter of a generic function.
  unknown,   ///< The element of an empty collection that nothing constrains, or the type of an error.
  /// A phrase of the tree, as agw::NodeReference describes it. The constructors name the symbols that it can
  /// have. The type `node` has `_` for the first, and then those that a pattern has asked for.
  node,
};

struct FieldType {
  std::string name;
  TypeId type;

  static auto fields(auto& self) { return std::tie(self.name, self.type); }
};

struct ConstructorType {
  std::string name;
  std::vector<FieldType> members;

  static auto fields(auto& self) { return std::tie(self.name, self.members); }
};

struct Type {
  TypeKind kind = TypeKind::unknown;
  std::vector<TypeId> arguments;
  std::string name;  ///< Of a data type, an extern type or a variable.
  std::vector<ConstructorType> constructors;

  static auto fields(auto& self) { return std::tie(self.kind, self.arguments, self.name, self.constructors); }
};

/// Structural types are interned, so equal types have equal ids.
using TypeTable = IdVector<TypeId, Type>;

/// The id of a structural type, which is added if it is new.
TypeId intern_type(TypeTable& types, TypeKind kind, std::vector<TypeId> arguments = {});

/// The type as a grammar would write it: `map<string, int?>`.
std::string type_name(const TypeTable& types, TypeId type);

}  // namespace agw::detail
