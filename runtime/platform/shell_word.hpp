// Quotes text for a command that is shown to the user, or written into a shell script.
#pragma once

#include <string>
#include <string_view>

namespace agw::detail {

/// One word that a POSIX shell reads as `text`. It has quotes only if it needs them.
inline std::string shell_word(std::string_view text) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:";
  if (!text.empty() && text.find_first_not_of(plain) == text.npos) return std::string(text);

  std::string word = "'";
  for (const char character : text) word += character == '\'' ? "'\\''" : std::string(1, character);
  return word + '\'';
}

}  // namespace agw::detail
