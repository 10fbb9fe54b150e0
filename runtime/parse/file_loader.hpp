// Finds and parses the files that a grammar's equations `load`.
#pragma once

#include <memory>

#include "agw/detail/evaluate/context.hpp"
#include "agw/parse_options.hpp"
#include "runtime/engine/tree/loader.hpp"

namespace agw::detail {

inline constexpr std::size_t most_loaded_files = 10'000;

/// For one parse, whose parameters and options it copies. Null if the grammar never calls `load`.
std::shared_ptr<Loader> make_file_loader(const Context& context, const ParseOptions& options);

}  // namespace agw::detail
