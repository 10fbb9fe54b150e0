// Finds the constructor in the code of an action, so that actions which differ in nothing else share that
// code.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace agw::compiler::emit {

struct TaggedAction {
  std::string statements;  ///< With a variable in the place of the tag.
  std::string tag;         ///< As it was written, with its note.
};

/// Takes the tag out of the last statement that makes a value of a declared type. Absent if there is none.
std::optional<TaggedAction> take_out_tag(std::string_view statements, std::string_view variable);

}  // namespace agw::compiler::emit
