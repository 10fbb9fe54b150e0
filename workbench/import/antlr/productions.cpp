#include "workbench/import/antlr/productions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "workbench/import/antlr/operators.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::size_t most_listed_tokens = 1'000'000;

bool is_same_child(const Element& one, const Element& other) {
  return one.kind == other.kind && one.text == other.text && one.label == other.label && !one.text.empty() &&
         !one.repetition && !other.repetition;
}

/// The separator, if the two are like `items+=item (',' items+=item)*`.
const Element* separator_between(const Element& first, const Element& rest) {
  if (first.label.empty() || rest.repetition != '*' || rest.lazy || !rest.label.empty() ||
      rest.branches.size() != 1)
    return nullptr;
  const Sequence& round = rest.branches.front();
  if (round.size() != 2 || !is_same_child(first, round[1])) return nullptr;
  const Element& separator = round[0];
  const bool is_token = separator.kind == Element::Kind::literal ||
                        (separator.kind == Element::Kind::name && is_token_name(separator.text));
  return is_token && !separator.repetition && separator.label.empty() ? &separator : nullptr;
}

class ProductionConverter {
 public:
  ProductionConverter(const File& grammar, const Vocabulary& vocabulary, Conversion& conversion)
      : vocabulary_(vocabulary), conversion_(conversion) {
    for (const Outline::Token& token : conversion.outline.tokens) names_.reserve(token.name);
    for (const Rule& rule : grammar.parser_rules) {
      names_.reserve(rule.name.text);
      for_each_part(rule.body, [&](const Element& part) {
        names_.reserve(part.label);
        if (part.kind == Element::Kind::name) called_.insert(part.text);
      });
    }
  }

  Outline::Rule convert(const Rule& rule) {
    Outline::Rule converted{.name = rule.name.text, .comment = rule.comment};
    NameSupply alternative_names;
    for (std::size_t index = 0; index < rule.alternatives.size(); ++index) {
      const Alternative& written = rule.alternatives[index];
      Labels labels;
      Outline::Sequence elements = convert(rule.body.branches[index], labels);
      // A rule that no other calls needs no final `EOF`, since a parse always takes the whole input.
      while (!called_.contains(rule.name.text) && !elements.empty() &&
             elements.back().kind == Outline::Element::Kind::end)
        elements.pop_back();
      converted.alternatives.push_back(
          {.elements = std::move(elements),
           .comment = written.comment,
           .name = written.label.empty() ? "" : alternative_names.fresh(written.label)});
    }
    rank_operators(rule, converted, names_);
    return converted;
  }

 private:
  /// Those of the children so far. Only different branches of a group may share one.
  using Labels = std::set<std::string>;

  Outline::Sequence convert(const Sequence& sequence, Labels& labels) {
    Outline::Sequence converted;
    for (std::size_t index = 0; index < sequence.size(); ++index) {
      Outline::Element element = convert(sequence[index], labels);
      if (const Element* separator = index + 1 < sequence.size()
                                         ? separator_between(sequence[index], sequence[index + 1])
                                         : nullptr) {
        element.repetition = '+';
        element.separator = {vocabulary_.token(*separator)};
        ++index;
      }
      if (element.branches.size() == 1 && !element.repetition && element.label.empty()) {
        std::ranges::move(element.branches.front(), std::back_inserter(converted));
      } else {
        converted.push_back(std::move(element));
      }
    }
    return converted;
  }

  Outline::Element convert(const Element& written, Labels& labels) {
    if (written.kind == Element::Kind::end)
      return written.repetition == '?' || written.repetition == '*' ? Outline::Element::group({{}})
                                                                    : Outline::Element::end();
    const std::string label = written.label.empty() ? "" : unused_label(written.label, labels);
    Outline::Element element = convert_atom(written, labels);
    if (!label.empty()) element.label = label;
    if (written.repetition == '?' && written.lazy) return Outline::Element::group({{}, {std::move(element)}});

    if (written.repetition && label.empty() && element.branches.size() == 1 &&
        element.branches[0].size() == 1) {
      Outline::Element& only = element.branches[0][0];
      if (!only.repetition && only.kind != Outline::Element::Kind::end)
        element = Outline::Element(std::move(only));
    }
    element.repetition = written.repetition;
    element.lazy = written.lazy;
    return element;
  }

  Outline::Element convert_atom(const Element& written, Labels& labels) {
    if (written.kind == Element::Kind::any || written.negated) return other_tokens(written);
    if (written.kind != Element::Kind::group) return vocabulary_.token(written);
    Outline::Element group = Outline::Element::group({});
    const Labels before = labels;
    for (const Sequence& branch : written.branches) {
      Labels own = before;
      group.branches.push_back(convert(branch, own));
      labels.merge(own);
    }
    return group;
  }

  /// A symbol for them would be a node that ANTLR's trees do not have.
  Outline::Element other_tokens(const Element& written) {
    Outline::Element group = Outline::Element::group({});
    for (Outline::Element& token : vocabulary_.all_except(written.branches))
      group.branches.push_back({std::move(token)});
    if (group.branches.empty())
      conversion_.fail(written.span, "no token is left for this to match", "remove it");
    if ((listed_tokens_ += group.branches.size()) > most_listed_tokens) {
      conversion_.fail(written.span,
                       fmt::format("`.` and `~` stand for more than {} tokens in all", most_listed_tokens),
                       "make a rule of the wildcard, and use that");
    }
    return group;
  }

  static std::string unused_label(const std::string& wanted, Labels& labels) {
    std::string label = wanted;
    for (std::size_t number = 2; !labels.insert(label).second; ++number)
      label = fmt::format("{}_{}", wanted, number);
    return label;
  }

  const Vocabulary& vocabulary_;
  Conversion& conversion_;
  NameSupply names_;
  std::set<std::string> called_;
  std::size_t listed_tokens_ = 0;
};

}  // namespace

void convert_parser_rules(const File& grammar, const Vocabulary& vocabulary, Conversion& conversion) {
  ProductionConverter converter(grammar, vocabulary, conversion);
  for (const Rule& rule : grammar.parser_rules) conversion.outline.rules.push_back(converter.convert(rule));
}

}  // namespace agw::workbench::foreign::antlr
