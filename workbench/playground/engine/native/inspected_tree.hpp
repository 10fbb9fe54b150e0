// One tree of a forest, as a page draws it and explains it. A node is named by its place in preorder.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "agw/detail/parse/engine.hpp"
#include "agw/syntax_tree.hpp"
#include "compiler/driver/loaded.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/forest/unfolding.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::playground {

struct InspectedTree {
  std::shared_ptr<const Forest> forest;
  std::vector<detail::Choice> choices;
  SyntaxTree syntax;
};

/// In the order of `--trees`, from 0. Nothing if there are not so many. Throws LimitReached.
std::optional<InspectedTree> find_tree(const std::shared_ptr<const Forest>& forest, const Tables& tables,
                                       const Input& input, std::uint64_t number);

/// Writes the member `nodes`.
void write_nodes(JsonWriter& json, const InspectedTree& tree);

struct NodeQuestion {
  std::uint64_t node = 0;
  std::string attribute;  ///< Empty for all.
  std::uint64_t depth = 3;
};

/// The parse that has given a tree. The grammar has kept its equations.
struct TreeSource {
  const Loaded& grammar;
  const Engine& engine;
  const ParseOptions& options;
  bool is_rejected = false;
};

/// Writes the members `subjects`, `facts` and `values`. Throws CommandError and LimitReached.
void write_reasons(JsonWriter& json, const InspectedTree& tree, const NodeQuestion& question,
                   const TreeSource& source);

}  // namespace agw::workbench::playground
