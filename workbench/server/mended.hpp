// The analysis of a grammar in which the declaration at the cursor is made whole. A declaration with a syntax
// error has no types and no variables, and the one that is being typed nearly always has such an error.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workbench/server/cursor.hpp"

namespace agw::workbench::server {

class Mended {
 public:
  /// The cursor is where a name of an expression can stand.
  explicit Mended(const Cursor& cursor);

  /// Of the expression that ends with a token before the cursor. Empty if it is not known.
  std::string type_ending_at(std::size_t token) const;

  /// The variables and parameters that are in scope, the nearest first. It goes by brackets, so it may give a
  /// variable of a `let ... in` that has ended.
  std::vector<Definition> variables() const;

 private:
  const Cursor& cursor_;
  std::optional<Analysis> analysis_;
  std::size_t inserted_ = 0;  ///< The bytes that have been put in at the cursor.
};

}  // namespace agw::workbench::server
