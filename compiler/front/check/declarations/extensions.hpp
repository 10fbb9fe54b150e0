// `extend` declarations: finds the alternatives to which each adds its statements.
#pragma once

#include "compiler/front/check/draft.hpp"
#include "compiler/front/lexicon/word_tables.hpp"

namespace agw::compiler::check {

void declare_extensions(Draft& draft, const std::vector<WordTable>& tables);

/// In the order written, in which an imported file comes before its importer.
std::vector<const syntax::ExtendDeclaration*> extensions_of(const Draft& draft, SymbolId left,
                                                            const syntax::Alternative& alternative);

}  // namespace agw::compiler::check
