#include "workbench/import/nltk_terminals.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <utility>

#include "compiler/front/patterns/spellings.hpp"
#include "workbench/import/cursor.hpp"
#include "workbench/write/notation.hpp"

namespace agw::workbench::foreign::nltk {

void add_words(const Name& terminal, Outline::Sequence& elements, const Conversion& conversion) {
  const std::string words = squeeze_spaces(terminal.text);
  for (TextCursor cursor(words); !cursor.at_end(); cursor.take()) {
    const std::string_view word = cursor.take_while([](char32_t code) { return code != ' '; });
    elements.push_back(Outline::Element::literal(std::string(word)));
  }
  if (words.empty()) {
    conversion.warn("not-one-word", terminal.span, "no word is empty, so this terminal is left out");
  } else if (elements.back().text != terminal.text) {
    conversion.warn("not-one-word", terminal.span,
                    "no word has white space, so this terminal is split into words as a sentence is");
  }
}

bool is_one_word(const Outline::Alternative& alternative) {
  return alternative.elements.size() == 1 && alternative.elements[0].kind == Outline::Element::Kind::literal;
}

std::vector<std::string> label_children(Outline::Sequence& elements) {
  NameSupply labels;
  std::unordered_map<std::string, int> occurrences;
  for (const Outline::Element& element : elements) {
    if (element.kind != Outline::Element::Kind::name) continue;
    labels.reserve(element.text);
    ++occurrences[element.text];
  }

  std::vector<std::string> children;
  std::unordered_map<std::string, int> seen;
  for (Outline::Element& element : elements) {
    if (element.kind != Outline::Element::Kind::name) continue;
    if (occurrences[element.text] > 1 || element.text == "self") {
      element.label = labels.fresh(element.text + std::to_string(++seen[element.text]));
    }
    children.push_back(element.label.empty() ? element.text : element.label);
  }
  return children;
}

void add_placeholders(const std::vector<Name>& undefined, const std::string& block, Conversion& conversion) {
  std::string comment = "These symbols have no production in the source. Each matches a placeholder.";
  for (const Name& name : undefined) {
    const std::string placeholder = fmt::format("<{}>", name.text);
    conversion.warn("no-production", name.span, fmt::format("`{}` has no production", name.text),
                    fmt::format("until you give it one, it matches only the placeholder `{}`", placeholder));
    const Outline::Alternative alternative{.elements = {Outline::Element::literal(placeholder)},
                                           .block = block};
    conversion.outline.rules.push_back({name.text, {alternative}, std::exchange(comment, {})});
  }
}

}  // namespace agw::workbench::foreign::nltk
