#include "tests/whole/oracle/surveys/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include "agw/tree_count.hpp"
#include "tests/support/agreement.hpp"
#include "tests/whole/oracle/reference/base.hpp"
#include "tests/whole/oracle/reference/brute_force.hpp"

namespace agw::oracle {
namespace {

std::string shown(const std::string& text) {
  return text;
}

std::string shown(Number number) {
  return fmt::format("{:.15g}", number + 0.0);
}

template <class T>
std::string shown(const std::vector<T>& elements) {
  std::string text;
  for (const T& element : elements) text += (text.empty() ? "" : ", ") + shown(element);
  return '[' + text + ']';
}

template <class T>
void agree(const std::string& subject, const T& actual, const T& expected) {
  if (shown(actual) == shown(expected)) return;
  throw std::runtime_error(fmt::format("{}: {}\ninstead of: {}", subject, shown(actual), shown(expected)));
}

std::vector<std::vector<Number>> numbers_of(const test::Parse& parse) {
  std::vector<std::vector<Number>> readings;
  for (const std::string& values : parse.values) {
    std::vector<Number>& reading = readings.emplace_back();
    std::istringstream words(values);
    for (std::string word; words >> word;) reading.push_back(number_of_literal(word));
  }
  return readings;
}

Number count_of(const std::string& text) {
  return text == "infinite" ? INFINITY : std::stod(text);
}

/// What the oracle says of one input.
struct Verdict {
  Meaning meaning;
  std::optional<SyntaxError> syntax;
  std::optional<Meaning> relaxed;
};

void compare_error(const test::Parse& parse, const Verdict& verdict) {
  agree<Number>("errors", parse.errors.size(), parse.accepted() ? 0 : 1);
  if (parse.accepted()) return;
  const Error& error = parse.errors.front();
  const ErrorKind kind = verdict.syntax ? ErrorKind::syntax : ErrorKind::condition;
  agree<Number>("the kind of `" + error.message + '`', static_cast<int>(error.kind), static_cast<int>(kind));
  if (!verdict.syntax) return;
  agree<Number>("offset", error.offset, offset_of(verdict.syntax->position));
  agree("expected", error.expected, verdict.syntax->expected);
}

void compare_explanation(const Explanation& why, const Meaning& relaxed) {
  agree<Number>("cost", why.cost ? static_cast<Number>(*why.cost) : -1,
                relaxed.count > 0 ? relaxed.cost : -1);
  agree<Number>("violations", why.violations.size(), relaxed.cost);
  if (relaxed.cost > 0) agree("cheapest trees", count_of(count_trees(*why.forest).text()), relaxed.count);
}

void compare(test::AllEngines& parser, const Sentence& input, const Verdict& verdict) {
  const Meaning& meaning = verdict.meaning;
  const test::Parse plain = parser.parse(text_of(input));
  agree("readings", numbers_of(plain), meaning.readings);
  compare_error(plain, verdict);

  const ParseOptions options{.forest = true, .why = verdict.relaxed.has_value()};
  test::Parse full = parser.parse(text_of(input), options, meaning.count > most_trees ? 4 : most_trees + 1);
  agree("readings with a forest", full.values, plain.values);
  compare_error(full, verdict);
  agree("count", count_of(full.count), meaning.count);
  std::vector<std::string> trees = full.trees;
  std::ranges::sort(trees);
  if (meaning.count <= most_trees) agree("trees", trees, meaning.trees);
  if (verdict.relaxed) compare_explanation(full.why.value(), *verdict.relaxed);
}

class Surveyor {
 public:
  Surveyor(bool why, Survey& found) : why_(why), found_(found) {}

  void examine(const Model& model, const std::vector<Sentence>& inputs) {
    std::string source = source_of(model);
    source += declarations_for(source);
    note_features(model, source);

    std::string place = "while compiling";
    try {
      test::AllEngines parser(source);
      for (const Sentence& input : inputs) {
        const std::optional<Verdict> verdict = judge(model, input);
        place = fmt::format("on \"{}\"", text_of(input));
        if (verdict) compare(parser, input, *verdict);
      }
    } catch (const std::exception& problem) {
      found_.disagree(fmt::format("{}{}\n{}", source, place, problem.what()));
    }
  }

 private:
  std::optional<Verdict> judge(const Model& model, const Sentence& input) {
    const std::optional<Meaning> meaning = meaning_of(model, input);
    note("inputs", true);
    note("too hard", !meaning);
    if (!meaning) return std::nullopt;

    Verdict verdict{*meaning};
    if (!is_sentence(model, input)) verdict.syntax = syntax_error_in(model, input);
    // The oracle does not know how a lexicon's words are named among the expected tokens.
    if (verdict.syntax && std::ranges::any_of(model.productions, &Production::is_word)) return std::nullopt;
    if (why_) verdict.relaxed = relaxed_meaning_of(model, input);
    // With late passes, a cycle can raise the cost for ever, and only a limit ends a hopeless search.
    const bool hopeless = verdict.relaxed && verdict.relaxed->count == 0;
    if (hopeless && model.has_late()) verdict.relaxed.reset();
    note_features(verdict);
    return verdict;
  }

  void note(const std::string& feature, bool present) { found_.seen[feature] += present; }

  void note_features(const Model& model, const std::string& source) {
    note("cyclic", std::ranges::any_of(components_of(model), &Component::cyclic));
    note("hidden left recursion", has_hidden_left_recursion(model));
    note("empty rule",
         std::ranges::any_of(model.productions, [](auto& rule) { return rule.body.parts.empty(); }));
    note("several attributes", model.attributes.size() > 1);
    for (const char* word :
         {"self.offset", ".text", "%sep", "digest", "some(", "skew", "; } |", "rat", "late syn", "lexicon"}) {
      note(word, source.find(word) != std::string::npos);
    }
  }

  void note_features(const Verdict& verdict) {
    const Meaning& meaning = verdict.meaning;
    const bool accepted = meaning.count > 0;
    note("accepted", accepted);
    note("ambiguous", meaning.count > 1 && std::isfinite(meaning.count));
    note("infinite", std::isinf(meaning.count));
    note("several readings", meaning.readings.size() > 1);
    note("syntax error", verdict.syntax.has_value());
    note("condition error", !accepted && !verdict.syntax);
    note("accepted despite a failed equation", accepted && meaning.equation_failed);
    note("accepted despite a failed condition", accepted && meaning.condition_failed);
    note("discarded", accepted && meaning.discarded);
    note("discarded on a cycle", std::isinf(meaning.count) && meaning.discarded);
    note("fewest steps beat least", accepted && meaning.fewest_steps_beat_least);
    note("improved late", accepted && meaning.improved_late);
    note("thinned late", accepted && meaning.count < meaning.early_count);
    note("rejected late", !accepted && meaning.early_count > 0);
    note("cycle cut late", accepted && std::isfinite(meaning.count) && std::isinf(meaning.early_count));
    note("cost 1", verdict.relaxed && verdict.relaxed->cost == 1);
    note("cost above 1", verdict.relaxed && verdict.relaxed->cost > 1);
    note("no analysis", verdict.relaxed && verdict.relaxed->count == 0 && !verdict.syntax);
  }

  bool why_;
  Survey& found_;
};

}  // namespace

Number number_of_literal(const std::string& literal) {
  const std::size_t slash = literal.find('/');
  return std::stod(literal) / (slash == std::string::npos ? 1 : std::stod(literal.substr(slash + 1)));
}

void Survey::disagree(const std::string& report) {
  if (disagreements++ == 0 || report.size() < smallest_disagreement.size()) smallest_disagreement = report;
}

void examine(const Recipe& recipe, test::Dice& dice, bool why, Survey& found) {
  const Model model = random_model(recipe, dice);
  Surveyor(why, found).examine(model, random_inputs(model, dice));
}

Survey survey(const Recipe& recipe, std::uint32_t first_seed, int grammars, bool why) {
  Survey found;
  for (int index = 0; index < grammars; ++index) {
    test::Dice dice(first_seed + index);
    examine(recipe, dice, why, found);
  }
  return found;
}

}  // namespace agw::oracle
