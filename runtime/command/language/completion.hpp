// Finds the keywords and the names that can stand at the cursor.
//
// The keywords are those that a syntax error would expect there. For the names, a word is put at the cursor,
// so that the mended text has a phrase there whose `editor choices` can be asked.
#pragma once

#include "runtime/command/language/served_document.hpp"

namespace agw::detail::language {

/// The document has a tree. The offset and the range of the answer are those of its saved text.
service::Completions find_completions(ServedDocument& document, std::size_t offset,
                                      const service::Budget& budget);

}  // namespace agw::detail::language
