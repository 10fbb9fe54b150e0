// What a false condition says, and which part of the input it blames.
#pragma once

#include <optional>
#include <string>

#include "agw/detail/value/input.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Complaint {
  std::optional<std::string> message;
  Extent extent;
};

/// `value` is what the condition computed: a string or, with `at`, a tuple (message, begin, end) whose
/// message is empty if there is none. Without `at`, the condition blames its `phrase`. `document` is the
/// number of `input` among the loaded files.
Complaint read_complaint(const std::optional<Value>& value, Extent phrase, const Input& input,
                         std::size_t document = 0);

/// The condition's own message, or else its test.
std::string condition_message(const ConditionInfo& condition, const std::optional<std::string>& message);

}  // namespace agw::detail
