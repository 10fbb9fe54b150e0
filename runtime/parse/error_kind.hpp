// The name of each kind of error, as JSON, editors and Python give it.
#pragma once

#include "agw/error.hpp"

namespace agw::detail {

constexpr const char* kind_name(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::lexical:
      return "lexical";
    case ErrorKind::syntax:
      return "syntax";
    case ErrorKind::condition:
      return "condition";
    case ErrorKind::semantic:
      return "semantic";
    case ErrorKind::limit:
      break;
  }
  return "limit";
}

}  // namespace agw::detail
