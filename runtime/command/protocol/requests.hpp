// The requests about a document: each puts a question to the service, and writes its answer.
#pragma once

#include <string_view>

#include "runtime/command/protocol/capabilities.hpp"
#include "runtime/command/protocol/documents.hpp"
#include "runtime/command/protocol/shown_diagnostics.hpp"

namespace agw::detail::protocol {

/// Clients read nested JSON by recursion, so an outline or a chain of selections is no deeper than this.
inline constexpr std::size_t most_answer_depth = 100;

struct Request {
  JsonView params;
  const Document& document;
  service::Budget budget;
  service::Service& service;
  Documents& documents;
  const ShownDiagnostics& diagnostics;
  const Capabilities& client;

  service::Question at_cursor() const {
    return {document.path, document.offset_at(params["position"]), budget};
  }
  service::Question about_file() const { return {document.path, 0, budget}; }
};

using Answer = void (*)(const Request&, JsonWriter&);

// In name_requests.cpp.
void answer_definition(const Request& request, JsonWriter& json);
void answer_references(const Request& request, JsonWriter& json);
void answer_highlights(const Request& request, JsonWriter& json);
void answer_prepare_rename(const Request& request, JsonWriter& json);
void answer_rename(const Request& request, JsonWriter& json);

// In writing_requests.cpp.
void answer_hover(const Request& request, JsonWriter& json);
void answer_completion(const Request& request, JsonWriter& json);
void answer_signatures(const Request& request, JsonWriter& json);
void answer_fixes(const Request& request, JsonWriter& json);
void answer_formatting(const Request& request, JsonWriter& json);

// In structure_requests.cpp.
void answer_outline(const Request& request, JsonWriter& json);
void answer_colours(const Request& request, JsonWriter& json);
void answer_folds(const Request& request, JsonWriter& json);
void answer_selections(const Request& request, JsonWriter& json);

/// Null for a method that is none of these.
Answer find_answer(std::string_view method);

}  // namespace agw::detail::protocol
