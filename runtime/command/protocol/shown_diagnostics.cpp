#include "runtime/command/protocol/shown_diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "runtime/command/protocol/message.hpp"
#include "runtime/command/protocol/places.hpp"

namespace agw::detail::protocol {
namespace {

/// Gives each file one path, so that a diagnostic equals itself however the file was reached.
void unify_paths(service::Diagnostic& diagnostic, Documents& documents) {
  const auto unify = [&](service::Location& place) {
    if (const Document* document = place.path.empty() ? nullptr : documents.find(place.path))
      place.path = document->path;
  };
  std::ranges::for_each(diagnostic.notes, unify);
  for (service::Diagnostic::Fix& fix : diagnostic.fixes) std::ranges::for_each(fix.edits, unify);
}

}  // namespace

std::map<std::string, ShownDiagnostics::File> ShownDiagnostics::group_by_uri(
    service::DiagnosticsByFile diagnostics) {
  std::map<std::string, File> files;
  for (auto& [path, found] : diagnostics) {
    const Document* const document = found.empty() ? nullptr : documents_.find(path);
    if (!document) continue;
    File& file = files[document->uri];
    file.document = document;
    for (service::Diagnostic& diagnostic : found) {
      if (file.diagnostics.size() == most_diagnostics_of_file) break;
      unify_paths(diagnostic, documents_);
      if (std::ranges::count(file.diagnostics, diagnostic) == 0)
        file.diagnostics.push_back(std::move(diagnostic));
    }
  }
  return files;
}

std::string ShownDiagnostics::replace(service::DiagnosticsByFile diagnostics,
                                      const std::vector<std::string>& changed) {
  std::map<std::string, File> files = group_by_uri(std::move(diagnostics));
  std::set<std::string> awaited;
  for (const std::string& path : documents_.open_paths()) {
    const Document* const document = documents_.find(path);
    const bool is_changed = std::ranges::count(changed, path) > 0;
    if (is_changed) awaited.insert(document->uri);
    if (is_changed || files_.contains(document->uri)) files[document->uri].document = document;
  }
  for (const auto& [uri, file] : files_) files.try_emplace(uri);

  std::string notifications;
  for (auto& [uri, file] : files) {
    file.published = publication(uri, file);
    const auto old = files_.find(uri);
    if (awaited.contains(uri) || old == files_.end() || old->second.published != file.published)
      notifications += file.published;
  }
  std::erase_if(files, [](const auto& entry) { return entry.second.diagnostics.empty(); });
  files_ = std::move(files);
  return notifications;
}

std::string ShownDiagnostics::publication(const std::string& uri, const File& file) const {
  return call_message("textDocument/publishDiagnostics", [&](JsonWriter& json) {
    json.begin_object().key("uri").string(uri);
    if (file.document && file.document->version) json.key("version").number(*file.document->version);
    json.key("diagnostics").array(file.diagnostics, [&](const service::Diagnostic& shown) {
      write_diagnostic(json, *file.document, shown);
    });
    json.end_object();
  });
}

void ShownDiagnostics::write_diagnostic(JsonWriter& json, const Document& document,
                                        const service::Diagnostic& shown) const {
  constexpr int unnecessary = 1;
  write_range(json.begin_object().key("range"), document, shown.range);
  json.key("severity").number(static_cast<int>(shown.severity)).key("source").string(source_);
  if (!shown.code.empty()) json.key("code").string(shown.code);
  if (shown.marks_unused && client_.diagnostic_tags)
    json.key("tags").begin_array().number(unnecessary).end_array();

  std::string message = shown.message;
  std::vector<const service::Diagnostic::Note*> related;
  for (const service::Diagnostic::Note& note : shown.notes) {
    const Document* const other = note.path.empty() ? nullptr : documents_.find(note.path);
    if (!other) {
      message += "\nnote: " + note.message;
    } else if (client_.related_information) {
      related.push_back(&note);
    } else {
      message += fmt::format("\n{}:{}: {}", std::filesystem::path(other->path).filename().string(),
                             other->lines.position_of(note.range.begin).line + 1, note.message);
    }
  }
  json.key("message").string(message);
  if (!related.empty()) {
    json.key("relatedInformation").array(related, [&](const service::Diagnostic::Note* note) {
      write_location(json.begin_object().key("location"), *documents_.find(note->path), note->range);
      json.key("message").string(note->message).end_object();
    });
  }
  json.end_object();
}

void ShownDiagnostics::write_fixes(JsonWriter& json, const Document& document, service::Range range) const {
  json.begin_array();
  if (const auto file = files_.find(document.uri); file != files_.end()) {
    for (const service::Diagnostic& shown : file->second.diagnostics) {
      if (shown.range.end < range.begin || range.end < shown.range.begin) continue;
      for (const service::Diagnostic::Fix& fix : shown.fixes) write_fix(json, document, shown, fix);
    }
  }
  json.end_array();
}

void ShownDiagnostics::write_fix(JsonWriter& json, const Document& document, const service::Diagnostic& shown,
                                 const service::Diagnostic::Fix& fix) const {
  json.begin_object().key("title").string(fix.title);
  if (client_.fixes_as_commands) {
    json.key("command").string(apply_edit_command).key("arguments").begin_array();
    write_workspace_edit(json, documents_, fix.edits);
    json.end_array();
  } else {
    json.key("kind").string("quickfix").key("isPreferred").boolean(shown.fixes.size() == 1);
    write_diagnostic(json.key("diagnostics").begin_array(), document, shown);
    write_workspace_edit(json.end_array().key("edit"), documents_, fix.edits);
  }
  json.end_object();
}

}  // namespace agw::detail::protocol
