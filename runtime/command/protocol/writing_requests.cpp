// The requests that help to write a text: hover, completion, signatures, fixes and formatting.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/utf8.hpp"
#include "runtime/command/protocol/places.hpp"
#include "runtime/command/protocol/requests.hpp"

namespace agw::detail::protocol {
namespace {

/// Markdown reads well enough as plain text, but for the lines that fence code.
std::string without_code_fences(std::string_view markdown) {
  std::string plain;
  while (!markdown.empty()) {
    const std::string_view line = markdown.substr(0, std::min(markdown.find('\n'), markdown.size() - 1) + 1);
    if (!line.starts_with("```")) plain += line;
    markdown.remove_prefix(line.size());
  }
  if (plain.ends_with('\n')) plain.pop_back();
  return plain;
}

void write_markup(JsonWriter& json, const std::string& markdown, bool is_understood) {
  json.begin_object().key("kind").string(is_understood ? "markdown" : "plaintext");
  json.key("value").string(is_understood ? markdown : without_code_fences(markdown)).end_object();
}

void write_documentation(JsonWriter& json, const std::string& markdown, bool is_understood) {
  if (markdown.empty()) return;
  if (is_understood) return write_markup(json.key("documentation"), markdown, true);
  json.key("documentation").string(without_code_fences(markdown));
}

void write_signature(JsonWriter& json, const service::Signature& signature, const Capabilities& client) {
  const std::string_view label = signature.label;
  json.begin_object().key("label").string(label);
  write_documentation(json, signature.markdown, client.markdown_in_signatures);
  json.key("parameters").array(signature.parameters, [&](service::Range range) {
    json.begin_object().key("label");
    if (client.parameter_offsets) {
      // These count UTF-16 units, whatever the positions in documents count.
      json.begin_array().number(count_units(label.substr(0, range.begin), Unit::utf16));
      json.number(count_units(label.substr(0, range.end), Unit::utf16)).end_array();
    } else {
      json.string(label.substr(range.begin, range.end - range.begin));
    }
    json.end_object();
  });
  json.key("activeParameter").number(signature.active).end_object();
}

std::string with_line_ends_of(const LinedText& model, const std::string& text) {
  if (model.line_count() == 1 || text.find('\r') != text.npos) return text;
  const std::string line_end =
      model.text().substr(model.end_of_line(0), model.start_of_line(1) - model.end_of_line(0));
  std::string converted;
  for (const char byte : text)
    converted += byte == '\n' ? std::string_view(line_end) : std::string_view(&byte, 1);
  return converted;
}

/// Whether no position of the protocol can name the offset.
bool is_inside_character(std::string_view text, std::size_t offset) {
  if (offset == 0 || offset >= text.size()) return false;
  return is_continuation_byte(text[offset]) || text.substr(offset - 1, 2) == "\r\n";
}

}  // namespace

void answer_hover(const Request& request, JsonWriter& json) {
  const std::optional<service::Hover> hover = request.service.hover(request.at_cursor());
  if (!hover) {
    json.null();
    return;
  }
  write_markup(json.begin_object().key("contents"), hover->markdown, request.client.markdown_in_hover);
  write_range(json.key("range"), request.document, hover->range);
  json.end_object();
}

void answer_completion(const Request& request, JsonWriter& json) {
  using Kind = service::CompletionKind;
  const service::Completions completions = request.service.completions(request.at_cursor());
  std::size_t rank = 0;
  json.begin_object().key("isIncomplete").boolean(false);
  json.key("items").array(completions.items, [&](const service::Completion& item) {
    const bool is_known = request.client.all_completion_kinds || item.kind <= Kind::reference;
    json.begin_object().key("label").string(item.text);
    json.key("kind").number(static_cast<int>(is_known ? item.kind : Kind::value));
    if (!item.detail.empty()) json.key("detail").string(item.detail);
    write_documentation(json, item.markdown, request.client.markdown_in_completion);
    json.key("sortText").string(fmt::format("{:06}", rank++));
    write_text_edit(json.key("textEdit"), request.document, completions.replaced, item.text);
    json.end_object();
  });
  json.end_object();
}

void answer_signatures(const Request& request, JsonWriter& json) {
  const std::vector<service::Signature> signatures = request.service.signatures(request.at_cursor());
  if (signatures.empty()) {
    json.null();
    return;
  }
  json.begin_object().key("signatures").array(signatures, [&](const service::Signature& signature) {
    write_signature(json, signature, request.client);
  });
  json.key("activeSignature").number(0).key("activeParameter").number(signatures.front().active).end_object();
}

void answer_fixes(const Request& request, JsonWriter& json) {
  const JsonView only = request.params["context"]["only"];
  if (only.is_null() || only.lists("quickfix") || only.lists("")) {
    request.diagnostics.write_fixes(json, request.document,
                                    request.document.range_at(request.params["range"]));
  } else {
    json.begin_array().end_array();
  }
}

/// The edit leaves alone what is the same at both ends, so that marks and the cursor stay there.
void answer_formatting(const Request& request, JsonWriter& json) {
  const std::optional<std::string> formatted = request.service.formatted(request.about_file());
  if (!formatted) {
    json.null();
    return;
  }
  const std::string& old = request.document.lines.text();
  const std::string text = with_line_ends_of(request.document.lines, *formatted);
  json.begin_array();
  if (text != old) {
    std::size_t head = std::ranges::mismatch(old, text).in1 - old.begin();
    while (is_inside_character(old, head) || is_inside_character(text, head)) --head;
    std::size_t tail =
        std::mismatch(old.rbegin(), old.rend() - head, text.rbegin(), text.rend() - head).first -
        old.rbegin();
    while (is_inside_character(old, old.size() - tail) || is_inside_character(text, text.size() - tail)) {
      if (tail == 0) break;
      --tail;
    }
    write_text_edit(json, request.document, {head, old.size() - tail},
                    std::string_view(text).substr(head, text.size() - head - tail));
  }
  json.end_array();
}

}  // namespace agw::detail::protocol
