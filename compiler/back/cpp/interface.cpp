#include "compiler/back/cpp/interface.hpp"

#include <fmt/core.h>

#include "compiler/forms/actions/reach.hpp"
#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

bool runs_without_externs(const Compiled& compiled) {
  return find_reach(compiled.core.program, compiled.actions).externs.empty();
}

void write_externs(Writer& out, const Program& program, const Spelling& spelling) {
  if (program.externs.empty()) return;
  out.line("/// The grammar's extern functions. Each must be pure during one parse.");
  out.open("class Externs : public agw::Externs {");
  out.label("public:");
  for (const ExternId id : program.externs.ids()) {
    const Function& function = program.externs[id];
    Names names;
    std::vector<std::string> parameters;
    for (const Parameter& parameter : function.parameters) {
      parameters.push_back(parameter_type(spelling.qualified_type(parameter.type)) + " " +
                           names.claim(parameter.name));
    }
    out.line(fmt::format("virtual {} {}({}) = 0;", spelling.qualified_type(function.result),
                         spelling.extern_name(id), joined(parameters)));
  }
  out.close("};");
  out.line();
}

void write_reading(Writer& out, const SymbolInfo& start, const Spelling& spelling) {
  std::vector<std::string> names;
  for (const FieldType& attribute : start.attributes) names.push_back(attribute.name);
  names = Names({"Reading", "UntypedReading"}).claim_all(names);

  out.line(fmt::format("/// The attributes of `{}` over the whole input.", comment_text(start.name)));
  out.open("class Reading : public agw::detail::UntypedReading {");
  out.label("public:");
  out.line("using agw::detail::UntypedReading::UntypedReading;");
  for (std::size_t position = 0; position < names.size(); ++position) {
    out.line(fmt::format("{0} {1}() const {{ return agw::detail::UntypedReading::attribute<{0}>({2}); }}",
                         spelling.qualified_type(start.attributes[position].type), names[position],
                         position));
  }
  out.close("};");
  out.lines("\nusing Result = agw::Result<Reading>;\n\n");
}

void write_setters(Writer& out, const Program& program, const Spelling& spelling) {
  std::vector<GlobalId> parameters;
  std::vector<std::string> names;
  for (const GlobalId id : program.globals.ids()) {
    if (!program.globals[id].is_parameter) continue;
    parameters.push_back(id);
    names.push_back("set_" + program.globals[id].name);
  }
  names = Names().claim_all(names);
  for (std::size_t position = 0; position < names.size(); ++position) {
    const GlobalId id = parameters[position];
    out.line();
    out.open(fmt::format("void {}({} value) {{", names[position],
                         parameter_type(spelling.qualified_type(program.globals[id].type))));
    out.line(fmt::format("assign(agw::detail::GlobalId({}), agw::to_value(value));", id.index));
    out.close();
  }
}

void write_parser(Writer& out, const Compiled& compiled, const Spelling& spelling) {
  out.line("/// Reusable; one for each thread.");
  out.open("class Parser : public agw::Parser<Reading> {");
  out.label("public:");
  if (runs_without_externs(compiled)) out.line("Parser();");
  if (!compiled.core.program.externs.empty()) {
    out.line("/// `externs` must outlive the parser.");
    out.line("explicit Parser(Externs& externs);");
  }
  write_setters(out, compiled.core.program, spelling);
  out.close("};");
  out.line();
}

}  // namespace

void write_interface(Writer& out, const Compiled& compiled, const Spelling& spelling) {
  write_externs(out, compiled.core.program, spelling);
  write_reading(out, compiled.tables.symbols[compiled.tables.start], spelling);
  write_parser(out, compiled, spelling);
}

void write_interface_members(Writer& out, const Compiled& compiled) {
  if (runs_without_externs(compiled)) {
    out.lines("Parser::Parser() : agw::Parser<Reading>(tables(), evaluator(), nullptr) {}\n\n");
  }
  if (!compiled.core.program.externs.empty()) {
    out.lines(
        "Parser::Parser(Externs& externs) : agw::Parser<Reading>(tables(), evaluator(), &externs) {}\n\n");
  }
}

}  // namespace agw::compiler::emit
