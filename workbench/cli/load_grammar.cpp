#include "workbench/cli/load_grammar.hpp"

namespace agw::workbench {

std::shared_ptr<const compiler::Loaded> load_grammar(const std::string& path, const LoadOptions& options) {
  return compiler::Loaded::load(path, options);
}

}  // namespace agw::workbench
