#include "agw/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "compiler/driver/compile.hpp"
#include "compiler/front/check/check.hpp"
#include "compiler/front/load/parsed_modules.hpp"
#include "compiler/front/names/leading_comment.hpp"
#include "compiler/front/names/name_index.hpp"
#include "compiler/source/publish.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/large_stack.hpp"

namespace agw {

using compiler::FileId;
using compiler::NameIndex;
using compiler::Span;

struct Analysis::Data {
  Data(const std::string& path, const AnalysisOptions& options);
  Data(const Data&) = delete;
  ~Data();

  /// Absent if the path leads to none of the grammar's files.
  FileId find_file(const std::string& path) const;
  /// The empty span at the offset. It has no file if there is no such place.
  Span point(const std::string& path, std::size_t offset) const;
  /// One for each definition that the name at the point refers to.
  std::vector<NameIndex::Occurrence> occurrences_at(Span point) const;

  std::size_t id_of(Span definition) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(names, definition) - names.begin());
  }
  Place place(Span span) const { return {compiler::publish(span, sources), span.begin, span.end}; }
  std::string type_of(std::size_t id) const;
  Definition definition(std::size_t id) const;
  /// The second of each pair whose first is the definition.
  std::vector<Definition> paired_with(std::size_t id, const std::set<std::pair<Span, Span>>& pairs) const;

  compiler::Sources sources;
  compiler::ParsedModules parsed;
  NameIndex index;
  std::vector<Diagnostic> diagnostics;
  std::set<std::pair<Span, Span>> attributes_by_symbol;
  std::map<std::string, FileId> files;  ///< By their identity.

  /// These three are indexed by the `id` of a definition.
  std::vector<Span> names;
  std::vector<std::vector<NameIndex::Occurrence>> uses;
  std::vector<std::vector<std::size_t>> members;
};

Analysis::Data::Data(const std::string& path, const AnalysisOptions& options) : sources(options.files) {
  compiler::Diagnostics found;
  detail::with_large_stack(compiler::compiler_stack_bytes, [&] {
    const std::optional<FileId> main = compiler::load_source(path, sources, found);
    if (!main) return;
    if (options.front_end_only) {
      if (options.earlier) parsed = options.earlier->data_->parsed;
      compiler::check_grammar(*main, sources, found, {options.stdlib_folder, &index, &parsed});
      parsed.trim_to(sources);
    } else {
      compiler::compile(*main, sources, found, {.stdlib = options.stdlib_folder, .index = &index});
    }
  });
  index.finish();
  diagnostics = compiler::publish(found, sources);

  for (std::size_t number = 0; number < sources.size(); ++number) {
    const std::string& shown = sources[FileId(number)].path;
    files.emplace(sources.provider_of(shown).identity(shown), FileId(number));
  }
  for (const auto& [span, entry] : index.definitions()) names.push_back(span);
  uses.resize(names.size());
  members.resize(names.size());
  for (const auto& occurrence : index.occurrences()) uses[id_of(occurrence.definition)].push_back(occurrence);
  for (const auto& [span, entry] : index.definitions()) {
    if (entry.owner.file) members[id_of(entry.owner)].push_back(id_of(span));
  }
  for (const auto& [attribute, symbol] : index.attachments()) attributes_by_symbol.emplace(symbol, attribute);
}

Analysis::Data::~Data() {
  detail::with_large_stack(compiler::compiler_stack_bytes, [this] { parsed = {}; });
}

FileId Analysis::Data::find_file(const std::string& path) const {
  const auto found = files.find(sources.provider_of(path).identity(path));
  return found == files.end() ? FileId() : found->second;
}

Span Analysis::Data::point(const std::string& path, std::size_t offset) const {
  const FileId file = find_file(path);
  if (!file || offset > sources[file].text.size()) return {};
  return {file, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset)};
}

std::vector<NameIndex::Occurrence> Analysis::Data::occurrences_at(Span point) const {
  // Names do not overlap, so only the last one that begins by the point can reach it.
  const auto& all = index.occurrences();
  const auto end =
      std::ranges::upper_bound(all, Span{point.file, point.begin, std::numeric_limits<std::uint32_t>::max()},
                               {}, &NameIndex::Occurrence::span);
  if (!point.file || end == all.begin()) return {};
  const Span name = std::prev(end)->span;
  if (name.file != point.file || name.end < point.begin) return {};

  auto first = std::prev(end);
  while (first != all.begin() && std::prev(first)->span == name) --first;
  return {first, end};
}

std::string Analysis::Data::type_of(std::size_t id) const {
  const auto recorded = [&](std::size_t of, const char* otherwise) {
    const auto found = index.definition_types().find(names[of]);
    return found == index.definition_types().end() ? std::string(otherwise) : *found->second;
  };
  const NameKind kind = index.definitions().at(names[id]).kind;
  const bool is_called =
      kind == NameKind::function || (kind == NameKind::constructor && !members[id].empty());
  if (!is_called || (members[id].empty() && recorded(id, "").empty())) return recorded(id, "");

  std::vector<std::string> type_parameters;
  std::vector<std::string> parameters;
  for (const std::size_t member : members[id]) {
    const NameIndex::Entry& entry = index.definitions().at(names[member]);
    if (entry.kind == NameKind::type_parameter) {
      type_parameters.push_back(entry.name);
    } else {
      parameters.push_back(entry.name + ": " + recorded(member, "_"));
    }
  }
  const std::string generic =
      type_parameters.empty() ? "" : fmt::format("<{}>", fmt::join(type_parameters, ", "));
  return fmt::format("{}({}): {}", generic, fmt::join(parameters, ", "), recorded(id, "_"));
}

Analysis::Definition Analysis::Data::definition(std::size_t id) const {
  const NameIndex::Entry& entry = index.definitions().at(names[id]);
  return {.id = id,
          .kind = entry.kind,
          .name = entry.name,
          .place = place(names[id]),
          .declaration = place(entry.extent),
          .type = type_of(id),
          .comment = compiler::leading_comment(sources[entry.extent.file].text, entry.extent.begin),
          .owner = entry.owner.file ? std::optional(id_of(entry.owner)) : std::nullopt};
}

std::vector<Analysis::Definition> Analysis::Data::paired_with(
    std::size_t id, const std::set<std::pair<Span, Span>>& pairs) const {
  std::vector<Definition> found;
  if (id >= names.size()) return found;
  for (const auto& [first, second] : pairs) {
    if (first == names[id]) found.push_back(definition(id_of(second)));
  }
  return found;
}

Analysis::Analysis(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Analysis Analysis::load(const std::string& path, const AnalysisOptions& options) {
  return Analysis(std::make_shared<const Data>(path, options));
}

Analysis Analysis::from_text(std::string text, const std::string& path, AnalysisOptions options) {
  const auto files = std::make_shared<MemoryFiles>(options.files ? options.files : disk_files());
  files->set(path, std::move(text));
  options.files = files;
  return load(path, options);
}

const std::vector<Diagnostic>& Analysis::diagnostics() const {
  return data_->diagnostics;
}

bool Analysis::has_errors() const {
  return std::ranges::count(data_->diagnostics, Diagnostic::Severity::error, &Diagnostic::severity) > 0;
}

std::vector<std::string> Analysis::files() const {
  std::vector<std::string> paths;
  for (std::size_t number = 0; number < data_->sources.size(); ++number) {
    const std::string& path = data_->sources[FileId(number)].path;
    if (data_->find_file(path) == FileId(number)) paths.push_back(path);  // A table can be read twice.
  }
  return paths;
}

std::string_view Analysis::text(const std::string& file) const {
  const FileId id = data_->find_file(file);
  return id ? std::string_view(data_->sources[id].text) : std::string_view();
}

std::optional<std::size_t> Analysis::offset_of(const std::string& file, std::size_t line,
                                               std::size_t column) const {
  const FileId id = data_->find_file(file);
  if (!id || line == 0 || column == 0 || line > data_->sources[id].line_starts.size()) return std::nullopt;
  const std::string& text = data_->sources[id].text;
  std::size_t offset = data_->sources[id].line_starts[line - 1];
  while (--column > 0 && offset < text.size() && text[offset] != '\n')
    offset += detail::decode_utf8(text, offset).length;
  return offset;
}

std::vector<Analysis::Definition> Analysis::definitions_at(const std::string& file,
                                                           std::size_t offset) const {
  std::vector<Definition> found;
  for (const auto& occurrence : data_->occurrences_at(data_->point(file, offset)))
    found.push_back(data_->definition(data_->id_of(occurrence.definition)));
  return found;
}

std::optional<Analysis::Definition> Analysis::definition_at(const std::string& file,
                                                            std::size_t offset) const {
  const auto occurrences = data_->occurrences_at(data_->point(file, offset));
  if (occurrences.empty()) return std::nullopt;
  return data_->definition(data_->id_of(occurrences.front().definition));
}

std::vector<Analysis::Reference> Analysis::references(const Definition& definition) const {
  std::vector<Reference> found;
  if (definition.id >= data_->uses.size()) return found;
  for (const auto& use : data_->uses[definition.id]) found.push_back({data_->place(use.span), use.declares});
  return found;
}

std::optional<Analysis::TypedPlace> Analysis::type_at(const std::string& file, std::size_t offset) const {
  const Span point = data_->point(file, offset);
  if (!point.file) return std::nullopt;

  // Expressions nest, so of those around the point the shortest is the innermost.
  const auto& expressions = data_->index.expression_types();
  auto innermost = expressions.end();
  for (auto next = expressions.begin(); next != expressions.end(); ++next) {
    const Span span = next->first;
    if (span.file != point.file || offset < span.begin || span.end <= offset) continue;
    if (innermost == expressions.end() ||
        span.end - span.begin <= innermost->first.end - innermost->first.begin)
      innermost = next;
  }

  // Where a name ends an expression, that has the better type: `xs.size` is a list if `xs` is repeated.
  const auto occurrences = data_->occurrences_at(point);
  if (!occurrences.empty() && offset < occurrences.front().span.end) {
    const Span name = occurrences.front().span;
    const bool ends_expression = innermost != expressions.end() && innermost->first.end == name.end;
    std::string type = data_->type_of(data_->id_of(occurrences.front().definition));
    if (!ends_expression && !type.empty()) return TypedPlace{data_->place(name), std::move(type)};
  }
  if (innermost == expressions.end() || !innermost->second) return std::nullopt;
  return TypedPlace{data_->place(innermost->first), *innermost->second};
}

std::vector<Analysis::Definition> Analysis::attributes_of(const Definition& symbol) const {
  return data_->paired_with(symbol.id, data_->attributes_by_symbol);
}

std::vector<Analysis::Definition> Analysis::symbols_of(const Definition& attribute) const {
  return data_->paired_with(attribute.id, data_->index.attachments());
}

std::vector<Analysis::Definition> Analysis::joined_with(const Definition& attribute) const {
  return data_->paired_with(attribute.id, data_->index.joins());
}

std::vector<Analysis::Definition> Analysis::definitions() const {
  std::vector<Definition> all;
  for (std::size_t id = 0; id < data_->names.size(); ++id) all.push_back(data_->definition(id));
  return all;
}

std::vector<Analysis::Definition> Analysis::outline(const std::string& file) const {
  const FileId wanted = data_->find_file(file);
  std::vector<Definition> found;
  for (const auto& [span, entry] : data_->index.definitions()) {
    const bool is_local = entry.kind == NameKind::label || entry.kind == NameKind::variable ||
                          entry.kind == NameKind::parameter || entry.kind == NameKind::type_parameter;
    if (span.file == wanted && !is_local) found.push_back(data_->definition(data_->id_of(span)));
  }
  return found;
}

}  // namespace agw
