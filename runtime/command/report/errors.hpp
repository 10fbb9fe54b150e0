// The errors of a parse as people read them, and those that arise outside the engine.
#pragma once

#include <string>
#include <string_view>

#include "agw/detail/parse/outcome.hpp"
#include "agw/limits.hpp"
#include "runtime/command/report/status.hpp"

namespace agw::detail {

struct DecodedText;

Status status_of(const Outcome& outcome);

inline constexpr std::string_view encoding_advice =
    "name the text's encoding with `--encoding`, such as `--encoding latin-1`";

/// A lexical error at the end of the text that could be decoded.
Error encoding_error(const DecodedText& decoded);

/// The next two errors have no position of their own, so they are placed at the start of the input.
Error limit_error(const LimitReached& limit);
Error out_of_memory_error();

}  // namespace agw::detail
