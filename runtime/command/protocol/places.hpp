// Writes places and edits as the protocol has them.
#pragma once

#include <vector>

#include "runtime/base/json/writer.hpp"
#include "runtime/command/protocol/documents.hpp"

namespace agw::detail::protocol {

void write_range(JsonWriter& json, const Document& document, service::Range range);
void write_location(JsonWriter& json, const Document& document, service::Range range);
void write_text_edit(JsonWriter& json, const Document& document, service::Range range, std::string_view text);

/// Throws Refusal if one of the files cannot be read, since some of the edits would be worse than none.
void write_workspace_edit(JsonWriter& json, Documents& documents, const std::vector<service::Edit>& edits);

}  // namespace agw::detail::protocol
