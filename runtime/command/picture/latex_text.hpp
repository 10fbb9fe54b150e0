// Writes any text so that pdfLaTeX, XeLaTeX and LuaLaTeX all take it, with no package.
#pragma once

#include <string>
#include <string_view>

namespace agw::detail {

/// What LaTeX prints as `text`, which has no control character.
std::string latex_text(std::string_view text);

/// `latex`, after the definition of the command that `latex_text` may have used in it.
std::string with_definitions(const std::string& latex);

}  // namespace agw::detail
