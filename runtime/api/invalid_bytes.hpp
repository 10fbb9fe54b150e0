// Lets recovery mend a text that has bytes which are not UTF-8. The engine reads them as text that is no
// token.
#pragma once

#include <optional>
#include <string_view>

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/value/input.hpp"

namespace agw::detail {

struct DecodedText;

/// The text of `bytes` with its invalid bytes. Nothing without recovery, or where
/// the bytes are in another encoding than UTF-8.
std::optional<std::string_view> text_to_mend(const DecodedText& decoded, std::string_view bytes,
                                             const Tables& tables, const ParseOptions& options);

/// Sees that the first invalid byte of the input, if there is one, has an error, and gives that the note. The
/// parse need not have stopped there: an `until` takes any bytes, and a repair may pass over them.
void reject_invalid_bytes(const Input& input, Outcome& outcome, std::string_view note = {});

}  // namespace agw::detail
