#include "compiler/back/cpp/interface.hpp"

#include <fmt/core.h>

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler::emit {
namespace {

bool runs_without_externs(const Compiled& compiled) {
  return needed_externs(compiled).empty();
}

}  // namespace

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
    if (function.fallback) out.line("/// Unless it is overridden, the body in the grammar serves.");
    out.line(fmt::format("virtual {} {}({}){};", spelling.qualified_type(function.result),
                         spelling.extern_name(id), joined(parameters), function.fallback ? "" : " = 0"));
  }
  out.close("};");
  out.line();
}

namespace {

/// The names that a start symbol has in the interface of a grammar with several.
struct StartNames {
  SymbolId symbol;
  std::string reading;
  std::string result;
  std::string parse;
  std::string incremental;
};

std::vector<StartNames> name_starts(const Tables& tables, const Spelling& spelling) {
  std::vector<StartNames> starts;
  if (tables.starts.size() == 1) return starts;
  Names types({}, &spelling.names());
  Names members({"parse_view", "parse_owned", "parse_borrowed"});
  for (const SymbolId symbol : tables.starts) {
    const std::string& name = tables.symbols[symbol].name;
    starts.push_back({symbol, types.claim(name + "Reading"), types.claim(name + "Result"),
                      members.claim("parse_" + name), members.claim("incremental_" + name)});
  }
  return starts;
}

void write_reading(Writer& out, const SymbolInfo& start, const std::string& reading,
                   const std::string& result, const Spelling& spelling) {
  std::vector<std::string> names;
  for (const FieldType& attribute : start.attributes) names.push_back(attribute.name);
  names = Names({reading, "UntypedReading"}).claim_all(names);

  out.line(fmt::format("/// The attributes of `{}` over the whole input.", comment_text(start.name)));
  out.open(fmt::format("class {} : public agw::detail::UntypedReading {{", reading));
  out.label("public:");
  out.line("using agw::detail::UntypedReading::UntypedReading;");
  for (std::size_t position = 0; position < names.size(); ++position) {
    out.line(fmt::format("{0} {1}() const {{ return agw::detail::UntypedReading::attribute<{0}>({2}); }}",
                         spelling.qualified_type(start.attributes[position].type), names[position],
                         position));
  }
  out.close("};");
  out.lines(fmt::format("\nusing {} = agw::Result<{}>;\n\n", result, reading));
}

void write_readings(Writer& out, const Tables& tables, const Spelling& spelling) {
  write_reading(out, tables.symbols[tables.default_start()], "Reading", "Result", spelling);
  for (const StartNames& start : name_starts(tables, spelling)) {
    if (start.symbol == tables.default_start()) {
      out.lines(fmt::format("using {} = Reading;\nusing {} = Result;\n\n", start.reading, start.result));
    } else {
      write_reading(out, tables.symbols[start.symbol], start.reading, start.result, spelling);
    }
  }
}

void write_start_functions(Writer& out, const Tables& tables, const Spelling& spelling) {
  for (const StartNames& start : name_starts(tables, spelling)) {
    const std::string symbol = fmt::format("agw::detail::SymbolId({})", start.symbol.index);
    // Within the class, a member could hide the name of a type.
    const std::string scope = "::" + spelling.namespace_name() + "::";
    const std::string result = scope + start.result;
    const std::string prefix = fmt::format("agw::Incremental<{}{}>", scope, start.reading);
    out.line();
    out.line(fmt::format("/// From the start symbol `{}`.", comment_text(tables.symbols[start.symbol].name)));
    out.open(fmt::format("{} {}(std::string_view text) {{", result, start.parse));
    out.line(fmt::format("return {}(run_from({}, text));", result, symbol));
    out.close();
    out.open(fmt::format("{} {}() {{", prefix, start.incremental));
    out.line(fmt::format("return {}(begin_prefix_from({}));", prefix, symbol));
    out.close();
  }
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
  write_start_functions(out, compiled.tables, spelling);
  out.close("};");
  out.line();
}

}  // namespace

void write_interface(Writer& out, const Compiled& compiled, const Spelling& spelling) {
  write_externs(out, compiled.core.program, spelling);
  write_readings(out, compiled.tables, spelling);
  write_parser(out, compiled, spelling);
}

void write_interface_members(Writer& out, const Compiled& compiled) {
  if (runs_without_externs(compiled)) {
    out.lines("Parser::Parser() : agw::Parser<Reading>(tables(), evaluator(), nullptr) {}\n\n");
  }
  if (!compiled.core.program.externs.empty()) {
    out.open("Parser::Parser(Externs& externs) : agw::Parser<Reading>(tables(), evaluator(), &externs) {");
    for (const Function& function : compiled.core.program.externs) {
      if (!function.is_bound) continue;
      out.line(fmt::format("assign(agw::detail::GlobalId({}), agw::Value::boolean(true));  // `{}` is bound.",
                           function.is_bound.index, comment_text(function.name)));
    }
    out.close();
    out.line();
  }
}

}  // namespace agw::compiler::emit
