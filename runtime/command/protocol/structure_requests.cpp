// The requests about the shape of a text: its outline, colours, folds and selections.
#include <algorithm>
#include <map>
#include <utility>

#include "runtime/base/text/plain.hpp"
#include "runtime/command/protocol/places.hpp"
#include "runtime/command/protocol/requests.hpp"

namespace agw::detail::protocol {
namespace {

using service::Range;

/// Clients refuse a whole outline for one blank name, or one name outside its extent.
std::vector<service::Symbol> sound_and_sorted(std::vector<service::Symbol> symbols) {
  std::erase_if(symbols, [](const service::Symbol& symbol) { return without_padding(symbol.name).empty(); });
  for (service::Symbol& symbol : symbols) {
    symbol.extent = {std::min(symbol.extent.begin, symbol.name_range.begin),
                     std::max(symbol.extent.end, symbol.name_range.end)};
  }
  std::stable_sort(symbols.begin(), symbols.end(), [](const auto& left, const auto& right) {
    return std::pair(left.extent.begin, right.extent.end) < std::pair(right.extent.begin, left.extent.end);
  });
  return symbols;
}

int symbol_kind_for(const Capabilities& client, service::SymbolKind kind) {
  using enum service::SymbolKind;
  if (client.all_symbol_kinds || kind <= array) return static_cast<int>(kind);
  if (kind == struct_ || kind == object || kind == type_parameter) return static_cast<int>(class_);
  return static_cast<int>(kind == operator_ ? function : kind == key ? field : constant);
}

/// Writes colours in the order of the text, each as five numbers relative to the one before.
class ColourWriter {
 public:
  ColourWriter(JsonWriter& json, const LinedText& lines) : json_(json), lines_(lines) {}

  /// Few clients take a token that spans lines, so it is cut at their ends.
  void write(const service::Colour& colour) {
    if (colour.range.begin < written_) return;
    written_ = colour.range.end;
    for (std::size_t line = lines_.position_of(colour.range.begin).line;
         line < lines_.line_count() && lines_.start_of_line(line) < colour.range.end; ++line) {
      const Position begin = lines_.position_of(std::max(colour.range.begin, lines_.start_of_line(line)));
      const Position end = lines_.position_of(std::min(colour.range.end, lines_.end_of_line(line)));
      if (end.character <= begin.character) continue;
      json_.number(line - last_.line).number(begin.character - (line == last_.line ? last_.character : 0));
      json_.number(end.character - begin.character).number(static_cast<int>(colour.kind));
      json_.number(colour.declares ? 1 : 0);
      last_ = begin;
    }
  }

 private:
  JsonWriter& json_;
  const LinedText& lines_;
  Position last_;
  std::size_t written_ = 0;
};

/// Each holds the one before it, and the first holds the offset. Of too many, the middle ones are dropped.
std::vector<Range> nested_selections(const std::vector<Range>& offered, std::size_t offset) {
  std::vector<Range> chain;
  for (const Range range : offered) {
    if (chain.empty() ? range.contains({offset, offset})
                      : range.contains(chain.back()) && range != chain.back())
      chain.push_back(range);
  }
  if (chain.empty()) chain.push_back({offset, offset});
  constexpr std::ptrdiff_t half = most_answer_depth / 2;
  if (chain.size() > most_answer_depth) chain.erase(chain.begin() + half, chain.end() - half);
  return chain;
}

}  // namespace

void answer_outline(const Request& request, JsonWriter& json) {
  const bool is_nested = request.client.nested_outline;
  const std::vector<service::Symbol> symbols =
      sound_and_sorted(request.service.outline(request.about_file()));
  std::vector<const service::Symbol*> open;
  const auto close = [&] {
    if (is_nested) json.end_array().end_object();
    open.pop_back();
  };

  json.begin_array();
  for (const service::Symbol& symbol : symbols) {
    while (!open.empty() && (!open.back()->extent.contains(symbol.extent) ||
                             open.back()->extent == symbol.extent || open.size() == most_answer_depth))
      close();
    json.begin_object().key("name").string(symbol.name);
    json.key("kind").number(symbol_kind_for(request.client, symbol.kind));
    if (is_nested) {
      if (!symbol.detail.empty()) json.key("detail").string(symbol.detail);
      write_range(json.key("range"), request.document, symbol.extent);
      write_range(json.key("selectionRange"), request.document, symbol.name_range);
      json.key("children").begin_array();
    } else {
      if (!open.empty()) json.key("containerName").string(open.back()->name);
      write_location(json.key("location"), request.document, symbol.extent);
      json.end_object();
    }
    open.push_back(&symbol);
  }
  while (!open.empty()) close();
  json.end_array();
}

void answer_colours(const Request& request, JsonWriter& json) {
  const JsonView asked = request.params["range"];
  const Range wanted = asked.is_null() ? Range{0, SIZE_MAX} : request.document.range_at(asked);
  std::vector<service::Colour> colours = request.service.colours(request.about_file());
  std::stable_sort(colours.begin(), colours.end(),
                   [](const auto& left, const auto& right) { return left.range.begin < right.range.begin; });

  ColourWriter writer(json.begin_object().key("data").begin_array(), request.document.lines);
  for (const service::Colour& colour : colours) {
    if (wanted.begin < colour.range.end && colour.range.begin < wanted.end) writer.write(colour);
  }
  json.end_array().end_object();
}

/// Editors fold by lines, and offer one fold on each, so the longest is kept.
void answer_folds(const Request& request, JsonWriter& json) {
  const LinedText& lines = request.document.lines;
  std::map<std::size_t, std::pair<std::size_t, bool>> by_first_line;
  for (const service::Fold& fold : request.service.folds(request.about_file())) {
    if (fold.range.end <= fold.range.begin) continue;
    const std::size_t first = lines.position_of(fold.range.begin).line;
    const std::size_t last = lines.position_of(fold.range.end - 1).line;
    if (first < last) by_first_line[first] = std::max(by_first_line[first], {last, fold.is_comment});
  }
  std::size_t count = 0;
  json.array(by_first_line, [&](const auto& fold) {
    if (count++ >= request.client.most_folds) return;
    json.begin_object().key("startLine").number(fold.first).key("endLine").number(fold.second.first);
    if (fold.second.second) json.key("kind").string("comment");
    json.end_object();
  });
}

void answer_selections(const Request& request, JsonWriter& json) {
  json.array(request.params["positions"].array(), [&](const JsonView& position) {
    const service::Question question{request.document.path, request.document.offset_at(position),
                                     request.budget};
    const std::vector<Range> chain = nested_selections(request.service.selections(question), question.offset);
    for (std::size_t depth = 0; depth < chain.size(); ++depth) {
      if (depth > 0) json.key("parent");
      write_range(json.begin_object().key("range"), request.document, chain[depth]);
    }
    for (std::size_t depth = 0; depth < chain.size(); ++depth) json.end_object();
  });
}

}  // namespace agw::detail::protocol
