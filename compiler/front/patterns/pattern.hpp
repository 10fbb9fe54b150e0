// Reads the regular expression of a `token` or `skip` declaration.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/front/patterns/character_set.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

/// Its depth is bounded, so recursion over it is safe.
struct Regex {
  enum class Kind : std::uint8_t { characters, sequence, choice, repetition, line_start };
  static constexpr std::uint32_t unbounded = UINT32_MAX;

  Kind kind = Kind::sequence;
  CharacterSet characters;
  std::vector<Regex> parts;  ///< A repetition has one.
  std::uint32_t minimum = 0;
  std::uint32_t maximum = 0;
  bool lazy = false;  ///< Of a repetition.
};

enum class Laziness : std::uint8_t {
  none,
  whole,    ///< The pattern ends at its shortest match.
  local,    ///< Each lazy repetition ends where the rest of its branch first matches: the flag `l`.
  ordered,  ///< A match drops the lazy ways through the pattern that come after its own: the flag `o`.
};

struct Pattern {
  Regex regex;
  Laziness laziness = Laziness::none;
  bool anchored = false;  ///< It has a `^`.
};

/// The characters of a pattern that takes exactly one, or nothing for any other pattern.
std::optional<CharacterSet> single_characters(std::string_view source, std::string_view flags);

/// `source` is the text between the slashes, and `span` starts at the opening one.
std::optional<Pattern> parse_pattern(std::string_view source, std::string_view flags, Span span,
                                     Diagnostics& diagnostics);

/// Reports what `parse_pattern` would, and says whether the pattern is sound.
inline bool check_pattern(std::string_view source, std::string_view flags, Span span,
                          Diagnostics& diagnostics) {
  return parse_pattern(source, flags, span, diagnostics).has_value();
}

/// The same for a source that is not written in a file as it stands, so that a fault blames all of `span`.
bool check_expanded_pattern(std::string_view source, std::string_view flags, Span span,
                            Diagnostics& diagnostics);

/// Each `{NAME}` that stands where a group could, as a part of `source`. Nothing if the syntax has a fault,
/// which is reported, as are doubtful classes. The pattern may match the empty text.
std::optional<std::vector<std::string_view>> find_fragment_uses(std::string_view source,
                                                                std::string_view flags, Span span,
                                                                Diagnostics& diagnostics);

}  // namespace agw::compiler
