// Makes long grammars and inputs.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace agw::test {

inline std::string times(int count, std::string_view piece) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

/// `piece` for each number below `count`, with that for `{0}` and the next for `{1}`.
inline std::string series(int count, std::string_view piece) {
  std::string text;
  for (int index = 0; index < count; ++index) text += fmt::format(fmt::runtime(piece), index, index + 1);
  return text;
}

}  // namespace agw::test
