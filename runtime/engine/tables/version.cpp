#include "agw/detail/tables/version.hpp"

namespace agw::detail {

std::string_view version() {
  return AGW_VERSION;
}

}  // namespace agw::detail
