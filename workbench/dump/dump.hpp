// The forms that the stages of the compiler hand on, as text for people. Equal grammars give equal bytes.
#pragma once

#include <string>
#include <string_view>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

std::string dump_grammar(const Compiled& compiled);
std::string dump_expanded(const Compiled& compiled);
std::string dump_core(const Compiled& compiled);
std::string dump_actions(const Compiled& compiled);
std::string dump_tables(const Compiled& compiled);

/// The variants of one symbol share its name, so a dump shows each with its number too: `Expr#9`.
std::string distinct_name(const Core& core, SymbolId id);

struct DumpedForm {
  std::string_view name;
  std::string (*dump)(const Compiled&);
  bool needs_productions = true;
};

/// In the order of the pipeline.
inline constexpr DumpedForm dumped_forms[] = {{"grammar", dump_grammar, false},
                                              {"expanded", dump_expanded},
                                              {"core", dump_core},
                                              {"actions", dump_actions},
                                              {"tables", dump_tables}};

}  // namespace agw::workbench
