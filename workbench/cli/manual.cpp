// `agw manual`: the manual page in roff, made from the commands' own descriptions.
#include <fmt/core.h>

#include "agw/detail/tables/version.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/cli/commands.hpp"

namespace agw::workbench {
namespace {

constexpr std::string_view manual_opening = R"(.SH NAME
agw \- parse with attribute grammars, and generate C++ parsers from them
.SH SYNOPSIS
.B agw
.I COMMAND
.RI [ OPTIONS ]
.br
.B agw
.BR \-\-help " | " \-\-version
.SH DESCRIPTION
A file named
.I G.ag
holds productions, typed attributes and conditions.
Any context-free grammar is allowed, and every reading is kept.
.B agw
parses with such a grammar at once, or turns it into C++20.
.PP
Results go to standard output, and diagnostics to standard error.
.SH COMMANDS
)";

constexpr std::string_view manual_closing = R"(.SH EXIT STATUS
With several inputs, the highest of these.
.TP
.B 0
Accepted, or fine.
.TP
.B 1
An input was rejected, or a test failed.
.TP
.B 2
A wrong call, an error in the grammar, or a file that cannot be read or written.
.TP
.B 3
A limit was reached.
.SH ENVIRONMENT
.TP
.BR CXX ", " CXXFLAGS
The C++ compiler of \fBagw build\fR, and more flags for it.
.TP
.B AGW_STDLIB
The folder of the \fBstd\fR modules, in place of the installed one.
.TP
.B AGW_HISTORY
The history file of \fBagw repl\fR.
.TP
.B NO_COLOR
Turns off the colours of diagnostics.
.TP
.B TMPDIR
Where \fBagw build\fR keeps its temporary files.
.SH EXAMPLES
.EX
agw new shop && cd shop
agw test shop.ag sentences.txt
agw parse shop.ag \-e \(aq2 tea at 3\(aq \-\-trees 1
agw build shop.ag \-o shop
.EE
.SH SEE ALSO
The tutorial and the reference are in
.IR share/doc/agw ,
and sample grammars in
.IR share/agw/samples ,
under the prefix where agw is installed.
)";

/// Lines of roff that show `text` as it stands, with what is between backticks in bold.
std::string in_roff(std::string_view text) {
  std::string roff;
  bool bold = false;
  for (const char character : text) {
    if (character == '.' && (roff.empty() || roff.back() == '\n')) roff += "\\&";
    if (character == '`') {
      bold = !bold;
      roff += bold ? "\\fB" : "\\fR";
    } else if (character == '\\') {
      roff += "\\e";
    } else if (character == '-') {
      roff += "\\-";
    } else if (character == '\'') {
      roff += "\\(aq";
    } else {
      roff += character;
    }
  }
  return roff;
}

std::string manual_entry(const CommandOutline::Option& option) {
  std::string heading;
  for (const std::string& name : option.names)
    heading += fmt::format("{}\\fB{}\\fR", heading.empty() ? "" : ", ", in_roff(name));
  if (!option.value_name.empty()) heading += fmt::format(" \\fI{}\\fR", in_roff(option.value_name));
  return fmt::format(".TP\n{}\n{}\n", heading, in_roff(option.help));
}

std::string manual_section(const Command& command) {
  const CommandOutline outline = command.outline();
  std::string roff =
      fmt::format(".SS agw {} {}\n{}\n", command.name, in_roff(outline.usage), in_roff(command.summary));
  for (const CommandOutline::Option& option : outline.options) roff += manual_entry(option);
  if (!outline.footer.empty()) roff += fmt::format(".PP\n{}\n", in_roff(outline.footer));
  return roff;
}

}  // namespace

Status manual_command(CommandLine line, Arguments arguments) {
  line.take_operand = [&](const std::string& operand) { throw surplus_operand(line, operand); };
  if (!line.read(arguments)) return Status::fine;

  std::string page = fmt::format(".TH AGW 1 \"\" \"agw {}\" \"User Commands\"\n", version());
  page += manual_opening;
  for (const Command& command : commands()) page += manual_section(command);
  print_results(page.append(manual_closing));
  return Status::fine;
}

}  // namespace agw::workbench
