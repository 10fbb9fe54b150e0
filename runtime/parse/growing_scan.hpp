// The tokens of a text that grows and shrinks at its end.
//
// They are always those that one scan of the whole text gives. New text can change old tokens, as when it
// closes a comment or completes a word of the lexicon. So the scan goes on from a copy of the scanner that
// has looked at nothing which has changed. A contextual scanner cannot be copied, and starts again each time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "agw/detail/scan/scanner.hpp"
#include "agw/limits.hpp"

namespace agw::detail {

class GrowingScan {
 public:
  using NewContext = std::function<std::unique_ptr<SyntaxContext>()>;

  /// `new_context` is needed for contextual tables.
  GrowingScan(const ScannerTables& tables, CloseToken close, NewContext new_context = {});

  /// Scans a text whose first `unchanged` bytes are those of the last one. Gives the number of first tokens
  /// that have stayed the same. If an extern function throws, `tokens()` are as they were.
  std::size_t update(std::string_view text, std::size_t unchanged);

  const std::vector<Token>& tokens() const { return tokens_; }
  /// The empty tokens that follow only if the text ends here: those of a layout, and the error for an open
  /// comment.
  const std::vector<Token>& final_tokens() const { return final_tokens_; }
  /// At the end of the text.
  std::uint32_t mode() const { return mode_; }
  /// Set if an `until` has reached a limit. The last token is then a lexical error over the rest of the text.
  const std::optional<LimitReached>& limit() const { return limit_; }

 private:
  struct Checkpoint {
    Scanner scanner;
    std::size_t tokens = 0;  ///< How many it has given.
  };

  std::vector<Token> scan_rest(std::string_view text);
  void add_checkpoint(const Scanner& scanner, std::size_t tokens);

  const ScannerTables& tables_;
  NewContext new_context_;
  std::vector<Checkpoint> checkpoints_;  ///< The first is at the start, and always stays.
  std::vector<Token> tokens_;
  std::vector<Token> final_tokens_;
  std::uint32_t mode_ = 0;
  std::optional<LimitReached> limit_;
};

}  // namespace agw::detail
