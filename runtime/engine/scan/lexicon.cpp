#include "runtime/engine/scan/lexicon.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

/// Removes and returns what comes before the next `separator`, and removes that too.
std::string_view take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

std::uint32_t take_number(std::string_view& text) {
  const std::string_view digits = take_field(text, ' ');
  std::uint32_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

}  // namespace

void Lexicon::write_word(std::string& text, std::uint32_t kind, std::span<const WordEntry> entries,
                         std::span<const std::string> spellings) {
  text += std::to_string(kind);
  for (const WordEntry& entry : entries) {
    for (const std::uint32_t number : {entry.terminal.index, entry.row}) {
      text.append(" ").append(std::to_string(number));
    }
  }
  for (const std::string& spelling : spellings) text.append("\t").append(spelling);
  text += '\n';
}

Lexicon::Lexicon(std::string text, bool ignore_case) : text_(std::move(text)), ignore_case_(ignore_case) {
  const std::size_t spellings = std::count(text_.begin(), text_.end(), '\t');
  resize_keys(std::bit_ceil(2 * spellings + 2));
  words_.reserve(spellings);
  entries_.reserve(spellings);
  for (std::string_view rest = text_; !rest.empty();) read_word(take_field(rest, '\n'));
}

void Lexicon::read_word(std::string_view line) {
  std::string_view numbers = take_field(line, '\t');
  Word word{take_number(numbers), static_cast<std::uint32_t>(entries_.size()), 0};
  for (; !numbers.empty(); ++word.entry_count) {
    entries_.push_back({SymbolId(take_number(numbers)), take_number(numbers)});
  }
  while (!line.empty()) add_spelling(take_field(line, '\t'), static_cast<std::uint32_t>(words_.size()));
  words_.push_back(word);
}

void Lexicon::add_spelling(std::string_view spelling, std::uint32_t word) {
  first_bytes_.set(static_cast<unsigned char>(spelling.front()));
  longest_spelling_ = std::max(longest_spelling_, spelling.size());
  add_key(spelling).word = word;

  bool after_word_character = false;
  for (std::size_t offset = 0; offset < spelling.size();) {
    const Character character = decode_utf8(spelling, offset);
    const bool word_character = is_word_character(character.code);
    if (offset > 0 && !(word_character && after_word_character)) {
      add_key(spelling.substr(0, offset)).continues = true;
    }
    after_word_character = word_character;
    offset += character.length;
  }
}

Lexicon::Key& Lexicon::add_key(std::string_view key) {
  if (2 * (key_count_ + 1) > keys_.size()) resize_keys(2 * keys_.size());
  Key& slot = keys_[slot_of(key)];
  if (slot.length == 0) {
    slot.offset = static_cast<std::uint32_t>(key.data() - text_.data());
    slot.length = static_cast<std::uint32_t>(key.size());
    ++key_count_;
  }
  return slot;
}

void Lexicon::resize_keys(std::size_t size) {
  for (const Key& key : std::exchange(keys_, std::vector<Key>(size))) {
    if (key.length != 0) keys_[slot_of({text_.data() + key.offset, key.length})] = key;
  }
}

std::size_t Lexicon::slot_of(std::string_view key) const {
  for (std::size_t slot = std::hash<std::string_view>{}(key);; ++slot) {
    slot &= keys_.size() - 1;
    const Key& held = keys_[slot];
    if (held.length == 0 || key == std::string_view(text_.data() + held.offset, held.length)) return slot;
  }
}

std::span<const WordEntry> Lexicon::entries(std::uint32_t word) const {
  return std::span(entries_).subspan(words_[word].first_entry, words_[word].entry_count);
}

// Spells the text as the keys are spelled, and looks it up at each word boundary.
Lexicon::Match Lexicon::longest_word(std::string_view text, std::size_t begin, std::size_t last_end) const {
  Match longest;
  if (is_inside_word(text, begin)) return longest;

  std::string key;
  for (std::size_t offset = begin; offset < text.size() && key.size() < longest_spelling_;) {
    const Character character = decode_utf8(text, offset);
    offset += character.length;
    if (!character.valid || offset > last_end) break;
    longest.looked_until = offset;

    if (!is_white_space(character.code)) {
      append_utf8(key, ignore_case_ ? fold_case(character.code) : character.code);
    } else if (key.ends_with(' ')) {
      continue;
    } else {
      key += ' ';
    }
    if (!first_bytes_[static_cast<unsigned char>(key.front())]) break;
    if (is_inside_word(text, offset)) continue;

    const Key& found = keys_[slot_of(key)];
    if (found.word != Token::no_word) longest = {offset, found.word, offset};
    if (!found.continues) break;
  }
  return longest;
}

}  // namespace agw::detail
