// What an `error` or a `warning` of the grammar has raised, before it is given a line and a column.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "agw/detail/ids/id.hpp"
#include "agw/error.hpp"

namespace agw::detail {

struct RaisedReport {
  bool is_error = true;
  std::string message;
  /// As expressions count offsets, and perhaps outside the text.
  std::size_t begin = 0;
  std::size_t end = 0;
  std::shared_ptr<const LoadedFile> file;  ///< Null for the input itself.
  std::optional<Error> error;  ///< From the parse of `file`. It replaces the other members but that.
  ConditionId condition;       ///< The statement that has raised it, if any.
};

}  // namespace agw::detail
