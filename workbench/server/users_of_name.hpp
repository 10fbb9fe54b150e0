// Gathers the grammars that references and rename must cover, be they open or not.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "workbench/server/rename.hpp"

namespace agw::workbench::server {

/// The open grammars, and those of the workspace that hold a file in which the name at the cursor is used.
class UsersOfName {
 public:
  /// The first of the open grammars has the question's file.
  UsersOfName(service::Editor& editor, std::vector<const Project*> open, const service::Question& question);

  /// One that has the question's file comes first. None is a module of another.
  Projects projects() const { return projects_; }

 private:
  void add(const std::string& root, service::Editor& editor);

  std::vector<const Project*> projects_;
  std::vector<std::unique_ptr<Project>> closed_;
};

}  // namespace agw::workbench::server
