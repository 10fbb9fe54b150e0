// Prints the expressions of every form, each on one line.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "compiler/forms/expression/expression.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// One serves one block or function. Within that, different locals get different names: `x`, `x#2`.
class ExpressionText {
 public:
  /// Spells what a block of the checked grammar or of a core rule reads.
  using ReadText = std::function<std::string(const Expression&)>;

  explicit ExpressionText(const Program& program, ReadText read = {})
      : program_(program), read_(std::move(read)) {}

  std::string operator()(const Expr& expression);
  /// `require TEST else MESSAGE`.
  std::string condition(const Expr& test, const Expr& message);
  /// `name` counts the first time that the local is met.
  std::string local(std::uint32_t number, const std::string& name);

 private:
  std::string applied(std::string_view head, const Expression& node);
  std::string constructor(TypeId type, std::uint32_t tag) const;

  const Program& program_;
  ReadText read_;
  std::map<std::uint32_t, std::string> locals_;
  std::map<std::string, std::size_t> namesakes_;
};

std::string_view place_name(Place place);
std::string with_commas(const std::vector<std::string>& parts);

}  // namespace agw::workbench
