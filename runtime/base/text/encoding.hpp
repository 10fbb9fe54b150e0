// Turns the bytes of a file into UTF-8 text, or says where and why that fails.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace agw::detail {

struct EncodingError {
  std::size_t offset = 0;  ///< In the bytes as given, from 0.
  std::size_t line = 1;
  std::size_t column = 1;  ///< In characters.
  std::string cause;       ///< Such as "the byte 0xE9 is not valid UTF-8". The caller suggests `--encoding`.
};

struct DecodedText {
  std::string_view borrowed;  ///< Part of the given bytes, where they needed no conversion.
  std::string converted;
  std::optional<EncodingError> error;

  /// Valid UTF-8 with no byte-order mark. After an error, the text before it.
  std::string_view text() const { return converted.empty() ? borrowed : converted; }
};

/// Accepts iconv's names and the usual aliases, such as `latin-1` and `utf_16_le`, in any letter case.
bool is_known_encoding(std::string_view encoding);

/// Whether the name is `bytes`, which makes each byte the character of that number and knows no byte-order
/// mark.
bool is_bytes_encoding(std::string_view encoding);

/// The encoding that a leading byte-order mark stands for. Empty if there is none.
std::string_view marked_encoding(std::string_view bytes);

/// `named`, unless that is empty and the first bytes show UTF-16 that has no byte-order mark. For
/// `utf-16` and `utf-32` with no mark, they decide the byte order.
std::string_view likely_encoding(std::string_view bytes, std::string_view named = {});

/// An empty `encoding` means UTF-8. A byte-order mark overrides `encoding`. UTF-8 is never copied.
DecodedText decode_text(std::string_view bytes, std::string_view encoding = {});

/// Whether the text was read as UTF-8, and so still lies in the bytes that were given.
bool is_unconverted(const DecodedText& decoded);

/// The text that was decoded from `bytes` and, if it is unconverted, the rest from the invalid byte on.
std::string_view text_with_invalid_bytes(const DecodedText& decoded, std::string_view bytes);

/// Replaces `bytes` by the text that `decode_text` gives.
std::optional<EncodingError> decode_in_place(std::string& bytes, std::string_view encoding = {});

}  // namespace agw::detail
