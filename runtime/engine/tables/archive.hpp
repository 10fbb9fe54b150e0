// Flattens tables into numbers and text, which is how generated C++ holds them, and reads them back.
//
// A table is built from integers, enums, bools, strings, vectors, and structs that list their members in
// `static auto fields(auto& self) { return std::tie(self.a, self.b); }`.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

namespace agw::detail {

struct Archive {
  std::vector<std::uint32_t> numbers;
  std::string text;

  template <class T>
  void write(const T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      numbers.push_back(static_cast<std::uint32_t>(value));
      if constexpr (sizeof(T) == 8)
        write(static_cast<std::uint32_t>(static_cast<std::uint64_t>(value) >> 32));
    } else if constexpr (std::is_same_v<T, std::string>) {
      write(static_cast<std::uint32_t>(value.size()));
      text += value;
    } else if constexpr (requires { T::fields(value); }) {
      std::apply([this](const auto&... field) { (this->write(field), ...); }, T::fields(value));
    } else {
      write(static_cast<std::uint32_t>(value.size()));
      for (const auto& element : value) write(element);
    }
  }
};

class ArchiveReader {
 public:
  ArchiveReader(std::span<const std::uint32_t> numbers, std::string_view text)
      : numbers_(numbers), text_(text) {}

  template <class T>
  void read(T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      std::uint64_t bits = next();
      if constexpr (sizeof(T) == 8) bits |= std::uint64_t{next()} << 32;
      value = static_cast<T>(bits);
    } else if constexpr (std::is_same_v<T, std::string>) {
      value = text_.substr(0, next());
      text_.remove_prefix(value.size());
    } else if constexpr (requires { T::fields(value); }) {
      std::apply([this](auto&... field) { (this->read(field), ...); }, T::fields(value));
    } else {
      value.resize(next());
      for (auto& element : value) read(element);
    }
  }

 private:
  std::uint32_t next() { return numbers_[position_++]; }

  std::span<const std::uint32_t> numbers_;
  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace agw::detail
