#include "runtime/command/report/errors.hpp"

#include <fmt/core.h>

#include "runtime/base/text/encoding.hpp"

namespace agw::detail {

Status status_of(const Outcome& outcome) {
  for (const Error& error : outcome.errors) {
    if (error.kind == ErrorKind::limit) return Status::limit;
  }
  return outcome.accepted() ? Status::fine : Status::rejected;
}

Error encoding_error(const DecodedText& decoded) {
  return {.kind = ErrorKind::lexical,
          .offset = decoded.text().size(),
          .end_offset = decoded.text().size() + 1,
          .line = decoded.error->line,
          .column = decoded.error->column,
          .message = fmt::format("{}; {}", decoded.error->cause, encoding_advice),
          .end_line = decoded.error->line,
          .end_column = decoded.error->column + 1};
}

Error limit_error(const LimitReached& limit) {
  if (limit.option.empty()) return {.kind = ErrorKind::limit, .message = limit.message};
  return {.kind = ErrorKind::limit,
          .message = fmt::format("{}; raise the limit with `{}`", limit.message, limit.option)};
}

Error out_of_memory_error() {
  return {.kind = ErrorKind::limit, .message = "the system's memory limit was reached"};
}

}  // namespace agw::detail
