// Recovery, on a random grammar with guards, `%error`, modes, layout and failing equations, and on any text.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "agw/syntax_tree.hpp"
#include "runtime/command/report/report.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/engines.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/targets.hpp"

namespace agw::fuzz {
namespace {

struct Features {
  bool guards = false;
  bool error = false;
  bool layout = false;
  bool modes = false;
  bool inherits = false;

  /// Whether a text with spaces between any tokens is read as just those tokens.
  bool can_spell_out() const { return !guards && !layout && !modes; }
};

/// A text for each token.
const std::map<std::string, std::string, std::less<>> spellings{
    {"\"a\"", "a"}, {"\"b\"", "b"}, {"\"c\"", "c"}, {"\"(\"", "("},
    {"\")\"", ")"}, {"\";\"", ";"}, {"N", "1"}};

std::string random_alternative(const Features& features, test::Dice& dice) {
  std::vector<std::string> parts{"\"a\"", "\"b\"", "\"a\"",         "N",     "S", "A", "B",
                                 "A*",    "B?",    "\"(\" S \")\"", "Number"};
  if (features.guards)
    parts.insert(parts.end(), {"\"a\" ~ \"b\"", "(%not \"a\")", "(%not \";\" N)", "\"a\" ~ A"});
  if (features.error) parts.insert(parts.end(), {"%error", "\"(\" A* %error"});
  if (features.layout) parts.insert(parts.end(), {"NL", "NL IN A+ OUT"});
  if (features.modes) parts.insert(parts.end(), {"OPEN TEXT? CLOSE"});
  std::string text;
  for (int count = dice.between(1, 3); count > 0; --count) text += dice.pick(parts) + ' ';
  return text + dice.pick<std::string>({"", "", "", "{ require self.v != 1 else \"one\"; }", "{ w = 2; }",
                                        "{ w = len(self.text) % 2; require self.w < 1; }"});
}

/// Each symbol has a plain alternative, so the language is not empty.
std::string random_grammar(const Features& features, test::Dice& dice) {
  std::string text = R"(
    token N = /[0-9]/;
    syn v: int = 0 combine max on Top, S, A, B, Number;
    syn w: int = 0 combine max on Top, S, A, B, Number;
    Number -> N { v = 2 / int(N.text); w = 1; };
  )";
  text += features.layout ? "Top -> (S \";\" NL?)*; layout NL IN OUT except \"(\" \")\";\n"
                          : "Top -> (S \";\")*;\n";
  if (features.modes) {
    text +=
        "token OPEN = \"<\" push inner; token TEXT = /[^>;]+/ in inner; token CLOSE = \">\" in inner "
        "pop;\n";
  }
  if (features.inherits)
    text += "inh d: int = 1 on Top, S, A, B; A -> \"b\" N { require self.d < int(N.text); };\n";
  for (const char* symbol : {"S", "A", "B"}) {
    text += fmt::format("{} -> \"c\"", symbol);
    for (int count = dice.between(1, 3); count > 0; --count)
      text += " | " + random_alternative(features, dice);
    text += ";\n";
  }
  return text;
}

/// A long sound stretch takes the parse past its checkpoints.
std::string random_text(test::Dice& dice, bool is_long) {
  std::string text;
  for (int stretches = is_long ? 2 : 1; stretches > 0; --stretches) {
    for (int count = is_long ? dice.between(1020, 1100) : 0; count > 0; --count) text += "c;";
    for (int count = dice.below(10); count > 0; --count) {
      text += dice.pick({"a", "b", "c", "c;", ";", "(", ")", "0", "2", "$", "<", ">", "\n", "\n  ", "\n "});
      if (dice.percent(60)) text += ' ';
    }
  }
  return text;
}

constexpr Limits modest_limits{.readings = 200, .derivations = 3000};

/// One engine's answer.
struct Mended {
  std::string text;      ///< Put together from the tree.
  std::string sentence;  ///< The tokens that were parsed. Empty if `%error` has matched.
  std::size_t edits = 0;
  std::string report;  ///< The errors, the partial readings and the tree.
};

Mended describe(const test::Parse& parse, const Tables& tables, const std::string& text) {
  Mended mended;
  for (const Error& error : parse.errors)
    mended.report +=
        fmt::format("{}-{}: {} ({})\n", error.offset, error.end_offset, error.message, error.note);
  for (const std::vector<Value>& reading : parse.partial)
    detail::write_reading(mended.report, tables, parse.start, reading);

  const SyntaxTree tree = SyntaxTrees(parse.forest, tables, Input(text)).front();
  for (const SyntaxNode node : tree.root().preorder()) {
    mended.report += fmt::format(" {}@{}", node.symbol(), node.offset());
    if (!node.is_token()) continue;
    mended.text.append(node.before()).append(node.text());
    const bool is_deleted = node.parent()->is_error();
    mended.edits += is_deleted || node.is_missing() ? 1 : 0;
    if (const auto spelling = spellings.find(node.symbol()); !is_deleted && spelling != spellings.end())
      mended.sentence += spelling->second + ' ';
  }
  mended.text += tree.after();
  return mended;
}

/// Where the syntax of the text ends, by a parse without recovery.
std::size_t syntax_end(test::GrammarParser& parser, const std::string& text) {
  const test::Parse parse = parser.parse(text, {.limits = modest_limits, .diagnose = false});
  const bool stops = !parse.accepted() && parse.errors.front().kind <= ErrorKind::syntax;
  return stops ? parse.errors.front().offset : SIZE_MAX;
}

/// For a text with one error, that was mended with several tokens.
void check_no_single_edit_would_do(test::GrammarParser& parser, const std::string& text, const Error& error) {
  const std::string before = text.substr(0, error.offset) + ' ';
  for (const auto& [name, spelling] : spellings) {
    const std::string longer = before + spelling + ' ';
    require(syntax_end(parser, longer + text.substr(error.offset)) <= longer.size(),
            "no shorter insertion fits", name);
  }
  if (error.offset == text.size()) return;
  const std::size_t next = std::min(text.find_first_not_of(" \n", error.end_offset), text.size());
  require(syntax_end(parser, before + text.substr(next)) <= before.size(), "no shorter deletion fits");
}

/// False if a limit has left it unchecked.
bool check_text(std::vector<std::unique_ptr<test::GrammarParser>>& parsers, const Features& features,
                const std::string& text) {
  test::GrammarParser& first = *parsers.front();
  const test::Parse plain = first.parse(text, {.limits = modest_limits});
  std::vector<test::Parse> parses;
  for (const auto& parser : parsers) {
    parses.push_back(parser->parse(text, {.limits = modest_limits, .syntax_tree = true, .recover = true}));
    if (parses.back().reached_limit() || plain.reached_limit()) return false;
    require(parses.back().forest != nullptr, "every text gets a tree");
  }
  const test::Parse& parse = parses.front();
  require(parse.readings == plain.readings, "recovery accepts nothing more, and changes no reading");
  require(parse.accepted() == parse.errors.empty() && parse.accepted() == parse.partial.empty(),
          "a rejected text has errors and partial readings");

  const Mended mended = describe(parse, first.tables(), text);
  require(mended.text == text, "the text of the tree is the input", mended.text);
  for (std::size_t index = 1; index < parsers.size(); ++index) {
    const std::string other = describe(parses[index], parsers[index]->tables(), text).report;
    require(other == mended.report, "the engines agree", mended.report + "\n\n" + other);
  }
  if (!features.can_spell_out() || features.error) return true;
  require(syntax_end(first, mended.sentence) == SIZE_MAX, "the mended tokens parse", mended.sentence);
  const auto is_stop = [](const Error& error) { return error.kind <= ErrorKind::syntax; };
  if (mended.edits > 1 && std::ranges::count_if(parse.errors, is_stop) == 1)
    check_no_single_edit_would_do(first, text, *std::ranges::find_if(parse.errors, is_stop));
  return true;
}

}  // namespace

Depth recovery(std::string_view bytes) {
  test::Dice dice(bytes);
  const Features features{dice.percent(30), dice.percent(30), dice.percent(20), dice.percent(15),
                          dice.percent(20)};
  const std::string grammar = random_grammar(features, dice);
  std::vector<std::unique_ptr<test::GrammarParser>> parsers;
  for (const test::EngineChoice& engine : test::all_engines())
    parsers.push_back(std::make_unique<test::GrammarParser>(grammar, engine));

  bool is_checked = false;
  for (int round = 0; round < 12; ++round) {
    const std::string text = random_text(dice, round == 0 && dice.percent(25));
    try {
      is_checked = check_text(parsers, features, text) || is_checked;
    } catch (const std::exception& problem) {
      throw std::runtime_error(fmt::format("{}\n{}\non \"{}\"", problem.what(), grammar, text));
    }
  }
  return is_checked ? Depth::checked : Depth::skipped;
}

}  // namespace agw::fuzz
