#include "runtime/command/protocol/places.hpp"

#include <fmt/core.h>

#include <map>

#include "runtime/command/service/service.hpp"

namespace agw::detail::protocol {
namespace {

void write_position(JsonWriter& json, Position position) {
  json.begin_object().key("line").number(position.line);
  json.key("character").number(position.character).end_object();
}

}  // namespace

void write_range(JsonWriter& json, const Document& document, service::Range range) {
  write_position(json.begin_object().key("start"), document.lines.position_of(range.begin));
  write_position(json.key("end"), document.lines.position_of(range.end));
  json.end_object();
}

void write_location(JsonWriter& json, const Document& document, service::Range range) {
  write_range(json.begin_object().key("uri").string(document.uri).key("range"), document, range);
  json.end_object();
}

void write_text_edit(JsonWriter& json, const Document& document, service::Range range,
                     std::string_view text) {
  write_range(json.begin_object().key("range"), document, range);
  json.key("newText").string(text).end_object();
}

void write_workspace_edit(JsonWriter& json, Documents& documents, const std::vector<service::Edit>& edits) {
  std::map<std::string, std::map<service::Range, const service::Edit*>> by_uri;
  for (const service::Edit& edit : edits) {
    const Document* const document = documents.find(edit.path);
    if (!document) throw service::Refusal(fmt::format("cannot read `{}`", edit.path));
    by_uri[document->uri].emplace(edit.range, &edit);
  }
  json.begin_object().key("changes").begin_object();
  for (const auto& [uri, sorted] : by_uri) {
    json.key(uri).array(sorted, [&](const auto& entry) {
      write_text_edit(json, *documents.find(entry.second->path), entry.first, entry.second->text);
    });
  }
  json.end_object().end_object();
}

}  // namespace agw::detail::protocol
