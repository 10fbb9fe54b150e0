#include "runtime/command/parse/engine_options.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <charconv>
#include <filesystem>

#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/value/print/read_literal.hpp"

namespace agw::detail {
namespace {

GlobalId find_parameter(const Tables& tables, const std::string& name) {
  std::vector<std::string> names;
  std::string listed;
  for (const GlobalId id : tables.globals.ids()) {
    const GlobalInfo& global = tables.globals[id];
    if (global.name == name && global.is_parameter) return id;
    if (global.name == name) {
      throw CommandError(fmt::format("`{}` is a constant, and cannot be set", name),
                         "declare it with `param` in place of `const`");
    }
    if (!global.is_parameter) continue;
    listed += fmt::format("{}`{}: {}`", names.empty() ? "" : ", ", global.name,
                          type_name(tables.types, global.type));
    names.push_back(global.name);
  }
  throw CommandError(fmt::format("the grammar has no parameter `{}`", name),
                     suggest_or(name, names, names.empty() ? "it declares no `param`" : "it has " + listed));
}

std::string example_of(const Type& type, const std::string& text) {
  std::vector<std::string> constructors;
  for (const ConstructorType& constructor : type.constructors) constructors.push_back(constructor.name);
  if (type.kind == TypeKind::boolean) return suggest_or(text, {"true", "false"}, "write `true` or `false`");
  return suggest_or(text, constructors, "write the value as a grammar would, and quote it for the shell");
}

Value read_value(const Tables& tables, const GlobalInfo& parameter, const std::string& text) {
  if (find_invalid_utf8(text) != text.npos) {
    throw CommandError(fmt::format("the value of `{}` is not valid UTF-8", parameter.name));
  }
  LiteralResult literal = read_literal(tables.types, parameter.type, text);
  if (literal.value) return std::move(*literal.value);

  // The shell takes the quotes off `name="x"`, so a string may come bare.
  const Type& type = tables.types[parameter.type];
  const bool optional = type.kind == TypeKind::option;
  const Type& content = optional ? tables.types[type.arguments.front()] : type;
  if (content.kind == TypeKind::string)
    return optional ? Value::some(Value::string(text)) : Value::string(text);

  throw CommandError(fmt::format("cannot set `{}`, of type `{}`, to `{}`: {}", parameter.name,
                                 type_name(tables.types, parameter.type), text, literal.error),
                     example_of(content, text));
}

}  // namespace

void add_input_options(CommandLine& line, EngineOptions& options) {
  line.add("--set", "NAME=VALUE", "Set a `param` of the grammar; may be repeated",
           [&options](const std::string& assignment) {
             options.assignments.push_back(with_composed_accents(assignment));
           });
  line.add("--off", "A,B", "Switch these principles off; may be repeated",
           [&options](const std::string& names) {
             for (std::size_t begin = 0, end = 0; end != names.npos; begin = end + 1) {
               begin = std::min(names.find_first_not_of(' ', begin), names.size());
               end = names.find(',', begin);
               if (std::string name = names.substr(begin, end - begin); !name.empty())
                 options.principles_off.push_back(with_composed_accents(name));
             }
           });
  line.add("--encoding", "NAME", "The input's encoding, such as latin-1, or bytes (default: UTF-8)",
           [&options](const std::string& name) {
             check_encoding_name(name);
             options.encoding = name;
           });
  line.add("--include", "FOLDER", "Let `load` look in this folder too; may be repeated",
           [&options](const std::string& folder) {
             std::error_code ignored;
             if (!std::filesystem::is_directory(folder, ignored))
               throw CommandError(fmt::format("`--include` names `{}`, which is no folder", folder));
             options.include_folders.push_back(folder);
           });
}

void add_start_option(CommandLine& line, std::optional<std::string>& start) {
  line.add("--start", "SYMBOL", "One of the grammar's start symbols (default: the first)",
           [&start](const std::string& name) { start = with_composed_accents(name); });
}

void add_limit_options(CommandLine& line, Limits& limits, std::string_view scope) {
  const auto add = [&](const char* name, std::string_view help, std::uint64_t& limit) {
    line.add_number(name, fmt::format("{} (default: {})", help, limit), limit);
  };
  line.group = "Limits";
  add("--max-readings", "Readings of one symbol over one span", limits.readings);
  add("--max-items", fmt::format("Items {}", scope), limits.items);
  add("--max-derivations", fmt::format("Derivations tried {}", scope), limits.derivations);
  add("--max-memory", "Megabytes of values, chart and forest", limits.memory_megabytes);
  add("--max-number-bits", "Bits of one integer", limits.number_bits);
  add("--max-depth", "Depth of calls that are not tail calls", limits.call_depth);
  add("--max-steps", "Calls and loop rounds in one production", limits.steps);
  add("--max-length", "Bytes of one string, or elements of one list", limits.length);
  line.add_number(
      "--max-input-bytes",
      fmt::format("Bytes of one input (default: {} for a stream or a line)", limits.stream_bytes()),
      limits.input_bytes);
}

void add_limit_options(CommandLine& line, Limits& limits) {
  add_limit_options(line, limits, "at one token");
  line.add_number("--max-trees", fmt::format("Trees on which nodes are read (default: {})", limits.trees),
                  limits.trees);
  line.add_number("--max-work", "Derivations, shifts and steps for one input (default: none)", limits.work);
  line.add("--max-seconds", "N", "Seconds for one input (default: none)",
           [&limits](const std::string& text) { limits.seconds = read_seconds("--max-seconds", text); });
}

double read_seconds(std::string_view option, const std::string& text) {
  constexpr double most_seconds = 1e9;
  double seconds = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, seconds).ptr != end || !(seconds > 0 && seconds <= most_seconds))
    throw CommandError(fmt::format("`{}` takes a number above 0, not `{}`", option, text));
  return seconds;
}

PrincipleId find_principle(const Tables& tables, const std::string& name) {
  std::vector<std::string> names;
  std::string listed;
  for (const PrincipleId id : tables.principles.ids()) {
    if (tables.principles[id].name == name) return id;
    listed += fmt::format("{}`{}`", names.empty() ? "" : ", ", tables.principles[id].name);
    names.push_back(tables.principles[id].name);
  }
  throw CommandError(
      fmt::format("the grammar has no principle `{}`", name),
      suggest_or(name, names, names.empty() ? "it declares no `principle`" : "it has " + listed));
}

SymbolId require_start(const Tables& tables, const std::string& name) {
  if (const SymbolId start = tables.find_start(name)) return start;
  const std::vector<std::string> names = tables.start_names();
  const std::string remedy = names.empty() ? "it has no productions"
                                           : fmt::format("it has `{}`; a `start` declaration can list more",
                                                         fmt::join(names, "`, `"));
  throw CommandError(fmt::format("the grammar has no start symbol `{}`", name),
                     suggest_or(name, names, remedy));
}

Settings read_settings(const Tables& tables, const EngineOptions& options) {
  Settings settings;
  if (options.start) settings.start = require_start(tables, *options.start);
  for (const std::string& assignment : options.assignments) {
    const std::size_t equals = assignment.find('=');
    const GlobalId id = find_parameter(tables, assignment.substr(0, equals));
    const GlobalInfo& parameter = tables.globals[id];
    if (equals == assignment.npos) {
      throw CommandError(fmt::format("`--set` gives no value to `{}`, of type `{}`", parameter.name,
                                     type_name(tables.types, parameter.type)),
                         fmt::format("write `--set {}=VALUE`", parameter.name));
    }
    settings.parameters.emplace_back(id, read_value(tables, parameter, assignment.substr(equals + 1)));
  }
  for (const std::string& name : options.principles_off)
    settings.parameters.emplace_back(tables.principles[find_principle(tables, name)].off,
                                     Value::boolean(true));
  return settings;
}

void apply_settings(Engine& engine, const Settings& settings) {
  for (const auto& [parameter, value] : settings.parameters) engine.set(parameter, value);
  if (settings.start) engine.set_start(settings.start);
}

void check_encoding_name(const std::string& name) {
  if (!is_known_encoding(name)) {
    throw CommandError(fmt::format("there is no encoding named `{}`", name),
                       "`--encoding` takes the names that `iconv --list` prints, such as `latin-1`");
  }
}

}  // namespace agw::detail
