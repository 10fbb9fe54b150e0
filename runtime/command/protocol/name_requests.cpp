// The requests about the name at the cursor.
#include "runtime/command/protocol/places.hpp"
#include "runtime/command/protocol/requests.hpp"

namespace agw::detail::protocol {
namespace {

template <class Place>
void write_readable_locations(JsonWriter& json, Documents& documents, const std::vector<Place>& places) {
  json.array(places, [&](const service::Location& place) {
    if (const Document* document = documents.find(place.path)) write_location(json, *document, place.range);
  });
}

}  // namespace

void answer_definition(const Request& request, JsonWriter& json) {
  write_readable_locations(json, request.documents, request.service.definitions(request.at_cursor()));
}

void answer_references(const Request& request, JsonWriter& json) {
  std::vector<service::Reference> references = request.service.references(request.at_cursor());
  if (!request.params["context"]["includeDeclaration"].is_true())
    std::erase_if(references, [](const service::Reference& reference) { return reference.declares; });
  write_readable_locations(json, request.documents, references);
}

void answer_highlights(const Request& request, JsonWriter& json) {
  constexpr int read = 2;
  constexpr int write = 3;
  json.array(request.service.highlights(request.at_cursor()), [&](const service::Reference& reference) {
    if (request.documents.find(reference.path) != &request.document) return;
    write_range(json.begin_object().key("range"), request.document, reference.range);
    json.key("kind").number(reference.declares ? write : read).end_object();
  });
}

void answer_prepare_rename(const Request& request, JsonWriter& json) {
  if (const auto range = request.service.renamable(request.at_cursor())) {
    write_range(json, request.document, *range);
  } else {
    json.null();
  }
}

void answer_rename(const Request& request, JsonWriter& json) {
  const auto edits = request.service.rename(request.at_cursor(), request.params["newName"].string());
  if (edits.empty()) {
    json.null();
  } else {
    write_workspace_edit(json, request.documents, edits);
  }
}

}  // namespace agw::detail::protocol
