#include "runtime/command/report/json_nodes.hpp"

#include <array>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/syntax/store.hpp"
#include "runtime/value/print/json.hpp"

namespace agw::detail {
namespace {

void write_unless_empty(JsonWriter& json, std::string_view key, std::string_view text) {
  if (!text.empty()) json.key(key).string(text);
}

void write_span(JsonWriter& json, const SyntaxNode& node) {
  const Input& input = node.store().input();
  json.key("span").numbers(
      std::array{input.shown_offset(node.offset()), input.shown_offset(node.end_offset())});
}

void write_node_attributes(JsonWriter& json, const SyntaxNode& node) {
  json.key("attributes").begin_object();
  const std::span<const Value> values = node.attributes();
  for (std::size_t position = 0; position < values.size(); ++position) {
    if (is_unknown(values[position])) continue;
    const FieldType& attribute = node.store().symbol_of(node.position())->slot(position);
    write_json(json.key(attribute.name), node.store().tables().types, attribute.type, values[position]);
  }
  json.end_object();
}

void begin_token(JsonWriter& json, const SyntaxNode& token) {
  json.begin_object().key("token").string(token.symbol());
  write_unless_empty(json, "name", token.name());
  if (token.is_missing()) json.key("missing").boolean(true);
  json.key("text").string(token.text()).key("before").string(token.before());
  write_span(json, token);
}

void begin_phrase(JsonWriter& json, const SyntaxNode& phrase, bool with_attributes) {
  json.begin_object().key("symbol").string(phrase.symbol());
  write_unless_empty(json, "as", phrase.alternative());
  write_unless_empty(json, "name", phrase.name());
  if (const auto label = phrase.label()) json.key("label").string(*label);
  write_unless_empty(json, "index", phrase.index());
  write_span(json, phrase);
  if (with_attributes) write_node_attributes(json, phrase);
  json.key("children").begin_array();
}

}  // namespace

void write_json_nodes(JsonWriter& json, const SyntaxTree& tree, bool with_attributes) {
  const auto enter = [&](const SyntaxNode& node) {
    tick();
    heap::require_room(json.size(), "the drawings");
    node.is_token() ? begin_token(json, node) : begin_phrase(json, node, with_attributes);
  };
  const auto leave = [&](const SyntaxNode& node) {
    if (!node.is_token()) json.end_array();
    if (node == tree.root()) json.key("after").string(tree.after());
    json.end_object();
  };
  tree.root().visit(enter, leave);
}

}  // namespace agw::detail
