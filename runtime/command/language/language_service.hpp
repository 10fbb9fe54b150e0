// The language server for the texts of a grammar, in `agw serve G.ag` and in built programs.
//
// Each open text is parsed with recovery after each edit, for its errors alone. The first question about it
// parses it again and keeps the tree, on which `editor` declarations are evaluated as they are asked for.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "runtime/command/language/language.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/service/service.hpp"

namespace agw::detail::language {

/// It is called at the start, and again whenever one of the files that it has named changes.
using LanguageLoader = std::function<LoadedLanguage()>;

/// While the grammar is faulty, the last sound one serves.
std::unique_ptr<service::Service> make_language_service(service::Editor& editor, std::string name,
                                                        LanguageLoader load, EngineOptions options);

}  // namespace agw::detail::language
