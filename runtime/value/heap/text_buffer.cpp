#include "runtime/value/heap/text_buffer.hpp"

#include <algorithm>

#include "agw/detail/value/memory.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/polynomial.hpp"

namespace agw::detail::heap {
namespace {

constexpr std::size_t block_bytes = 128;

/// Up to this length, reading a piece costs no more than looking up both of its ends in an index.
constexpr std::size_t short_piece = 2 * block_bytes;

std::size_t add_characters(std::size_t count, std::string_view text) {
  return count + count_characters(text);
}

}  // namespace

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

std::size_t skip_characters(std::string_view text, std::size_t count) {
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (starts_character(text[offset]) && count-- == 0) return offset;
  }
  return text.size();
}

/// For each block, the measure of all the text before it.
template <class Extend>
const std::vector<std::size_t>& TextBuffer::by_block(Index& index, Extend extend) const {
  std::call_once(index.built, [&] {
    index.entries.resize(text_.size() / block_bytes + 1);
    for (std::size_t block = 1; block < index.entries.size(); ++block) {
      index.entries[block] =
          extend(index.entries[block - 1], text_.substr((block - 1) * block_bytes, block_bytes));
    }
  });
  return index.entries;
}

template <class Extend>
std::size_t TextBuffer::of_prefix(Index& index, Extend extend, std::size_t length) const {
  const std::size_t block = length / block_bytes;
  return extend(by_block(index, extend)[block], text_.substr(block * block_bytes, length % block_bytes));
}

std::size_t TextBuffer::characters(std::string_view piece) const {
  if (piece.size() <= short_piece) return count_characters(piece);
  const std::size_t begin = offset_of(piece);
  return of_prefix(characters_, add_characters, begin + piece.size()) -
         of_prefix(characters_, add_characters, begin);
}

std::size_t TextBuffer::character_offset(std::string_view piece, std::size_t index) const {
  if (piece.size() <= short_piece) return skip_characters(piece, index);
  const std::size_t begin = offset_of(piece);
  const std::size_t wanted = of_prefix(characters_, add_characters, begin) + index;
  const std::vector<std::size_t>& before = by_block(characters_, add_characters);
  const auto block = std::upper_bound(before.begin(), before.end(), wanted) - 1;
  const std::size_t start = static_cast<std::size_t>(block - before.begin()) * block_bytes;
  return start + skip_characters(text_.substr(start), wanted - *block) - begin;
}

std::uint64_t TextBuffer::digest(std::string_view piece) const {
  if (piece.size() <= short_piece) return polynomial::append_bytes(0, piece);
  const std::size_t begin = offset_of(piece);
  return polynomial::suffix(of_prefix(digests_, polynomial::append_bytes, begin + piece.size()),
                            of_prefix(digests_, polynomial::append_bytes, begin), piece.size());
}

const std::vector<std::size_t>& TextBuffer::line_starts() const {
  std::call_once(lines_.built, [&] {
    lines_.entries = {0};
    for (std::size_t end = text_.find('\n'); end != std::string_view::npos; end = text_.find('\n', end + 1)) {
      lines_.entries.push_back(end + 1);
    }
  });
  return lines_.entries;
}

Value cut_text(const Value& buffer, std::string_view piece) {
  if (piece.size() <= TextLeaves::capacity) return Value::string(piece);
  require_length(piece.size());
  Object* slice = allocate(Kind::text_slice, 1, static_cast<std::uint32_t>(piece.size()));
  new (slice->children()) Value(buffer);
  const Extent extent = slice->extent();
  new (slice->data()) SliceData{{extent}, piece.data()};
  return Value::adopt(slice);
}

Value adopt_text(std::string text) {
  if (text.size() <= TextLeaves::capacity) return Value::string(text);
  auto owner = std::make_shared<const std::string>(std::move(text));
  const std::string_view view = *owner;
  const std::size_t footprint = sizeof(TextBuffer) + owner->capacity();
  return cut_text(box(Kind::text_buffer, std::make_unique<TextBuffer>(view, std::move(owner), footprint)),
                  view);
}

}  // namespace agw::detail::heap
