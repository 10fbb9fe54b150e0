#include "workbench/server/users_of_name.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "workbench/server/importers.hpp"

namespace agw::workbench::server {
namespace {

/// The front end keeps no account of its work. This is enough for the clock to be read before each run of it.
constexpr std::size_t effort_of_analysis = 10'000;

}  // namespace

UsersOfName::UsersOfName(service::Editor& editor, std::vector<const Project*> open,
                         const service::Question& question)
    : projects_(std::move(open)) {
  Importers importers(editor, question.path);
  std::set<std::string> searched;
  // A further grammar can show uses in further files, which others import in turn.
  for (std::set pending{question.path}; !pending.empty();) {
    for (const std::string& path : std::exchange(pending, {})) {
      searched.insert(path);
      for (const std::string& root : importers.above(path)) add(root, editor);
    }
    std::stable_partition(projects_.begin(), projects_.end(),
                          [&](const Project* project) { return project->includes(question.path); });
    for (const std::string& path : files_to_rename_in(projects_, question)) {
      if (!searched.contains(path)) pending.insert(path);
    }
  }
}

void UsersOfName::add(const std::string& root, service::Editor& editor) {
  if (std::ranges::any_of(projects_, [&](const Project* project) { return project->includes(root); })) return;
  detail::tick(effort_of_analysis);
  const std::string& stdlib_folder = projects_.front()->stdlib_folder();
  const Project& added =
      *closed_.emplace_back(std::make_unique<Project>(root, editor, stdlib_folder, nullptr));
  // Alone, a module may have errors that it has not as part of its importer.
  std::erase_if(projects_, [&](const Project* project) { return added.includes(project->root()); });
  projects_.push_back(&added);
}

}  // namespace agw::workbench::server
