#include "runtime/api/invalid_bytes.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

std::optional<std::string_view> text_to_mend(const DecodedText& decoded, std::string_view bytes,
                                             const Tables& tables, const ParseOptions& options) {
  if (!(options.recover || tables.recovers) || !is_unconverted(decoded)) return std::nullopt;
  return text_with_invalid_bytes(decoded, bytes);
}

void reject_invalid_bytes(const Input& input, Outcome& outcome, std::string_view note) {
  const std::size_t offset = find_invalid_utf8(input.view());
  if (offset == std::string_view::npos) return;
  if (outcome.accepted()) outcome.partial = std::exchange(outcome.readings, {});

  const std::string cause = describe_invalid_byte(input.view()[offset]);
  const auto is_there = [&](const Error& error) {
    return !error.file && error.offset <= offset && error.message.find(cause) != std::string::npos;
  };
  const auto is_later = [&](const Error& error) {
    return error.kind == ErrorKind::limit || (!error.file && error.offset > offset);
  };
  std::vector<Error>& errors = outcome.errors;
  auto blamed = std::ranges::find_if(errors, is_there);
  if (blamed == errors.end()) {
    blamed = errors.insert(std::ranges::find_if(errors, is_later),
                           error_at(ErrorKind::lexical, input, {offset, offset + 1}, cause));
  }
  if (!note.empty()) blamed->note = note;
}

}  // namespace agw::detail
