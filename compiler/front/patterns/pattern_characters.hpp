// Reads the parts of a pattern that match one character: a plain one, an escape, `.` or a class.
#pragma once

#include "compiler/front/patterns/character_set.hpp"
#include "compiler/front/patterns/pattern_cursor.hpp"

namespace agw::compiler {

struct PatternFlags {
  bool ignore_case = false;      ///< `i`
  bool dot_matches_all = false;  ///< `s`
  bool ordered_laziness = false;
  bool local_laziness = false;  ///< `l`
};

/// Gives a set that is not empty, or throws a `PatternError`. The cursor must not be at the end.
CharacterSet read_characters(PatternCursor& cursor, PatternFlags flags);

}  // namespace agw::compiler
