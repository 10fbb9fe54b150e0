#include "compiler/driver/dynamic/names.hpp"

#include <fmt/core.h>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler {

std::string no_such_name(std::string_view owner, std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known) {
  const std::string listed = "it has " + (known.empty() ? "none" : quoted_list(known));
  return fmt::format("agw: {} has no {} `{}`; {}", owner, kind, name,
                     detail::suggest_or(name, known, listed));
}

}  // namespace agw::compiler
