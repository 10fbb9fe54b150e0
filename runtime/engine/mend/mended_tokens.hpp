// The tokens of an input as they are mended. They are scanned when they are first asked for.
//
// A repair can change what `layout` makes of the lines after it, and rival repairs can do so differently. So
// the text is scanned once, without the layout, and each Reader lays out the scanned tokens for itself.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "agw/detail/scan/scanner.hpp"

namespace agw::detail {

class MendedTokens final : public TokenSource {
 public:
  /// A place in the text. A copy goes on from the same place.
  struct Reader {
    std::size_t next = 0;  ///< In the tokens and skips that have been scanned.
    std::optional<Layout> layout;

    bool goes_on_like(const Reader& other) const {
      return next == other.next && (!layout || layout->goes_on_like(*other.layout));
    }
  };

  /// `fresh` is at the start of the text. If there is a `latest` token, it is of number `position`, and
  /// `scanner` has just given it. Nothing up to that token may be read through a Reader.
  MendedTokens(const ScannerTables& tables, Scanner fresh, Scanner scanner, std::optional<Token> latest,
               std::uint32_t position);

  Token at(std::uint32_t position) override;
  /// A scanner that gives these tokens from `position` on, and is cheap to copy.
  Scanner view_from(std::uint32_t position);
  /// The same, but it goes over to the text itself where no token has been asked for yet, which is faster.
  Scanner scanner_from(std::uint32_t position);

  /// A reader whose next token is that of this number. It must come after the latest change.
  Reader reader_at(std::uint32_t position);
  Token read(Reader& reader);
  /// Forgets the open brackets that the rest of the text does not close, so that line ends count again.
  void forget_unclosed(Reader& reader);

  /// Puts these tokens in the place of all from `position` on. What follows them comes from `rest`.
  void replace(std::uint32_t position, std::span<const Token> tokens, Reader rest);

 private:
  /// How many more brackets are closed than opened, at most, from the bracket at `offset` on.
  struct Closers {
    std::size_t offset = 0;
    std::size_t count = 0;
  };

  const Token& scanned(std::size_t index);
  void reach_back();
  void count_closers();
  std::uint32_t end() const { return first_ + static_cast<std::uint32_t>(tokens_.size()); }

  const ScannerTables& tables_;
  Scanner fresh_;
  Scanner scanner_;  ///< It has no layout, and stands at the end of `scanned_`.
  std::vector<Token> scanned_;
  std::uint32_t first_ = 0;  ///< The number of the first of `tokens_`.
  std::vector<Token> tokens_;
  Reader reader_;              ///< At the end of `tokens_`.
  std::uint32_t changed_ = 0;  ///< The number of the token after the latest change.
  std::vector<Reader> marks_;  ///< One for every so many tokens from there on.
  std::optional<std::vector<Closers>> closers_;
};

}  // namespace agw::detail
