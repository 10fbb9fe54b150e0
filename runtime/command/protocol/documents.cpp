#include "runtime/command/protocol/documents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "runtime/base/text/encoding.hpp"
#include "runtime/command/protocol/uri.hpp"
#include "runtime/platform/file.hpp"

namespace agw::detail::protocol {
namespace {

std::string identity_of_path(const std::string& path) {
  std::error_code failure;
  const std::string resolved = std::filesystem::weakly_canonical(path, failure).string();
  return failure ? path : resolved;
}

/// The path without `.` and `..`, unless a link makes that another file.
std::string tidy_path(const std::string& path) {
  std::error_code failure;
  const std::string normal = std::filesystem::absolute(path, failure).lexically_normal().string();
  return normal == path || identity_of_path(normal) == identity_of_path(path) ? normal
                                                                              : identity_of_path(path);
}

}  // namespace

std::size_t Document::offset_at(const JsonView& position) const {
  return lines.offset_of({position["line"].count(), position["character"].count()});
}

service::Range Document::range_at(const JsonView& range) const {
  const std::size_t start = offset_at(range["start"]);
  const std::size_t end = offset_at(range["end"]);
  return {std::min(start, end), std::max(start, end)};
}

std::list<Documents::OpenDocument>::iterator Documents::find_open(const JsonView& params) {
  return std::ranges::find(open_, path_of_uri(params["textDocument"]["uri"].string()), &Document::path);
}

std::string Documents::open(const JsonView& params) {
  const JsonView given = params["textDocument"];
  std::string path = path_of_uri(given["uri"].string());
  OpenDocument document{
      {given["uri"].string(), path, LinedText(given["text"].string(), unit_), given["version"].as_integer()},
      identity_of_path(path)};
  close(params);
  open_.push_back(std::move(document));
  return path;
}

std::string Documents::edit(const JsonView& params) {
  const auto document = find_open(params);
  if (document == open_.end())
    throw JsonError(fmt::format("`{}` is not open", params["textDocument"]["uri"].string()));
  Document edited = *document;
  for (const JsonView& change : params["contentChanges"].array()) {
    std::string text = change["text"].string();
    if (!change["range"].is_null()) {
      const auto [begin, end] = edited.range_at(change["range"]);
      text = std::string(edited.lines.text()).replace(begin, end - begin, text);
    }
    edited.lines = LinedText(std::move(text), unit_);
  }
  document->lines = std::move(edited.lines);
  document->version = params["textDocument"]["version"].as_integer();
  return document->path;
}

std::string Documents::close(const JsonView& params) {
  if (const auto document = find_open(params); document != open_.end()) open_.erase(document);
  forget_saved();
  return path_of_uri(params["textDocument"]["uri"].string());
}

std::vector<std::string> Documents::open_paths() const {
  std::vector<std::string> paths;
  for (const Document& document : open_) paths.push_back(document.path);
  return paths;
}

const Document* Documents::find(const std::string& path) {
  if (const auto known = found_.find(path); known != found_.end()) return known->second;
  return found_[path] = look_up(path);
}

const Document* Documents::look_up(const std::string& path) {
  auto open = std::ranges::find(open_, path, &Document::path);
  if (open == open_.end()) open = std::ranges::find(open_, identity_of_path(path), &OpenDocument::identity);
  if (open != open_.end()) return &*open;

  // Only a regular file has a stamp. A pipe or a device could keep the server waiting for ever.
  if ((stamps_at_read_[path] = stamp_of_file(path)) == FileStamp{}) return nullptr;
  const FileContents contents = read_file(path);
  if (contents.error) return nullptr;
  const DecodedText decoded = decode_text(contents.bytes, likely_encoding(contents.bytes));
  const std::string tidy = tidy_path(path);
  saved_.push_back({uri_of_path(tidy), tidy,
                    LinedText(std::string(text_with_invalid_bytes(decoded, contents.bytes)), unit_)});
  return &saved_.back();
}

void Documents::forget_saved() {
  found_.clear();
  saved_.clear();
  stamps_at_read_.clear();
}

void Documents::watch(const std::vector<std::string>& paths) {
  std::map<std::string, FileStamp> stamps = std::exchange(watched_, {});
  stamps.insert(stamps_at_read_.begin(), stamps_at_read_.end());
  for (const std::string& path : paths) {
    const auto known = stamps.find(path);
    watched_[path] = known == stamps.end() ? stamp_of_file(path) : known->second;
  }
}

std::vector<std::string> Documents::changed_on_disk() {
  std::vector<std::string> changed;
  for (auto& [path, stamp] : watched_) {
    const FileStamp now = stamp_of_file(path);
    if (std::exchange(stamp, now) != now) changed.push_back(path);
  }
  return changed;
}

}  // namespace agw::detail::protocol
