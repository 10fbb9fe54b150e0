// Turns offsets in a text as it was saved into those in its plain form, and back.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace agw::detail::service {

class PlainOffsets {
 public:
  /// The two differ only in their line ends, their accents and a byte-order mark.
  PlainOffsets(std::string_view saved, std::string_view plain);

  std::size_t to_plain(std::size_t saved) const { return convert(saved, &Anchor::saved, &Anchor::plain); }
  std::size_t to_saved(std::size_t plain) const { return convert(plain, &Anchor::plain, &Anchor::saved); }

 private:
  /// One place in both texts. They run side by side from there, up to the next.
  struct Anchor {
    std::size_t saved = 0;
    std::size_t plain = 0;
  };

  std::size_t convert(std::size_t offset, std::size_t Anchor::*from, std::size_t Anchor::*to) const;

  std::vector<Anchor> anchors_{{}};  ///< The last is at the ends.
};

}  // namespace agw::detail::service
