#include "compiler/back/cpp/tagged_action.hpp"

namespace agw::compiler::emit {
namespace {

/// Where the tag of the line's first record stands. A string or a comment may hold any text of the author's,
/// so nothing after the start of one counts.
std::optional<std::string_view> tag_in_line(std::string_view line) {
  constexpr std::string_view opening = "agw::Value::record_of(";
  const std::size_t call = line.find(opening);
  if (call == line.npos || line.find_first_of("\"/") < call) return std::nullopt;
  const std::string_view rest = line.substr(call + opening.size());
  // A tuple has no note.
  if (!rest.substr(rest.find_first_not_of("0123456789")).starts_with(" /*")) return std::nullopt;
  return rest.substr(0, rest.find("*/") + 2);
}

}  // namespace

std::optional<TaggedAction> take_out_tag(std::string_view statements, std::string_view variable) {
  std::optional<std::string_view> last;
  for (std::string_view rest = statements; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
    if (const auto tag = tag_in_line(rest.substr(0, rest.find('\n')))) last = tag;
  }
  if (!last) return std::nullopt;
  TaggedAction action{std::string(statements), std::string(*last)};
  action.statements.replace(static_cast<std::size_t>(last->data() - statements.data()), last->size(),
                            variable);
  return action;
}

}  // namespace agw::compiler::emit
