// Spells out code as bytes that are equal exactly when the code is, apart from names and the numbers of
// locals.
#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <unordered_map>

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

class Fingerprint {
 public:
  void add(std::initializer_list<std::uint32_t> numbers);
  void add(const Expr& expression);
  void add_local(std::uint32_t local);
  void add_count(const auto& elements) { add({static_cast<std::uint32_t>(elements.size())}); }

  /// What has been added since the last call.
  std::string take();

 private:
  std::uint32_t constant_number(const Expression& constant);

  std::string bytes_;
  std::map<std::uint32_t, std::uint32_t> locals_;
  std::unordered_multimap<std::uint64_t, std::pair<Expression, std::uint32_t>> constants_;
};

}  // namespace agw::compiler
