// The grammar's source files, and the errors and warnings that point into them.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "compiler/source/namespace.hpp"

namespace agw {
class FileProvider;
}

namespace agw::compiler {

using FileId = Id<struct FileTag>;

/// A range of bytes in a source file. A default one has no position.
struct Span {
  FileId file;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend auto operator<=>(const Span&, const Span&) = default;
};

struct SourceFile {
  std::string path;  ///< As it is shown to the user.
  std::string text;  ///< UTF-8, with no byte-order mark.
  std::vector<std::uint32_t> line_starts;
};

/// Both count from 1; the column counts characters.
struct LineColumn {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// The files that have been read for one grammar, and the provider that further ones come from.
class Sources {
 public:
  /// A null provider stands for the disk.
  explicit Sources(std::shared_ptr<const FileProvider> provider);
  Sources() : Sources(nullptr) {}

  /// What to ask about a path: the compiled-in standard library if the path leads there, or else the
  /// provider.
  const FileProvider& provider_of(const std::string& path) const;

  FileId add(std::string path, std::string text);
  const SourceFile& operator[](FileId file) const { return files_[file.index]; }
  std::size_t size() const { return files_.size(); }
  /// Where the span begins. Both numbers are 0 if it has no position.
  LineColumn locate(Span span) const;
  std::string text(Span span) const;
  /// The text with each run of white space as one space.
  std::string one_line(Span span) const;
  /// Like `one_line`, but cut short with `...` if it is too long to quote in a message.
  std::string excerpt(Span span) const;

 private:
  std::shared_ptr<const FileProvider> provider_;
  std::deque<SourceFile> files_;
};

enum class Severity { error, warning };

struct Diagnostic {
  struct Note {
    Span span;
    std::string message;
  };

  Severity severity = Severity::error;
  std::string code;  ///< A stable name such as `undefined-symbol`.
  Span span;
  std::string message;
  std::vector<Note> notes;  ///< The evidence, such as the place of an earlier declaration.
  std::string remedy;       ///< Shown as `help`.

  Diagnostic& note(Span where, std::string text);
  Diagnostic& help(std::string text);
};

class Diagnostics {
 public:
  Diagnostic& error(std::string code, Span span, std::string message);
  Diagnostic& warning(std::string code, Span span, std::string message);
  std::size_t error_count() const { return error_count_; }
  /// The one reported most recently, of which there must be one.
  Diagnostic& last() { return reported_.back(); }
  /// Takes back all that was reported after the first `count` errors, of which there must be at least one.
  void keep_errors(std::size_t count);
  /// In the order of their positions, each once.
  std::vector<Diagnostic> sorted() const;

 private:
  std::deque<Diagnostic> reported_;
  std::size_t error_count_ = 0;
};

}  // namespace agw::compiler
