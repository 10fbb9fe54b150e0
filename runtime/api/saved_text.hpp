// Parses a text so that the way in which it was saved makes no difference.
//
// Most grammars never mention CR or a combining accent, and they are given the plain form: LF, and composed
// accents. One that singles out CR describes a format to the byte, as JSON's does, and is given the text as
// it was saved. So are the accents for one that has tokens for them. Another form is then tried only where
// the first is rejected.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/value/input.hpp"

namespace agw::detail {

struct ParsedText {
  Input input;  ///< The form that was parsed. It may borrow the text that was given.
  Outcome outcome;
};

enum class TextOrigin {
  line,  ///< One line of a file, or an argument of the command.
  file,  ///< A whole file, whose last line may lack its line end.
};

struct SavedTextOptions {
  /// The grammar's results can hold byte offsets, so the text is first parsed as it was saved.
  bool reads_offsets = false;
  /// Every text is parsed as it is, and in no other form.
  bool verbatim = false;
};

/// Each thread needs its own. The tables must outlive it.
class SavedTextParser {
 public:
  explicit SavedTextParser(const Tables& tables, SavedTextOptions options = {});

  /// A rejection that is due to the way of saving gets a note that says so.
  ParsedText parse(Engine& engine, const Input& saved, TextOrigin origin, const ParseOptions& options);
  ParsedText parse(Engine& engine, std::string_view text, TextOrigin origin, const ParseOptions& options) {
    return parse(engine, Input::borrow(text), origin, options);
  }

  /// The text with LF line ends and composed accents, except where the grammar's tokens need the saved form.
  Input plain_form(const Input& saved);
  Input plain_form(std::string_view text) { return plain_form(Input::borrow(text)); }

 private:
  struct Needs {
    bool saved_line_ends;
    bool saved_accents;
  };

  const Needs& needs();
  std::optional<ParsedText> with_other_accents(Engine& engine, std::string_view saved,
                                               const ParsedText& first, const ParseOptions& options);

  const Tables& tables_;
  SavedTextOptions options_;
  std::optional<Needs> needs_;  ///< Found on first use.
};

}  // namespace agw::detail
