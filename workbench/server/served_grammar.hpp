// The service of `agw serve G.ag`: the runtime's language service, on a grammar that is compiled whenever it
// changes.
#pragma once

#include <memory>
#include <string>

#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/service/service.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

/// With no `stdlib` folder, the standard library is the one that is compiled in.
std::unique_ptr<service::Service> make_service_of_grammar(service::Editor& editor, const std::string& path,
                                                          const std::string& stdlib,
                                                          EngineOptions options = {});

}  // namespace agw::workbench::server
