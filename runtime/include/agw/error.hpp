// Why an input was rejected: its errors, and the conditions that its cheapest analyses break.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace agw {

namespace detail {
struct Forest;
}

enum class ErrorKind : std::uint8_t { lexical, syntax, condition, limit, semantic };

/// A file that the grammar has read with `load`.
struct LoadedFile {
  std::string name;
  std::string text;
};

struct Error {
  ErrorKind kind = ErrorKind::syntax;
  std::size_t offset = 0;  ///< In bytes, from 0.
  std::size_t end_offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;  ///< In characters, from 1.
  std::string message;
  std::vector<std::string> expected;  ///< Of a syntax error: the tokens that could come next.
  std::vector<std::string> words;     ///< Of a lexical error: every unknown word.
  std::string note;                   ///< The evidence, such as the place of a condition in the grammar.
  std::size_t end_line = 1;           ///< With `end_column`, the place of `end_offset`.
  std::size_t end_column = 1;
  bool is_warning = false;
  std::shared_ptr<const LoadedFile> file;  ///< Where the place is. Null for the input itself.
};

/// `line:column: error: message`, after the name of a loaded file.
std::ostream& operator<<(std::ostream& out, const Error& error);

/// A condition that the analysis of least cost breaks, and where in the input.
struct Violation {
  std::string message;
  std::size_t offset = 0;
  std::size_t end_offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;
  std::string note;
  std::string principle;  ///< Empty if the condition has none.
};

/// Why an input was rejected.
struct Explanation {
  std::optional<std::uint64_t> cost;  ///< Absent if there is no analysis at any cost.
  std::vector<Violation> violations;  ///< Of the first tree of `forest`, from left to right.
  std::shared_ptr<const detail::Forest>
      forest;  ///< The analyses of least cost. Null unless the cost is above 0.
  /// Each set of principles that one of those analyses breaks. Names are in alphabetical order, and smaller
  /// sets come first. Empty if the cost is not above 0, or the grammar has no principles.
  std::vector<std::vector<std::string>> explanations;
};

}  // namespace agw
