#include "tests/whole/oracle/surveys/long_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tests/support/agreement.hpp"

namespace agw::oracle {
namespace {

/// In the rules, `#` stands for the suffix of names, and `@` for the sum of the attributes of `s`.
struct Framing {
  std::string_view rules;
  Sentence before;   ///< Each sentence.
  Sentence after;    ///< Each sentence.
  Sentence closing;  ///< At the end, once for each sentence.
};

const std::vector<Framing> frames{
    {R"(Top# -> t:Top# s:S# ";" { h# = (3 * t.h# + @) % 7; } | { h# = 0; };)", "", ";"},
    {R"(Top# -> s:S# ";" t:Top# { h# = (3 * t.h# + @) % 7; } | { h# = 0; };)", "", ";"},
    {R"(Top# -> t:Top# s:S# { h# = (3 * t.h# + @) % 7; } | s:S# { h# = @ % 7; };)"},
    {R"(Top# -> "[" s:S# t:Top# "]" { h# = (3 * t.h# + @) % 7; } | { h# = 0; };)", "[", "", "]"},
    {R"(syn k#: int on Item#; Item# -> s:S# ";" { k# = @ % 3; };
        Top# -> items:Item#+ { h# = sum(items.k#); };)",
     "", ";"}};

std::string replaced(std::string_view text, char mark, const std::string& replacement) {
  std::string result;
  for (const char letter : text) result += letter == mark ? replacement : std::string{letter};
  return result;
}

std::string random_precedence(test::Dice& dice) {
  std::string text;
  for (const char token : std::string_view(dice.percent(40) ? "abcd" : ""))
    text += fmt::format("{} \"{}\";\n", dice.pick({"left", "left", "right", "nonassoc"}), token);
  return text;
}

Sentence with_slip(Sentence input, test::Dice& dice) {
  if (input.empty()) return "a";
  const char other = input[dice.below(input.size())];
  return input.replace(dice.below(input.size()), dice.below(2), dice.below(2), other);
}

/// Very ambiguous inputs, which take long and never leave the chart, reach these.
constexpr Limits modest_limits{.readings = 100, .derivations = 600};

void note_features(const test::Parse& parse, std::map<std::string, int>& seen) {
  const Statistics& statistics = parse.statistics;
  std::uint64_t crossings = 0;
  for (const Conflict& conflict : statistics.conflicts) crossings += conflict.count;
  const bool crossed_often = crossings >= 5 && statistics.stack_tokens < statistics.tokens;
  const auto fails = [&](ErrorKind kind) { return !parse.accepted() && parse.errors.front().kind == kind; };
  seen["accepted"] += parse.accepted();
  seen["ambiguous"] += parse.accepted() && parse.count != "1";
  seen["syntax error"] += fails(ErrorKind::syntax);
  seen["condition error"] += fails(ErrorKind::condition);
  seen["all on the stack"] += statistics.tokens >= 30 && statistics.stack_tokens == statistics.tokens;
  seen["crossed often"] += crossed_often;
  seen["crossed often to one tree"] += crossed_often && parse.count == "1";
}

}  // namespace

FramedGrammar::FramedGrammar(Model model, const std::string& suffix, test::Dice& dice)
    : model_(std::move(model)), frame_(dice.below(frames.size())) {
  std::string sum = "(1";
  for (const int index : model_.results()) {
    if (!model_.attributes[index].rational) sum += " + s." + attribute_name(index) + '#';
  }
  const std::string rules = "syn h#: int on Top#;\n" + replaced(frames[frame_].rules, '@', sum + ')');
  source_ = replaced(rules, '#', suffix) + '\n' + source_of(model_, suffix);
}

Sentence FramedGrammar::join(const std::vector<Sentence>& sentences, test::Dice& dice) const {
  const Framing& frame = frames[frame_];
  Sentence opened;
  Sentence closed;
  while (opened.size() < 80 && closed.size() < 60) {
    opened += frame.before + dice.pick(sentences) + frame.after;
    closed += frame.closing;
    if (dice.percent(2)) break;
  }
  return opened + closed;
}

std::vector<Sentence> FramedGrammar::long_inputs(test::Dice& dice) const {
  const std::string source = source_of(model_);
  test::GrammarParser judge(source + declarations_for(source), test::chart_engines().front());
  std::vector<Sentence> derived;
  std::vector<Sentence> accepted;
  for (int tries = 0; tries < 20; ++tries) {
    const std::optional<Sentence> sentence = random_derivation(model_, 2 + tries, dice);
    if (!sentence || sentence->size() > 25) continue;
    derived.push_back(*sentence);
    if (judge.parse(text_of(*sentence), {.limits = modest_limits}).accepted()) accepted.push_back(*sentence);
  }
  if (accepted.empty()) return derived.empty() ? derived : std::vector{join(derived, dice)};
  return {join(accepted, dice), join(accepted, dice), join(derived, dice),
          with_slip(join(accepted, dice), dice)};
}

void examine_long_inputs(const Recipe& recipe, test::Dice& dice, Survey& found) {
  const FramedGrammar framed(random_model(recipe, dice), "", dice);
  const std::string source = framed.source() + random_precedence(dice) + declarations_for(framed.source());
  std::string text;
  try {
    test::AllEngines parser(source);
    for (const Sentence& input : framed.long_inputs(dice)) {
      text = text_of(input);
      const bool too_hard = parser.parse(text, {.limits = modest_limits}).reached_limit();
      ++found.seen["inputs"];
      found.seen["too hard"] += too_hard;
      if (too_hard) continue;
      note_features(parser.parse(text, {.limits = modest_limits, .forest = true, .conflicts = true}, 2),
                    found.seen);
    }
  } catch (const std::exception& problem) {
    found.disagree(fmt::format("{}on \"{}\"\n{}", source, text, problem.what()));
  }
}

Survey survey_long_inputs(const Recipe& recipe, std::uint32_t first_seed, int grammars) {
  Survey found;
  for (int index = 0; index < grammars; ++index) {
    test::Dice dice(first_seed + index);
    examine_long_inputs(recipe, dice, found);
  }
  return found;
}

}  // namespace agw::oracle
