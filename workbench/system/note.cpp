#include "workbench/system/note.hpp"

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

void print_note(std::string_view text) {
  print_diagnostics(paint("note:", Tone::note, wants_colour(stderr)) + ' ' + printable(text) + '\n');
}

}  // namespace agw::workbench
