// Spells constant values in C++. Those that live on the heap are read from their literals, once.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/back/cpp/term.hpp"
#include "compiler/back/cpp/text.hpp"

namespace agw::compiler::emit {

class Constants {
 public:
  explicit Constants(const TypeTable& types) : types_(types) {}

  /// A `bool` or a `double` where the type is such.
  Term plain(TypeId type, const Value& value);
  /// A Value or a view, which takes no allocation to evaluate.
  Term boxed(TypeId type, const Value& value);

  /// Defines the function `constant`, if any term calls it.
  void write(Writer& out) const;

 private:
  Term pooled(TypeId type, const Value& value);

  const TypeTable& types_;
  std::map<std::pair<TypeId, std::string>, std::size_t> positions_;
  std::vector<std::string> rows_;
};

/// The name of a record's constructor, or nothing for a tuple.
std::string constructor_name(const TypeTable& types, TypeId type, std::uint32_t tag);

}  // namespace agw::compiler::emit
