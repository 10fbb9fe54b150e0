// Gathers the items of a completion.
#pragma once

#include <initializer_list>
#include <set>
#include <string>
#include <vector>

#include "workbench/server/built_in_names.hpp"
#include "workbench/server/project.hpp"

namespace agw::workbench::server {

/// Of the items with one text, only the first is kept.
class OfferedNames {
 public:
  explicit OfferedNames(const Project& project) : project_(project) {}

  void add(service::Completion item);
  void add(const Definition& definition);
  void add(const std::vector<BuiltInName>& names, service::CompletionKind kind);
  /// All the definitions of these kinds, the grammar's own before those of the standard library.
  void add(std::initializer_list<NameKind> kinds);
  /// The words are separated by spaces.
  void add_words(std::string_view words, service::CompletionKind kind = service::CompletionKind::keyword);

  std::vector<service::Completion> take() { return std::move(items_); }

 private:
  const Project& project_;
  std::vector<service::Completion> items_;
  std::set<std::string> texts_;
};

}  // namespace agw::workbench::server
