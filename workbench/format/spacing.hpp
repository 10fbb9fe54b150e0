// The space between two neighbours on one line.
#pragma once

#include "workbench/format/document.hpp"

namespace agw::workbench::formatting {

/// Whether the token is written directly after the one before it.
bool is_attached(const Document& document, std::size_t token);

/// Gives every piece its usual `spaces`, with no alignment.
void set_spaces(Document& document);

}  // namespace agw::workbench::formatting
