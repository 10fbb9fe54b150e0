#include "compiler/front/typing/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

std::string inventory(const Slots& slots) {
  if (slots.names.empty()) return fmt::format("it has no {}s", slots.noun);
  return fmt::format("its {}{} {}", slots.noun, slots.names.size() == 1 ? " is" : "s are",
                     quoted_list(slots.names));
}

/// The slot of one argument. Absent after an error.
std::optional<std::size_t> find_slot(Diagnostics& diagnostics, const Slots& slots,
                                     const std::vector<GivenArgument>& given, std::size_t position) {
  const GivenArgument& argument = given[position];
  if (argument.name) {
    const std::string& name = argument.name->text;
    const auto slot = std::find(slots.names.begin(), slots.names.end(), name);
    if (slot != slots.names.end()) return slot - slots.names.begin();
    diagnostics
        .error("undefined-field", argument.name->span,
               fmt::format("`{}` has no {} `{}`", slots.owner, slots.noun, name))
        .help(suggest_or(name, slots.names, inventory(slots)));
  } else if (position > 0 && given[position - 1].name) {
    diagnostics.error("argument-order", argument.span, "an argument without a name follows one with a name")
        .help("move it to the front, or name it too");
  } else if (position >= slots.names.size()) {
    diagnostics
        .error("extra-argument", argument.span,
               fmt::format("`{}` has {}, but is given {}", slots.owner,
                           counted(slots.names.size(), slots.noun), given.size()))
        .help(inventory(slots));
  } else {
    return position;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Arrangement> arrange_arguments(Diagnostics& diagnostics, const Slots& slots,
                                             const std::vector<GivenArgument>& given) {
  Arrangement arrangement(slots.names.size());
  for (std::size_t position = 0; position < given.size(); ++position) {
    const std::optional<std::size_t> slot = find_slot(diagnostics, slots, given, position);
    if (!slot) return std::nullopt;
    if (const std::optional<std::size_t> first = arrangement[*slot]) {
      diagnostics
          .error("repeated-argument", given[position].span,
                 fmt::format("the {} `{}` is given twice", slots.noun, slots.names[*slot]))
          .note(given[*first].span, "it is first given here")
          .help("remove one of them");
      return std::nullopt;
    }
    arrangement[*slot] = position;
  }
  return arrangement;
}

}  // namespace agw::compiler::typing
