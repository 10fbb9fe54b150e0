// Writes a syntax tree as JSON, for `--format nodes`.
#pragma once

#include "agw/syntax_tree.hpp"
#include "runtime/base/json/writer.hpp"

namespace agw::detail {

/// One object for each phrase and token. Throws LimitReached.
void write_json_nodes(JsonWriter& json, const SyntaxTree& tree, bool with_attributes);

}  // namespace agw::detail
