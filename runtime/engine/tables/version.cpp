#include "agw/detail/tables/version.hpp"

namespace agw {

std::string_view version() {
  return AGW_VERSION;
}

}  // namespace agw
