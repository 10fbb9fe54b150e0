// What expressions read of the input outside a phrase: `before`, `comments` and `source`.
#pragma once

#include <cstddef>

#include "agw/detail/evaluate/context.hpp"

namespace agw::detail {

/// The skipped text that ends at the offset.
Value text_before(Context& context, std::size_t offset);
/// The texts of the comments in that.
Value comments_before(Context& context, std::size_t offset);

/// Throws Failure unless the two ints are the ends of a run of whole characters of the input.
Value source_between(const Context& context, const Value& begin, const Value& end);

}  // namespace agw::detail
