// Mutates a text by its words, phrases and lines. Nearly every change of a byte gives a syntax error, so
// libFuzzer's own mutations alone would seldom get past the reader.
#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t longest);

namespace {

enum Kind : std::uint8_t { name, number, string, mark, bracketed, right_side, line, kind_count };

/// For each kind, the pieces of a text. They may overlap.
using Pieces = std::array<std::vector<std::string_view>, kind_count>;

bool is_in_word(unsigned char byte) {
  return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80;
}

Pieces pieces_of(std::string_view text) {
  Pieces pieces;
  std::vector<std::size_t> openings;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const auto add = [&](Kind kind, std::size_t from, std::size_t to) {
      pieces[kind].push_back(text.substr(from, to - from));
    };
    const auto is_one_of = [&](std::string_view bytes) { return bytes.find(text[begin]) != bytes.npos; };
    end = begin + 1;
    if (begin == 0 || text[begin - 1] == '\n')
      add(line, begin, std::min(text.find('\n', begin), text.size()) + 1);
    if (is_in_word(text[begin])) {
      while (end < text.size() && is_in_word(text[end])) ++end;
      add(is_one_of("0123456789") ? number : name, begin, end);
    } else if (is_one_of("\"")) {
      end = std::min(text.find_first_of("\"\n", end), text.size() - 1) + 1;
      add(string, begin, end);
    } else if (is_one_of("([{")) {
      openings.push_back(begin);
    } else if (is_one_of(")]}") && !openings.empty()) {
      add(bracketed, openings.back(), end);
      openings.pop_back();
    } else if (is_one_of("=:>")) {
      add(right_side, end, text.find_first_of(";\n", end));
    } else if (is_one_of("+-*/%<|&?!^~")) {
      add(mark, begin, end);
    }
  }
  return pieces;
}

/// Keeps a piece of this text, and gives one of the same kind from an earlier text.
std::string exchange_with_stock(Kind kind, std::string_view piece, std::minstd_rand& random) {
  constexpr std::size_t stock_size = 500;
  static std::array<std::vector<std::string>, kind_count> stocks;
  std::vector<std::string>& stock = stocks[kind];
  if (stock.size() < stock_size) stock.emplace_back(piece);
  std::string given = stock[random() % stock.size()];
  stock[random() % stock.size()] = piece;
  return given;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t longest,
                                               unsigned seed) {
  std::minstd_rand random(seed);
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto kind = static_cast<Kind>(random() % kind_count);
  const std::vector<std::string_view> pieces = pieces_of(text)[kind];
  if (pieces.empty() || random() % 3 == 0) return LLVMFuzzerMutate(data, size, longest);

  const std::string_view old = pieces[random() % pieces.size()];
  std::string fresh(pieces[random() % pieces.size()]);
  if (random() % 2 == 0) fresh = exchange_with_stock(kind, fresh, random);
  if (random() % 6 == 0) fresh = std::string(old) + ' ' + fresh;
  if (random() % 6 == 0 && kind == line) fresh.clear();

  const std::string mutated = std::string(text).replace(old.data() - text.data(), old.size(), fresh);
  return mutated.copy(reinterpret_cast<char*>(data), longest);
}
