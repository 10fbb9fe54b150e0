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

/// A stack of opening brackets that can be told to keep only their number, and is then cheap to copy.
class OpenBrackets {
 public:
  /// It only counts from then on.
  void resize(std::size_t size) {
    tokens_.reset();
    size_ = size;
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const Token& back() const { return tokens_.value().back(); }
  void push_back(const Token& token) {
    ++size_;
    if (tokens_) tokens_->push_back(token);
  }
  void pop_back() {
    --size_;
    if (tokens_) tokens_->pop_back();
  }

 private:
  std::size_t size_ = 0;
  std::optional<std::vector<Token>> tokens_{std::in_place};
};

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

  // For recovery, which needs no log.

  std::size_t open_brackets() const { return brackets_.size(); }
  void set_open_brackets(std::size_t count);
  /// Makes that many more DEDENTs than the text calls for, or fewer, to match the INDENTs that the parser has
  /// seen.
  void owe_dedents(std::ptrdiff_t count);
  /// Lets the next line say how far the innermost block is indented.
  void doubt_indentation() { blocks_.back().is_elastic = blocks_.size() > 1; }
  /// For two layouts that have got equally far in one text: whether they will give the same tokens.
  bool goes_on_like(const Layout& other) const;
  std::size_t state_size() const { return blocks_.size() + brackets_.size(); }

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
    bool is_silent = false;    ///< It ends with no DEDENT.
    bool is_elastic = false;   ///< A repair has left its width to the next line in it.

    friend bool operator==(const Block&, const Block&) = default;
  };

  Width measure(std::size_t line_start) const;
  bool is_outermost(std::size_t block) const;
  bool ends_inner_layout(const Token& token) const;
  void add_tokens_before(const Token& token, ScanLog* log);
  void start_line(const Token& first, ScanLog* log);
  void end_input(ScanLog* log);
  bool leaves_block(Width width) const;
  void close_block();
  void end_layout();
  void add(std::uint32_t kind, std::size_t offset) { waiting_.push_back({offset, offset, kind}); }

  const LayoutTables* tables_;
  std::string_view text_;
  std::vector<Block> blocks_{{}};
  OpenBrackets brackets_;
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
