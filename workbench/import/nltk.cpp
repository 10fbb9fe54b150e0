// Converts an NLTK grammar. A probability becomes a term of a sum of logarithms: a product of floats
// underflows after about a hundred words, and an exact one grows with the sentence and slows each comparison.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "workbench/import/comments.hpp"
#include "workbench/import/nltk_features.hpp"
#include "workbench/import/nltk_reader.hpp"
#include "workbench/import/nltk_terminals.hpp"
#include "workbench/write/notation.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench::foreign {
namespace nltk {
namespace {

/// From so many words on, a category becomes a `lexicon`, whose words do not enlarge the tables.
constexpr std::size_t least_lexicon = 12;
/// By how much NLTK lets the probabilities of one symbol miss 1.
constexpr double sum_tolerance = 0.01;

/// The equation that adds the production's own log probability to those of its children.
std::string sum_of_logarithms(const Probability& own, Outline::Sequence& elements) {
  std::string sum = own.logarithm;
  for (const std::string& child : label_children(elements))
    sum += fmt::format(" + {}.logp", name_notation(child));
  return fmt::format("logp = {};", sum);
}

class Converter {
 public:
  Converter(const File& file, Conversion& conversion)
      : conversion_(conversion), outline_(conversion.outline), file_(file) {}

  void convert() {
    group_productions();
    conversion_.choose_start(defined_, file_.start);
    outline_.heading = file_.heading;
    outline_.declarations.push_back({"option split_at_spaces;"});
    for (const Name& name : defined_) convert_symbol(name);
    add_placeholders(undefined_, has_probabilities_ ? "logp = 0.0;" : "", conversion_);
    if (has_probabilities_) declare_probability();
  }

 private:
  void group_productions() {
    for (const Production& production : file_.productions) {
      std::vector<const Production*>& group = productions_[production.left.text];
      if (group.empty()) defined_.push_back(production.left);
      group.push_back(&production);
      has_probabilities_ |= production.probability.has_value();
    }
  }

  void convert_symbol(const Name& name) {
    Outline::Rule rule{name.text};
    // NLTK's chart has one edge for equal productions, and its Viterbi parser finds the more probable.
    std::unordered_map<std::string, std::pair<std::size_t, double>> earlier;
    double total = 0;
    for (const Production* production : productions_[name.text]) {
      extend(rule.comment, "\n", without_title(*production));
      Outline::Alternative alternative{.elements = elements_of(*production),
                                       .comment = production->comment_after};
      const Probability probability = probability_for(*production);
      total += std::exp(probability.log_value);

      const auto [found, is_new] = earlier.try_emplace(sequence_notation(alternative.elements),
                                                       rule.alternatives.size(), probability.log_value);
      if (has_probabilities_) alternative.block = sum_of_logarithms(probability, alternative.elements);
      if (is_new) {
        rule.alternatives.push_back(std::move(alternative));
        continue;
      }
      conversion_.warn(
          "duplicate-production", production->span,
          fmt::format("this production of `{}` is repeated; as in NLTK, it counts once", name.text));
      auto& [position, best] = found->second;
      if (probability.log_value > best) rule.alternatives[position] = std::move(alternative);
      best = std::max(best, probability.log_value);
    }

    if (has_probabilities_ && std::abs(total - 1) >= sum_tolerance) {
      conversion_.warn("probability-sum", name.span,
                       fmt::format("the probabilities of `{}` add up to {:.6g}, not to 1", name.text, total),
                       "they are kept as they are, though NLTK would refuse them");
    }
    add_rule(std::move(rule));
  }

  /// Generated grammars put a comment with its own name above each symbol.
  static std::string_view without_title(const Production& production) {
    std::string_view comment = production.comment_above;
    const std::size_t last_line = comment.rfind('\n') + 1;
    if (comment.substr(last_line) != production.left.text) return comment;
    comment = comment.substr(0, last_line);
    return comment.substr(0, comment.find_last_not_of('\n') + 1);
  }

  Probability probability_for(const Production& production) const {
    if (has_probabilities_ && !production.probability) {
      conversion_.warn("missing-probability", production.span,
                       "this alternative has no probability; as in NLTK, it gets 0",
                       "write one after it, as in `[0.5]`");
    }
    return production.probability.value_or(Probability{"log(0.0)", -HUGE_VAL});
  }

  Outline::Sequence elements_of(const Production& production) {
    Outline::Sequence elements;
    for (const auto& [name, is_word, features] : production.right) {
      if (is_word) {
        add_words(name, elements, conversion_);
        continue;
      }
      elements.push_back(Outline::Element::name(name.text));
      if (!productions_.contains(name.text) && undefined_names_.insert(name.text).second)
        undefined_.push_back(name);
    }
    return elements;
  }

  void add_rule(Outline::Rule rule) {
    std::vector<Outline::Alternative>& all = rule.alternatives;
    if (static_cast<std::size_t>(std::count_if(all.begin(), all.end(), is_one_word)) >= least_lexicon) {
      const auto others = std::stable_partition(all.begin(), all.end(), is_one_word);
      outline_.rules.push_back({rule.name, {all.begin(), others}, std::exchange(rule.comment, {}), true});
      all.erase(all.begin(), others);
    }
    if (!all.empty()) outline_.rules.push_back(std::move(rule));
  }

  void declare_probability() {
    NameSupply names;
    std::string members;
    for (const std::vector<Name>* group : {&defined_, &undefined_}) {
      for (const Name& name : *group) {
        names.reserve(name.text);
        extend(members, ", ", name_notation(name.text));
      }
    }
    const std::string set = names.fresh("Nonterminals");
    outline_.declarations.push_back({fmt::format("symbols {} = {};", set, members),
                                     "`logp` is the natural logarithm of a tree's probability, which is "
                                     "`exp(logp)`. It cannot underflow.\n"
                                     "Remove the `prefer` line to get every parse."});
    outline_.declarations.push_back({fmt::format("syn logp: float on {};", set)});
    outline_.declarations.push_back({fmt::format("prefer max logp on {};", set)});
  }

  Conversion& conversion_;
  Outline& outline_;
  const File& file_;
  std::unordered_map<std::string, std::vector<const Production*>> productions_;
  std::vector<Name> defined_;
  std::vector<Name> undefined_;  ///< Each at its first use.
  std::unordered_set<std::string> undefined_names_;
  bool has_probabilities_ = false;
};

}  // namespace
}  // namespace nltk

void convert_nltk(Conversion& conversion) {
  const nltk::File file = nltk::read_file(conversion);
  file.has_features ? nltk::convert_features(file, conversion) : nltk::Converter(file, conversion).convert();
}

}  // namespace agw::workbench::foreign
