// Keeps the syntax trees of a grammar's files, so that the next analysis parses only those that have changed.
#pragma once

#include <map>
#include <memory>

#include "compiler/front/syntax/tree.hpp"

namespace agw::compiler {

/// A copy shares the trees, and is otherwise independent.
class ParsedModules {
 public:
  /// As `syntax::parse_module`. A tree holds its file's id in every span, so both the id and the text must be
  /// the same as before for it to be used again.
  syntax::Module parse(const Sources& sources, FileId file, Diagnostics& diagnostics);

  /// Forgets the files that `sources` does not have.
  void trim_to(const Sources& sources);

 private:
  struct Parsed;
  std::map<FileId, std::shared_ptr<const Parsed>> files_;
};

}  // namespace agw::compiler
