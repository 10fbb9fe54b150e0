// An error or a warning about a grammar, as data that needs nothing else to stay valid.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

namespace agw {

/// A stretch of a grammar's file. Lines and columns count from 1, and a column counts characters. The end is
/// the position just after the stretch. Where there is no position, `file` is empty and the numbers are 0.
struct SourceRange {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t end_line = 0;
  std::size_t end_column = 0;

  friend bool operator==(const SourceRange&, const SourceRange&) = default;
};

struct Diagnostic : SourceRange {
  enum class Severity { error, warning };

  /// A piece of evidence, such as the place of an earlier declaration.
  struct Note : SourceRange {
    std::string message;

    friend bool operator==(const Note&, const Note&) = default;
  };

  Severity severity = Severity::error;
  std::string code;  ///< A stable name, such as `undefined-symbol`.
  std::string message;
  std::vector<Note> notes;
  std::string help;      ///< The remedy. It may be empty.
  std::string rendered;  ///< All of it as `agw check` prints it, with the source lines and a final line end.

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

/// Prints `rendered`.
std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic);

}  // namespace agw
