// What a language service tells an editor. Every place is a range of bytes in the text that `Editor::read`
// gives.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "runtime/command/service/kinds.hpp"

namespace agw::detail::service {

struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool contains(Range other) const { return begin <= other.begin && other.end <= end; }
  friend auto operator<=>(const Range&, const Range&) = default;
};

struct Location {
  std::string path;
  Range range;

  friend bool operator==(const Location&, const Location&) = default;
};

/// Replaces what is at the location. Edits that are made together must not overlap.
struct Edit : Location {
  std::string text;

  friend bool operator==(const Edit&, const Edit&) = default;
};

struct Diagnostic {
  enum class Severity { error = 1, warning };

  struct Note : Location {
    std::string message;

    friend bool operator==(const Note&, const Note&) = default;
  };

  struct Fix {
    std::string title;
    std::vector<Edit> edits;

    friend bool operator==(const Fix&, const Fix&) = default;
  };

  Range range;
  Severity severity = Severity::error;
  std::string code;
  std::string message;
  std::vector<Note> notes;
  std::vector<Fix> fixes;
  bool marks_unused = false;  ///< The editor may fade the text, in place of underlining it.

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

/// By path. The files need not be open.
using DiagnosticsByFile = std::map<std::string, std::vector<Diagnostic>>;

struct Reference : Location {
  bool declares = false;
};

struct Hover {
  Range range;
  std::string markdown;
};

struct Completion {
  std::string text;
  CompletionKind kind = CompletionKind::text;
  std::string detail;  ///< One line, such as a type.
  std::string markdown;
};

struct Completions {
  Range replaced;                 ///< The part of the word that has been typed. It holds the cursor.
  std::vector<Completion> items;  ///< The likeliest first. The editor filters them by what has been typed.
};

struct Signature {
  std::string label;
  std::vector<Range> parameters;  ///< In `label`.
  std::size_t active = 0;         ///< The parameter at the cursor. Beyond the last, it means none.
  std::string markdown;
};

/// A line of the outline. One whose extent lies strictly within another's is shown below that one.
struct Symbol {
  std::string name;
  SymbolKind kind = SymbolKind::variable;
  Range name_range;
  Range extent;
  std::string detail;
};

/// A semantic token. It may span lines.
struct Colour {
  Range range;
  ColourKind kind = ColourKind::variable;
  bool declares = false;
};

/// All its lines but the first can be hidden.
struct Fold {
  Range range;
  bool is_comment = false;
};

}  // namespace agw::detail::service
