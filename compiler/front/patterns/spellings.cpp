#include "compiler/front/patterns/spellings.hpp"

#include <algorithm>

#include "compiler/source/namespace.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {

std::vector<std::string> spellings_of(std::string_view text, bool ignore_case) {
  std::vector<std::string> spellings;
  const auto add = [&](std::string_view form) {
    std::string spelling = ignore_case ? fold_case(form) : std::string(form);
    if (std::find(spellings.begin(), spellings.end(), spelling) == spellings.end()) {
      spellings.push_back(std::move(spelling));
    }
  };
  add(to_nfd(text));
  if (is_ascii(text)) return spellings;

  add(to_nfc(text));
  add(text);
  // Some letters have a composed form in one case only.
  if (ignore_case) add(to_nfc(spellings.front()));
  return spellings;
}

std::string squeeze_spaces(std::string_view text) {
  std::string squeezed;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    if (!is_white_space(character.code)) {
      squeezed += text.substr(offset, character.length);
    } else if (!squeezed.empty() && !squeezed.ends_with(' ')) {
      squeezed += ' ';
    }
    offset += character.length;
  }
  if (squeezed.ends_with(' ')) squeezed.pop_back();
  return squeezed;
}

}  // namespace agw::compiler
