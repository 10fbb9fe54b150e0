#include "workbench/server/built_in_names.hpp"

#include "compiler/front/typing/builtins.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

const std::vector<BuiltInName>& built_in_functions() {
  static const std::vector<BuiltInName> functions = [] {
    TypeTable table;
    typing::TypeLattice types(table);
    const auto spell = [&](typing::Slot slot) { return type_name(table, typing::type_of(types, slot)); };
    // `builtin_forms` does not give the types of these two.
    std::vector<BuiltInName> found{{"some", "(T): T?"}, {"load", "(string): node?"}};
    for (const typing::Form& form : typing::builtin_forms()) {
      if (!typing::is_builtin_function(form.name) || form.name == "load") continue;
      std::string parameters;
      for (const typing::Slot slot : form.parameters)
        parameters += (parameters.empty() ? "" : ", ") + spell(slot);
      const bool returns = form.result != typing::Slot::nothing;
      found.push_back(
          {std::string(form.name), '(' + parameters + ')' + (returns ? ": " + spell(form.result) : "")});
    }
    return found;
  }();
  return functions;
}

const std::vector<BuiltInName>& members_of_phrases() {
  static const std::vector<BuiltInName> members{{"text", "string"},    {"line", "int"},
                                                {"column", "int"},     {"offset", "int"},
                                                {"end_line", "int"},   {"end_column", "int"},
                                                {"end_offset", "int"}, {"span", "(int, int)"},
                                                {"before", "string"},  {"comments", "list<string>"},
                                                {"node", "node"}};
  return members;
}

const std::vector<BuiltInName>& members_of_nodes() {
  static const std::vector<BuiltInName> members{
      {"symbol", "string"},   {"parent", "node?"}, {"children", "list<node>"}, {"text", "string"},
      {"span", "(int, int)"}, {"line", "int"},     {"column", "int"}};
  return members;
}

}  // namespace agw::workbench::server
