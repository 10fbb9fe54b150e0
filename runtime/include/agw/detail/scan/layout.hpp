// Makes tokens of line ends and indentation, by the rules of Python's tokenizer.
//
// These tokens are empty. NEWLINE and DEDENT sit at the end of the token before them, and INDENT at the start
// of the one after it, so that no symbol's text takes in the blanks and comments around it.
//
// Between brackets line ends do not count, except in an inner layout: a line that ends in a token listed with
// `after` starts one, which lasts until its bracket closes or a line is indented no more than that one.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "agw/detail/scan/scan_log.hpp"
#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

class Layout {
 public:
  Layout(const LayoutTables& tables, std::string_view text) : tables_(&tables), text_(text) {}

  /// Looks for the end of a line in skipped text.
  void pass(const Token& skip);

  /// Gives the token or, if NEWLINE, INDENT or DEDENT must come before it, the first of those, and queues the
  /// rest. `log` may be null.
  Token take(const Token& token, ScanLog* log);

  void rebind(std::string_view text) { text_ = text; }
  /// Whether a line end has been passed since the last token, outside brackets.
  bool at_line_start() const { return line_start_.has_value(); }
  /// The tokens that `take` would give for this one, which is their last. They are valid until the next call.
  std::span<const Token> preview(const Token& token);

  bool has_waiting() const { return next_ < waiting_.size(); }
  Token next_waiting() { return waiting_[next_++]; }

 private:
  /// Two lines are indented alike only if they are so for both sizes of a tab.
  struct Width {
    std::size_t wide = 0;    ///< With a tab stop every 8 columns.
    std::size_t narrow = 0;  ///< With a tab as one column.

    friend bool operator==(const Width&, const Width&) = default;
  };

  struct Block {
    Width width;
    /// A wrong indentation that has been reported once, and from then on counts as this block's too.
    std::optional<Width> mistaken;
    std::size_t brackets = 0;  ///< How many are open around it.
  };

  Width measure(std::size_t line_start) const;
  bool is_outermost(std::size_t block) const;
  bool ends_inner_layout(const Token& token) const;
  void add_tokens_before(const Token& token, ScanLog* log);
  void start_line(const Token& first, ScanLog* log);
  void end_input(ScanLog* log);
  void close_block();
  void end_layout();
  void add(std::uint32_t kind, std::size_t offset) { waiting_.push_back({offset, offset, kind}); }

  const LayoutTables* tables_;
  std::string_view text_;
  std::vector<Block> blocks_{{}};
  std::vector<Token> brackets_;
  std::optional<std::size_t> line_start_ = 0;  ///< Set if the next token is the first of its line.
  std::size_t last_line_start_ = 0;            ///< Of the line of the last token, even between brackets.
  std::size_t next_line_start_ = 0;
  bool after_opener_ = false;
  bool owes_newline_ = false;
  std::size_t last_end_ = 0;
  std::vector<Token> waiting_;
  std::size_t next_ = 0;
};

}  // namespace agw::detail
