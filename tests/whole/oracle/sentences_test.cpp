// `agw sentences` against trying every string, on random grammars.
#include "workbench/sentences/sentences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "compiler/interpret/interpreter.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/whole/oracle/reference/brute_force.hpp"
#include "tests/whole/oracle/surveys/random_model.hpp"

namespace agw::oracle {
namespace {

using workbench::GeneratedSentence;
using workbench::SentenceGenerator;
using workbench::SentenceOptions;

constexpr std::uint32_t most_letters = 4;
constexpr Limits small_limits{.readings = 200, .memory_megabytes = 4};

/// Of the letters that the grammar has in quotes.
std::vector<Sentence> all_strings(const std::string& source) {
  std::string alphabet = "abcdefghijklmnopqrstuvwxyz";
  std::erase_if(alphabet, [&](char letter) { return source.find({'"', letter, '"'}) == std::string::npos; });
  std::vector<Sentence> strings{""};
  for (std::size_t index = 0; index < strings.size() && strings[index].size() < most_letters; ++index) {
    for (const char letter : alphabet) strings.push_back(strings[index] + letter);
  }
  return strings;
}

/// The bits of `closed` say which gaps have no space.
std::string spelled(const Sentence& letters, unsigned closed = 0) {
  std::string text;
  for (std::size_t index = 0; index < letters.size(); ++index) {
    if (index > 0 && (closed >> (index - 1) & 1) == 0) text += ' ';
    text += letters[index];
  }
  return text;
}

Sentence letters_of(std::string text) {
  std::erase(text, ' ');
  return text;
}

struct Subject {
  explicit Subject(const std::string& source)
      : compiled(test::compile_text(source)),
        interpreter(compiled.core.program, compiled.actions),
        engine(compiled.tables, interpreter) {}

  /// Nothing at a limit.
  std::optional<bool> accepts(const std::string& text) {
    const Outcome outcome = engine.parse(Input(text), {.limits = small_limits, .diagnose = false});
    if (!outcome.accepted() && outcome.errors.back().kind == ErrorKind::limit) return std::nullopt;
    return outcome.accepted();
  }

  const compiler::Compiled compiled;
  const compiler::Interpreter interpreter;
  Engine engine;
};

/// Nothing if one string is too hard to decide.
std::optional<std::set<Sentence>> filter_all(
    const std::string& source, const std::function<std::optional<bool>(const Sentence&)>& wants) {
  std::set<Sentence> wanted;
  for (const Sentence& letters : all_strings(source)) {
    const std::optional<bool> verdict = wants(letters);
    if (!verdict) return std::nullopt;
    if (*verdict) wanted.insert(letters);
  }
  return wanted;
}

/// Gives the texts of the list.
std::vector<std::string> check_list(const Subject& subject, const SentenceOptions& options,
                                    const std::set<Sentence>& wanted) {
  std::vector<std::string> texts;
  std::vector<Sentence> listed;
  SentenceGenerator(subject.compiled, subject.interpreter, options)
      .list(most_letters, [&](const GeneratedSentence& sentence) {
        texts.push_back(sentence.text);
        listed.push_back(letters_of(sentence.text));
        return true;
      });
  CHECK(std::ranges::is_sorted(listed, {}, &Sentence::size));
  std::ranges::sort(listed);
  REQUIRE(listed == std::vector(wanted.begin(), wanted.end()));
  return texts;
}

/// Random sentences do not repeat before they run out, so as many as there are must be all of them.
void check_sample(const Subject& subject, const std::set<Sentence>& wanted, std::uint64_t seed) {
  std::set<Sentence> drawn;
  std::size_t count = 0;
  SentenceGenerator(subject.compiled, subject.interpreter, {.limits = small_limits})
      .sample(seed, most_letters, [&](const GeneratedSentence& sentence) {
        drawn.insert(letters_of(sentence.text));
        return ++count < wanted.size();
      });
  REQUIRE(drawn == wanted);
}

/// Gives the number of sentences, and of grammars in which a condition refuses one.
std::pair<std::size_t, int> survey_models(const Recipe& recipe, std::uint32_t first_seed,
                                          std::uint32_t grammars) {
  std::size_t sentences = 0;
  int with_refusals = 0;
  for (std::uint32_t seed = first_seed; seed < first_seed + grammars; ++seed) {
    test::Dice dice(seed);
    const Model model = random_model(recipe, dice);
    std::string source = source_of(model);
    source += declarations_for(source);
    INFO(source);
    Subject subject(source);
    bool has_refusal = false;
    const auto wanted = filter_all(source, [&](const Sentence& letters) -> std::optional<bool> {
      // Brute force takes a text to begin and end with a space, which moves the positions.
      if (source.find("offset") != std::string::npos) return subject.accepts(spelled(letters));
      const std::optional<Meaning> meaning = meaning_of(model, letters);
      if (!meaning || !subject.accepts(spelled(letters))) return std::nullopt;
      has_refusal = has_refusal || (meaning->readings.empty() && meaning->condition_failed);
      return !meaning->readings.empty();
    });
    if (!wanted) continue;
    check_list(subject, {.limits = small_limits}, *wanted);
    if (seed % 8 == 0 && !wanted->empty()) check_sample(subject, *wanted, seed);
    sentences += wanted->size();
    with_refusals += has_refusal && !wanted->empty() ? 1 : 0;
  }
  return {sentences, with_refusals};
}

std::string random_alternative(test::Dice& dice) {
  std::string text;
  for (int parts = dice.between(0, 3), part = 0; part < parts; ++part) {
    if (part > 0 && dice.percent(25)) text += " ~";
    text += fmt::format(" {}{}", dice.pick({"S", "A", "B", "\"a\"", "\"b\"", "\"c\""}),
                        dice.pick({"", "", "", "", "?"}));
  }
  if (!text.empty() && dice.percent(15)) text += dice.pick({" %not \"a\"", " %not \"b\" \"c\""});
  return text;
}

TEST_CASE("The sentences that are listed or drawn are those that brute force accepts") {
  const Recipe recipes[] = {{.conditions = 50},
                            {.most_symbols = 2, .tokens = "a", .words = 40, .partitions = 40},
                            {.most_symbols = 3, .repetition = 30, .groups = 20, .combine = 40},
                            {.most_parts = 2, .conditions = 20, .preference = true},
                            {.conditions = 20, .inheritance = true, .late_conditions = 40}};
  std::uint32_t first_seed = 2'000'000;
  for (const Recipe& recipe : recipes) {
    const auto [sentences, with_refusals] = survey_models(recipe, first_seed += 1000, 40);
    CHECK(sentences >= 40);
    CHECK(with_refusals >= 2);
  }
}

TEST_CASE("A sentence is listed if some choice of its gaps is accepted") {
  std::size_t with_closed_gap = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    test::Dice dice(seed);
    std::string source = dice.pick({"", "left \"a\"; nonassoc \"b\";\n"});
    for (const char* symbol : {"S", "A", "B"}) {
      source += fmt::format("{} ->{} |{} | {};\n", symbol, random_alternative(dice), random_alternative(dice),
                            dice.pick({"\"a\"", "\"b\"", "\"c\""}));
    }
    source += "All -> \"a\" \"b\" \"c\"; start S, All;\n";
    INFO(source);
    Subject subject(source);
    const auto wanted = filter_all(source, [&](const Sentence& letters) {
      return *subject.accepts(spelled(letters)) || *subject.accepts(spelled(letters, ~0U));
    });
    for (const std::string& text : check_list(subject, {}, *wanted)) {
      REQUIRE(*subject.accepts(text));
      const bool has_all_spaces = text == spelled(letters_of(text));
      REQUIRE(has_all_spaces == *subject.accepts(spelled(letters_of(text))));
      with_closed_gap += has_all_spaces ? 0 : 1;
    }
  }
  CHECK(with_closed_gap >= 50);
}

TEST_CASE("The sentences that violate a principle are those that only it rejects") {
  std::size_t sentences = 0;
  for (std::uint32_t seed = 3'000'000; seed < 3'000'060; ++seed) {
    test::Dice dice(seed);
    std::string source = source_of(
        random_model({.conditions = 55, .inheritance = seed % 3 == 0, .late_conditions = 40}, dice));
    for (std::size_t place = 0; (place = source.find("require ", place)) != std::string::npos; ++place) {
      if (dice.percent(70)) source.insert(place + std::string_view("require ").size(), "p: ");
    }
    source += declarations_for(source) + "principle p;\n";
    INFO(source);
    Subject strict(source);
    Subject lax(source);
    lax.engine.set(lax.compiled.tables.principles.front().off, Value::boolean(true));
    const auto wanted = filter_all(source, [&](const Sentence& letters) -> std::optional<bool> {
      const std::optional<bool> with = strict.accepts(spelled(letters));
      const std::optional<bool> without = lax.accepts(spelled(letters));
      return with && without ? std::optional(!*with && *without) : std::nullopt;
    });
    if (wanted)
      sentences += check_list(strict, {.limits = small_limits, .violating = PrincipleId(0)}, *wanted).size();
  }
  CHECK(sentences >= 50);
}

}  // namespace
}  // namespace agw::oracle
