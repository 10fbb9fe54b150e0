#include "agw/detail/surroundings/surroundings.hpp"

#include <fmt/core.h>

#include <memory>

#include "agw/detail/value/lists.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/surroundings/skipped_text.hpp"

namespace agw::detail {
namespace {

const SkippedText& skipped_text(Context& context) {
  if (context.skipped == nullptr || !context.skipped->is_of(*context.input))
    context.skipped = std::make_shared<SkippedText>(context);
  return *context.skipped;
}

bool is_inside_character(std::string_view text, std::size_t offset) {
  if (offset == text.size() || !is_continuation_byte(text[offset])) return false;
  std::size_t first = offset;
  while (first > 0 && offset - first < 3 && is_continuation_byte(text[first])) --first;
  return first + decode_utf8(text, first).length > offset && first < offset;
}

std::size_t offset_in(const Input& input, const Value& number) {
  const std::size_t size = input.shown_offset(input.size());
  if (is_less(number, Value::integer(0)) ||
      is_greater(number, Value::integer(static_cast<std::int64_t>(size)))) {
    throw Failure{fmt::format("`source` needs offsets from 0 to {}, the size of the input", size)};
  }
  const std::size_t offset = input.offset_shown_as(static_cast<std::size_t>(number.small_integer()));
  if (is_inside_character(input.view(), offset))
    throw Failure{fmt::format("`source` cannot cut at offset {}, which is inside a character", offset)};
  return offset;
}

}  // namespace

Value text_before(Context& context, std::size_t offset) {
  return context.input->text(skipped_text(context).start_of_gap(offset), offset);
}

Value comments_before(Context& context, std::size_t offset) {
  const SkippedText& skipped = skipped_text(context);
  Value texts = Value::empty_list();
  for (const SkippedText::Comment& comment : skipped.comments(skipped.start_of_gap(offset), offset))
    texts = list_append(texts, context.input->text(comment.begin, comment.end));
  return texts;
}

Value source_between(const Context& context, const Value& begin, const Value& end) {
  if (context.input == nullptr) throw Failure{"`source` has no input to read here"};
  const std::size_t first = offset_in(*context.input, begin);
  const std::size_t last = offset_in(*context.input, end);
  if (first > last)
    throw Failure{fmt::format("`source` cannot run backwards, from {} to {}", begin.small_integer(),
                              end.small_integer())};
  return context.input->text(first, last);
}

}  // namespace agw::detail
