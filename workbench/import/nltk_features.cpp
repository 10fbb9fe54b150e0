#include "workbench/import/nltk_features.hpp"

#include <fmt/core.h>

#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "compiler/source/wording.hpp"
#include "workbench/import/comments.hpp"
#include "workbench/import/nltk_category.hpp"
#include "workbench/import/nltk_terminals.hpp"
#include "workbench/write/notation.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench::foreign::nltk {
namespace {

/// Each two productions with the same symbols are compared, so their number is bounded.
constexpr std::size_t most_namesakes = 500;

/// Both sides of a production as one structure, whose first feature is the left side.
Value sides_of(const Production& production) {
  Value sides;
  sides.features.push_back({"0", production.features});
  for (const Symbol& symbol : production.right) {
    if (!symbol.is_word) sides.features.push_back({std::to_string(sides.features.size()), symbol.features});
  }
  return sides;
}

class FeatureConverter {
 public:
  FeatureConverter(const File& file, Conversion& conversion)
      : file_(file), conversion_(conversion), outline_(conversion.outline) {}

  void convert() {
    find_symbols();
    conversion_.choose_start(defined_, file_.start);
    outline_.heading = file_.heading;
    add_root();
    for (const Production& production : file_.productions) convert_production(production);
    add_placeholders(undefined_, "features = category({:}, {:});", conversion_);
  }

 private:
  /// A production with children, and the name of its constant.
  struct Converted {
    Value sides;
    std::string constant;
  };

  void find_symbols() {
    std::unordered_set<std::string> known;
    for (const Production& production : file_.productions) {
      if (known.insert(production.left.text).second) defined_.push_back(production.left);
    }
    for (const Production& production : file_.productions) {
      for (const Symbol& symbol : production.right) {
        if (!symbol.is_word && known.insert(symbol.name.text).second) undefined_.push_back(symbol.name);
      }
    }
    std::string members;
    for (const std::vector<Name>* group : {&defined_, &undefined_}) {
      for (const Name& name : *group) {
        names_.reserve(name.text);
        extend(members, ", ", name_notation(name.text));
      }
    }
    outline_.declarations.push_back({"import std.nltk;"});
    outline_.declarations.push_back({"option split_at_spaces;"});
    outline_.declarations.push_back(
        {fmt::format("syn features: Category on {};", members),
         "Each production is a constant, with which `advance` unifies its children."});
  }

  /// A root of its own unifies the sentence with the start category, and shows its features as text.
  void add_root() {
    const std::string start = std::exchange(outline_.start, names_.fresh("Root"));
    // With no `%start`, NLTK takes the first left side, with its features.
    const Production& first = file_.productions.front();
    Category wanted = file_.start.text.empty() ? Category{first.left, first.features}
                                               : Category{file_.start, file_.start_features};
    const Tags& tags = file_.start.text.empty() ? first.tags : file_.start_tags;
    if (!conversion_.wanted_start.empty()) wanted.features = {};

    Outline::Alternative alternative{.elements = {Outline::Element::name(start)}};
    const std::string constant = name_notation(names_.fresh(outline_.start + "_1"));
    std::string child;
    alternative.block = unification(constant, alternative.elements, child).first;
    std::string comment = "The features of the whole sentence, as NLTK prints them.";
    for (const auto& [name, is_always_there] : features_of(start)) {
      const std::string attribute = name_notation(name);
      outline_.declarations.push_back({fmt::format("syn {}: string{} on {};", attribute,
                                                   is_always_there ? "" : "?", name_notation(outline_.start)),
                                       std::exchange(comment, {})});
      alternative.block += fmt::format("\n{} = show_feature({}, {}){};", attribute, child, literal_name(name),
                                       is_always_there ? " ?? \"\"" : "");
    }
    outline_.rules.push_back(
        {.name = outline_.start,
         .alternatives = {alternative},
         .declaration = fmt::format("const {} = production(\n{{:}}, [{}], {});", constant,
                                    features_notation(wanted.features.features), features_notation(tags))});
  }

  /// The features that productions give to the symbol, and whether they all do.
  std::map<std::string, bool> features_of(const std::string& symbol) const {
    std::map<std::string, std::size_t> counts;
    std::size_t productions = 0;
    for (const Production& production : file_.productions) {
      if (production.left.text != symbol) continue;
      ++productions;
      for (const Feature& feature : production.features.features) ++counts[feature.name];
    }
    counts.erase("/");
    counts.erase("self");
    std::map<std::string, bool> features;
    for (const auto& [name, count] : counts) features[name] = count == productions;
    return features;
  }

  void convert_production(const Production& production) {
    Outline::Alternative alternative;
    for (const Symbol& symbol : production.right) {
      symbol.is_word ? add_words(symbol.name, alternative.elements, conversion_)
                     : alternative.elements.push_back(Outline::Element::name(symbol.name.text));
    }
    const std::string skeleton = production.left.text + ' ' + sequence_notation(alternative.elements);
    Value sides = sides_of(production);
    if (!seen_.insert(skeleton + sorted_notation(sides) + features_notation(production.tags)).second) {
      return conversion_.warn("duplicate-production", production.span,
                              fmt::format("this production of `{}` is repeated; as in NLTK, it counts once",
                                          production.left.text));
    }

    const std::string left = features_notation(production.features.features);
    const std::string word_category =
        fmt::format("category({}, {})", left, features_notation(production.tags));
    if (is_one_word(alternative)) return add_entry(production, std::move(alternative), word_category);

    const std::string constant = name_notation(
        names_.fresh(fmt::format("{}_{}", production.left.text, ++numbers_[production.left.text])));
    std::string right;
    for (const Symbol& symbol : production.right) {
      if (!symbol.is_word) extend(right, ",\n", features_notation(symbol.features.features));
    }
    alternative.block = right.empty() ? fmt::format("features = {};", constant)
                                      : block_of(production, {std::move(sides), constant},
                                                 namesakes_[skeleton], alternative.elements);
    const std::string value = right.empty() ? word_category
                                            : fmt::format("production(\n{},\n[{}], {})", left, right,
                                                          features_notation(production.tags));
    Outline::Rule rule{.name = production.left.text,
                       .alternatives = {alternative},
                       .comment = comment_of(production),
                       .declaration = fmt::format("const {} = {};", constant, value)};
    extend(rule.comment, "\n", production.source);
    outline_.rules.push_back(std::move(rule));
  }

  static std::string comment_of(const Production& production) {
    std::string comment = production.comment_above;
    extend(comment, "\n", production.comment_after);
    return comment;
  }

  /// Words that follow each other with one category share a block.
  void add_entry(const Production& production, Outline::Alternative entry, const std::string& category) {
    entry.block = fmt::format("features = {};", category);
    const std::string comment = comment_of(production);
    if (const Outline::Rule& last = outline_.rules.back();
        !last.is_lexicon || last.name != production.left.text || !comment.empty()) {
      outline_.rules.push_back({production.left.text, {}, comment, true});
    }
    std::vector<Outline::Alternative>& entries = outline_.rules.back().alternatives;
    if (!entries.empty() && entries.back().block == entry.block) {
      entries.back().elements.push_back(entry.elements.front());
    } else {
      entries.push_back(std::move(entry));
    }
  }

  /// NLTK's chart holds an edge once, even if two productions give it. So the later one then gives way.
  std::string block_of(const Production& production, Converted own, std::vector<Converted>& earlier,
                       Outline::Sequence& elements) const {
    if (earlier.size() == most_namesakes) {
      conversion_.fail(production.span,
                       fmt::format("more than {} productions have these same symbols", most_namesakes),
                       "give some of the categories names of their own");
    }
    std::string children;
    auto [block, edge] = unification(own.constant, elements, children);
    for (const Converted& other : earlier) {
      if (!may_coincide(own.sides, other.sides)) continue;
      block += fmt::format("\nrequire !repeats({}, {}, [{}]);", edge, other.constant, children);
    }
    earlier.push_back(std::move(own));
    return fmt::format("{}\nfeatures = complete({});", block, edge);
  }

  /// The statements that unify the children with a production, and the name of the last edge.
  /// `children` gets the list of their categories.
  static std::pair<std::string, std::string> unification(std::string edge, Outline::Sequence& elements,
                                                         std::string& children) {
    const std::vector<std::string> names = label_children(elements);
    NameSupply local;
    for (const std::string& name : names) local.reserve(name);
    std::string block;
    int number = 0;
    for (const std::string& name : names) {
      const std::string child = name_notation(name) + ".features";
      const std::string next = local.fresh(fmt::format("edge{}", ++number));
      extend(
          block, "\n",
          fmt::format("let {0} = advance({1}, {2}); require fits({0}) else misfit({0});", next, edge, child));
      extend(children, ", ", child);
      edge = next;
    }
    return {block, edge};
  }

  const File& file_;
  Conversion& conversion_;
  Outline& outline_;
  NameSupply names_;
  std::vector<Name> defined_;
  std::vector<Name> undefined_;  ///< Each at its first use.
  std::unordered_set<std::string> seen_;
  std::unordered_map<std::string, int> numbers_;
  std::unordered_map<std::string, std::vector<Converted>> namesakes_;  ///< By their symbols.
};

}  // namespace

void convert_features(const File& file, Conversion& conversion) {
  FeatureConverter(file, conversion).convert();
}

}  // namespace agw::workbench::foreign::nltk
