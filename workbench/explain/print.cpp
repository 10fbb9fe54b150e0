#include "workbench/explain/print.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/print.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/value/print/json.hpp"

namespace agw::workbench {
namespace {

/// Deeper facts are indented no further, so that the text stays linear in their number.
constexpr std::size_t deepest_indentation = 30;

/// In the order of `Fact::Kind`.
constexpr const char* fact_names[] = {"synthesized", "inherited", "let", "built-in", "param", "const"};

struct ReasonWords {
  const char* name;
  const char* implied;
};

/// In the order of `Reason::Kind`.
constexpr ReasonWords reason_words[] = {{"equation", nullptr},
                                        {"addition", "added to an implied fold"},
                                        {"copy", "an implied copy"},
                                        {"fold", "an implied fold"},
                                        {"thread", "implied by the thread"},
                                        {"default", "the declared default"},
                                        {"lexicon", "from the word's entry in the lexicon"}};

const ReasonWords& words_of(const Reason& reason) {
  return reason_words[static_cast<std::size_t>(reason.kind)];
}

std::string place_text(Span span, const Sources& sources) {
  const LineColumn place = sources.locate(span);
  return fmt::format("{}:{}:{}", printable(sources[span.file].path), place.line, place.column);
}

std::string fact_text(const Fact& fact, const TypeTable& types) {
  const bool is_attribute = fact.phrase && fact.kind != Fact::Kind::let;
  std::string text = is_attribute ? fact.phrase->symbol + "."
                                  : std::string(fact_names[static_cast<std::size_t>(fact.kind)]) + " ";
  if (fact.kind == Fact::Kind::let && fact.name.find('.') != std::string::npos) text.clear();
  text += fact.name;
  if (fact.value) write_literal(text += " = ", types, fact.type, *fact.value);
  if (!fact.value) text += " is unknown" + (fact.failure.empty() ? "" : ": " + printable(fact.failure));
  if (!is_attribute) return text;
  text += fmt::format("  [{}{}{}:{}", printable(fact.phrase->file), fact.phrase->file.empty() ? "" : ":",
                      fact.phrase->begin.line, fact.phrase->begin.column);
  if (fact.kind != Fact::Kind::built_in || fact.name != "text")
    write_string_literal(text += ' ', fact.phrase->opening);
  return text + "]";
}

/// The further lines of an equation stand under its first.
std::string aligned(const std::string& text, const std::string& margin) {
  std::istringstream lines(text);
  std::string joined;
  for (std::string line; std::getline(lines >> std::ws, line);)
    joined += (joined.empty() ? "" : "\n" + margin + "    ") + printable(line);
  return joined;
}

std::string reason_text(const Reason& reason, const std::string& margin, const Sources& sources) {
  std::string text;
  for (const Quotation& equation : reason.equations)
    text += fmt::format("{}by `{}` at {}\n", margin, aligned(equation.text, margin),
                        place_text(equation.span, sources));
  const char* const implied = words_of(reason).implied;
  text += margin + (implied != nullptr ? implied : "");
  if (reason.production)
    text += fmt::format("{}in `{}`", implied != nullptr ? " " : "", printable(reason.production->text));
  if (reason.production && reason.equations.empty())
    text += " at " + place_text(reason.production->span, sources);
  return text + '\n';
}

void write_quotation(JsonWriter& json, const Quotation& quotation, const Sources& sources) {
  const LineColumn place = sources.locate(quotation.span);
  json.begin_object()
      .key("text")
      .string(quotation.text)
      .key("file")
      .string(sources[quotation.span.file].path);
  json.key("line").number(place.line).key("column").number(place.column).end_object();
}

void write_phrase(JsonWriter& json, const PhrasePlace& phrase) {
  json.begin_object().key("symbol").string(phrase.symbol);
  if (!phrase.file.empty()) json.key("file").string(phrase.file);
  json.key("line").number(phrase.begin.line).key("column").number(phrase.begin.column);
  json.key("end_line").number(phrase.end.line).key("end_column").number(phrase.end.column).end_object();
}

void write_reason(JsonWriter& json, const Reason& reason, const Sources& sources) {
  json.begin_object().key("kind").string(words_of(reason).name);
  json.key("equations").array(reason.equations, [&](const Quotation& each) {
    write_quotation(json, each, sources);
  });
  if (reason.production) write_quotation(json.key("production"), *reason.production, sources);
  json.key("reads").numbers(reason.reads).end_object();
}

}  // namespace

std::string account_text(const Account& account, const TypeTable& types, const Sources& sources) {
  std::string text;
  std::vector<bool> is_shown(account.facts.size());
  for (const std::size_t subject : account.subjects) {
    if (!text.empty()) text += '\n';
    for (std::vector<std::pair<std::size_t, std::size_t>> open{{subject, 0}}; !open.empty();) {
      heap::require_room(text.size(), "the lines of the explanation");
      const auto [index, depth] = open.back();
      open.pop_back();
      const Fact& fact = account.facts[index];
      const std::string margin(2 * std::min(depth, deepest_indentation), ' ');
      const bool comes_later = index != subject && std::ranges::count(account.subjects, index) > 0;
      text += margin + fact_text(fact, types) +
              (is_shown[index] ? "  (see above)\n"
               : comes_later   ? "  (see below)\n"
                               : "\n");
      if (!fact.reason || is_shown[index] || comes_later) continue;
      is_shown[index] = true;
      text += reason_text(*fact.reason, margin + "| ", sources);
      for (auto read = fact.reason->reads.rbegin(); read != fact.reason->reads.rend(); ++read)
        open.emplace_back(*read, depth + 1);
    }
  }
  return text;
}

void write_account_json(JsonWriter& json, const Account& account, const TypeTable& types,
                        const Sources& sources) {
  json.key("subjects").numbers(account.subjects);
  json.key("facts").array(account.facts, [&](const Fact& fact) {
    heap::require_room(json.size(), "the lines of the explanation");
    json.begin_object().key("name").string(fact.name).key("kind").string(
        fact_names[static_cast<std::size_t>(fact.kind)]);
    if (fact.phrase) write_phrase(json.key("phrase"), *fact.phrase);
    json.key("type").string(type_name(types, fact.type));
    if (fact.value) write_json(json.key("value"), types, fact.type, *fact.value);
    if (!fact.value) json.key("failure").string(fact.failure);
    if (fact.reason) write_reason(json.key("reason"), *fact.reason, sources);
    json.end_object();
  });
}

}  // namespace agw::workbench
