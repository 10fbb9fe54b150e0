// The result of the search for an ambiguous sentence, as text and as JSON.
#include <fmt/core.h>

#include "compiler/source/wording.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "workbench/ambiguity/search.hpp"

namespace agw::workbench {
namespace {

std::string tokens(std::size_t count) {
  return counted(count, "token");
}

std::string caveat(const AmbiguityVerdict& verdict) {
  return verdict.by_examples ? ", judging by a few example texts for each token" : "";
}

std::string absence_text(const AmbiguityVerdict& verdict) {
  if (verdict.unambiguous) return fmt::format("unambiguous: no sentence has two trees{}\n", caveat(verdict));
  if (verdict.clear_below == 0) return "undecided: the search ended before it could rule out any sentence\n";
  return fmt::format("no sentence of up to {} has two trees{}; longer ones may\n",
                     tokens(verdict.clear_below - 1), caveat(verdict));
}

std::string limit_text(const AmbiguityVerdict& verdict) {
  if (!verdict.undecided) return "";
  return fmt::format("note: the parse of {} reached a limit of the search; try it with `agw parse`\n",
                     literal_name(*verdict.undecided));
}

std::string shortness_text(const AmbiguityVerdict& verdict) {
  if (verdict.sentence->length <= verdict.clear_below) return "no shorter one has two" + caveat(verdict);
  if (verdict.clear_below == 0) return "a shorter one may have two as well";
  return fmt::format("a shorter one may have two as well, but none of up to {}{}",
                     tokens(verdict.clear_below - 1), caveat(verdict));
}

}  // namespace

std::string verdict_text(const AmbiguityVerdict& verdict, bool colour) {
  if (!verdict.sentence) return absence_text(verdict) + limit_text(verdict);
  const AmbiguousSentence& sentence = *verdict.sentence;
  std::string text = fmt::format("{} this sentence of {} has {} trees, and {}\n  ",
                                 paint("ambiguous:", Tone::warning, colour), tokens(sentence.length),
                                 sentence.count.infinite ? "infinitely many" : sentence.count.digits,
                                 shortness_text(verdict));
  text += literal_name(sentence.text) + '\n';
  for (const Tree& tree : sentence.trees) text += "  " + printable(tree.brackets()) + '\n';
  return text + ambiguities_text(sentence.ambiguities, Input::borrow(sentence.text), {"<sentence>"}, colour);
}

void write_verdict_json(JsonWriter& json, const AmbiguityVerdict& verdict) {
  json.begin_object().key("ambiguous");
  verdict.sentence || verdict.unambiguous ? json.boolean(verdict.sentence.has_value()) : json.null();
  json.key("clear_below").number(verdict.clear_below);
  json.key("by_examples").boolean(verdict.by_examples);
  if (verdict.undecided) json.key("undecided").string(*verdict.undecided);
  if (const std::optional<AmbiguousSentence>& sentence = verdict.sentence) {
    json.key("sentence").string(sentence->text);
    json.key("length").number(sentence->length);
    json.key("shortest").boolean(verdict.is_shortest());
    json.key("count").string(sentence->count.text());
    json.key("trees").array(sentence->trees, [&](const Tree& tree) { json.string(tree.brackets()); });
    write_ambiguities_json(json, sentence->ambiguities);
  }
  json.end_object();
}

}  // namespace agw::workbench
