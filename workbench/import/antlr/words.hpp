// Cuts the text of an ANTLR grammar into words, as the reader asks for them, and gathers its comments.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "workbench/import/antlr/syntax.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::antlr {

/// It always stands at the start of a word, or at the end of the file.
class Words {
 public:
  Words(const Conversion& conversion, FileId file, std::string_view text);

  bool at_end() const { return cursor_.at_end(); }
  bool at(std::string_view symbol) const { return cursor_.at(symbol); }
  bool at_name() const { return is_letter(cursor_.peek()); }
  bool at_keyword(std::string_view keyword) const;
  /// Whether a word such as `options` comes next, and a brace after it.
  bool at_section(std::string_view keyword) const;
  Span next_span() const { return cursor_.next_span(); }

  bool accept(std::string_view symbol);
  bool accept_keyword(std::string_view keyword) { return at_keyword(keyword) && accept(keyword); }
  void expect(std::string_view symbol, std::string remedy);
  [[noreturn]] void expected(std::string_view what, std::string remedy) const;

  Name name(std::string_view what);
  /// A name or a number.
  Name value(std::string_view what);
  /// At `'`.
  Element literal();
  /// At `[`, in a lexer rule.
  Element set();
  /// At `{` or `[`: passes over code in the target language, and gives the place of its opening.
  Span skip_code();

  /// The comments on the lines between the last word and the next.
  std::string take_comment_above() { return above_.take(); }
  /// The earlier comments that have not been taken, such as one at the end of the last line.
  std::string take_comment_beside() { return std::exchange(beside_, {}); }

 private:
  void end_word();
  void skip_space();
  void read_block_comment(CommentLines& lines);

  const Conversion& conversion_;
  Cursor cursor_;
  CommentLines above_;
  std::string beside_;
};

}  // namespace agw::workbench::foreign::antlr
