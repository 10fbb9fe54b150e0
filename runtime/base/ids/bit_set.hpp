// A set of small numbers, of a size chosen at run time, that can be stored in tables.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <tuple>
#include <vector>

namespace agw::detail {

class BitSet {
 public:
  BitSet() = default;
  explicit BitSet(std::size_t size) : words_((size + 63) / 64) {}

  bool contains(std::size_t member) const { return ((words_[member / 64] >> (member % 64)) & 1) != 0; }
  void insert(std::size_t member) { words_[member / 64] |= std::uint64_t{1} << (member % 64); }
  std::size_t bytes() const { return words_.size() * sizeof(std::uint64_t); }

  /// Both sets have the same size.
  BitSet& operator|=(const BitSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] |= other.words_[word];
    return *this;
  }

  /// Both sets have the same size.
  bool intersects(const BitSet& other) const {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if ((words_[word] & other.words_[word]) != 0) return true;
    }
    return false;
  }

  bool empty() const { return !intersects(*this); }

  /// The members that the other has too, or that it lacks. Both sets have the same size.
  BitSet within(BitSet other) const {
    for (std::size_t word = 0; word < words_.size(); ++word) other.words_[word] &= words_[word];
    return other;
  }
  BitSet without(BitSet other) const {
    for (std::uint64_t& word : other.words_) word = ~word;
    return within(std::move(other));
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      for (std::uint64_t rest = words_[word]; rest != 0; rest &= rest - 1) {
        visit(static_cast<std::uint32_t>(word * 64 + std::countr_zero(rest)));
      }
    }
  }

  friend auto operator<=>(const BitSet&, const BitSet&) = default;
  static auto fields(auto& self) { return std::tie(self.words_); }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace agw::detail
