#include "runtime/engine/derive/complaint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/engine/derive/node_place.hpp"

namespace agw::detail {
namespace {

/// The start of the character nearest to an offset, which may be any integer that the grammar has computed.
std::size_t offset_within(const Input& input, const Value& number) {
  const std::string_view text = input.view();
  const Value size = Value::integer(static_cast<std::int64_t>(input.shown_offset(text.size())));
  std::size_t offset = input.offset_shown_as(
      static_cast<std::size_t>(std::clamp(number, Value::integer(0), size).small_integer()));
  while (offset > 0 && offset < text.size() && (text[offset] & 0xC0) == 0x80) --offset;
  return offset;
}

}  // namespace

Complaint read_complaint(const std::optional<Value>& value, Extent phrase, const Input& input,
                         std::size_t document) {
  if (!value) return {std::nullopt, phrase};
  if (!value->is_object(heap::Kind::record)) return {to_std_string(*value), phrase};

  std::string message = to_std_string(value->member(0));
  const std::optional<NodePlace> node = node_place_in(value->member(1));
  const std::size_t begin = offset_within(input, node ? node->offset : value->member(1));
  const std::size_t end = std::max(begin, offset_within(input, value->member(2)));
  // A rejection has its place in the text that is rejected.
  const Extent extent = node && node->document != document ? phrase : Extent{begin, end};
  if (message.empty()) return {std::nullopt, extent};
  return {std::move(message), extent};
}

std::string condition_message(const ConditionInfo& condition, const std::optional<std::string>& message) {
  return message ? *message : fmt::format("the condition `{}` does not hold", condition.text);
}

}  // namespace agw::detail
