// Finds what was skipped between the tokens of a text, and the comments in that.
//
// A parse notes none of this, so that it costs nothing unless it is asked for. The text is then scanned
// again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "agw/detail/evaluate/context.hpp"
#include "agw/detail/value/input.hpp"
#include "runtime/engine/tables/syntax_tables.hpp"

namespace agw::detail {

/// The named skip that has matched this text in this mode, if one has. It wins a tie with an unnamed one.
std::optional<std::uint32_t> named_skip(const SyntaxTables& syntax, std::string_view skipped,
                                        std::uint32_t mode);

class SkippedText {
 public:
  /// A named skip. If it pushes a mode, all that is skipped until that mode is left belongs to it.
  struct Comment {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::uint32_t skip = 0;  ///< In `SyntaxTables::skip_names`.
  };

  /// Of the context's input. It takes a copy, since an action may be running in the original, and an `until`
  /// must not reset that action's count of steps. Throws LimitReached.
  explicit SkippedText(Context context);

  bool is_of(const Input& input) const {
    return input.view().data() == input_.view().data() && input.size() == input_.size();
  }

  /// Where the skipped text that ends at `offset` begins. That is `offset` itself if a token ends there.
  std::size_t start_of_gap(std::size_t offset) const;
  /// Those that lie wholly between two offsets.
  std::span<const Comment> comments(std::size_t begin, std::size_t end) const;

 private:
  struct Gap {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  Input input_;
  std::vector<Gap> gaps_;
  std::vector<Comment> comments_;
};

}  // namespace agw::detail
