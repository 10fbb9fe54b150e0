// Finds the grammars of the workspace that a file is part of, without analysing any.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "workbench/server/editor_files.hpp"

namespace agw::workbench::server {

class Importers {
 public:
  /// Reads the `.ag` files of the workspace, and those beside `path`.
  Importers(service::Editor& editor, const std::string& path);

  /// The paths of the files that import this one or read it as a table, directly or not. Those that nothing
  /// imports come first.
  std::vector<std::string> above(const std::string& path);

 private:
  const std::vector<std::string>& direct_importers(const std::string& identity);

  EditorFiles files_;
  std::set<std::string> paths_;
  std::map<std::string, std::vector<std::string>> direct_;  ///< The answers of `direct_importers`.
};

}  // namespace agw::workbench::server
