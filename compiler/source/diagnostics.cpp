#include "compiler/source/diagnostics.hpp"

#include <algorithm>
#include <set>

#include "agw/files.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {

Sources::Sources(std::shared_ptr<const FileProvider> provider)
    : provider_(provider ? std::move(provider) : disk_files()) {}

const FileProvider& Sources::provider_of(const std::string& path) const {
  const bool is_built_in = std::string_view(path).substr(0, path.find('/')) == standard_library_folder;
  return is_built_in ? standard_library() : *provider_;
}

FileId Sources::add(std::string path, std::string text) {
  std::vector<std::uint32_t> line_starts{0};
  for (std::uint32_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] == '\n') line_starts.push_back(offset + 1);
  }
  files_.push_back({std::move(path), std::move(text), std::move(line_starts)});
  return FileId(files_.size() - 1);
}

LineColumn Sources::locate(Span span) const {
  if (!span.file) return {};
  const SourceFile& file = (*this)[span.file];
  const auto next_line = std::upper_bound(file.line_starts.begin(), file.line_starts.end(), span.begin);
  const auto characters = std::count_if(file.text.begin() + next_line[-1], file.text.begin() + span.begin,
                                        [](char byte) { return !is_continuation_byte(byte); });
  return {static_cast<std::uint32_t>(next_line - file.line_starts.begin()),
          static_cast<std::uint32_t>(characters + 1)};
}

std::string Sources::text(Span span) const {
  return span.file ? (*this)[span.file].text.substr(span.begin, span.end - span.begin) : "";
}

std::string Sources::one_line(Span span) const {
  std::string line = text(span);
  char* const first = line.data();
  char* next = first;
  for (const char byte : line) {
    const bool blank = byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
    if (!blank || next == first || next[-1] != ' ') *next++ = blank ? ' ' : byte;
  }
  line.resize(static_cast<std::size_t>(next - first));
  return line;
}

std::string Sources::excerpt(Span span) const {
  constexpr std::size_t longest = 60;
  const std::string line = one_line(span);
  std::size_t end = longest;
  while (end < line.size() && is_continuation_byte(line[end])) ++end;
  return end < line.size() ? line.substr(0, end) + "..." : line;
}

Diagnostic& Diagnostic::note(Span where, std::string text) {
  notes.push_back({where, std::move(text)});
  return *this;
}

Diagnostic& Diagnostic::help(std::string text) {
  remedy = std::move(text);
  return *this;
}

Diagnostic& Diagnostics::error(std::string code, Span span, std::string message) {
  ++error_count_;
  return reported_.emplace_back(Diagnostic{Severity::error, std::move(code), span, std::move(message)});
}

Diagnostic& Diagnostics::warning(std::string code, Span span, std::string message) {
  return reported_.emplace_back(Diagnostic{Severity::warning, std::move(code), span, std::move(message)});
}

void Diagnostics::keep_errors(std::size_t count) {
  while (error_count_ > count || reported_.back().severity != Severity::error) {
    if (reported_.back().severity == Severity::error) --error_count_;
    reported_.pop_back();
  }
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> result;
  std::set<std::pair<Span, std::string>> seen;
  for (const Diagnostic& diagnostic : reported_) {
    if (seen.emplace(diagnostic.span, diagnostic.message).second) result.push_back(diagnostic);
  }
  std::stable_sort(result.begin(), result.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::pair(a.span.file, a.span.begin) < std::pair(b.span.file, b.span.begin);
  });
  return result;
}

}  // namespace agw::compiler
