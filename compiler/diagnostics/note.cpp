#include "compiler/diagnostics/note.hpp"

#include "runtime/report/console.hpp"
#include "runtime/text/excerpt.hpp"

namespace agw::compiler {

void print_note(std::string_view text) {
  print_diagnostics(paint("note:", Tone::note, wants_colour(stderr)) + ' ' + printable(text) + '\n');
}

}  // namespace agw::compiler
