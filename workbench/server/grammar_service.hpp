// The language service for `.ag` files.
#pragma once

#include <memory>
#include <string>

#include "runtime/command/service/service.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::server {

/// The standard library is read from a folder, so that an editor can open its definitions.
std::unique_ptr<service::Service> make_grammar_service(service::Editor& editor, std::string stdlib_folder);

}  // namespace agw::workbench::server
