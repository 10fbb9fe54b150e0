// Compares the scanner with a matcher that knows no automata, on random sets of tokens.
#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <random>
#include <set>

#include "tests/compiler/back/scanner/token_lists.hpp"
#include "tests/compiler/back/scanner/token_set.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/trials.hpp"

using namespace agw;
using namespace agw::compiler;

namespace {

/// Indices into `letters`. The first four are word characters, and `é` and `É` differ only in case.
using Text = std::vector<std::size_t>;
const std::vector<std::string> letters{"a", "é", "É", "漢", "-", "😀", "\n"};
constexpr std::size_t line_end = 6;

using Ends = std::set<std::size_t>;

/// A pattern's source, and where its matches end given where they start.
struct Expression {
  std::string source;
  std::function<Ends(const Text&, const Ends&)> advance;
};

std::string spell(const Text& text, std::size_t begin = 0, std::size_t end = SIZE_MAX) {
  std::string spelled;
  for (; begin < std::min(end, text.size()); ++begin) spelled += letters[text[begin]];
  return spelled;
}

Expression one_of(std::string source, std::set<std::size_t> members) {
  return {source, [=](const Text& text, const Ends& starts) {
            Ends ends;
            for (const std::size_t start : starts) {
              if (start < text.size() && members.contains(text[start])) ends.insert(start + 1);
            }
            return ends;
          }};
}

Expression sequence(Expression a, Expression b) {
  return {a.source + b.source,
          [=](const Text& text, const Ends& starts) { return b.advance(text, a.advance(text, starts)); }};
}

Expression choice(Expression a, Expression b) {
  return {"(" + a.source + "|" + b.source + ")", [=](const Text& text, const Ends& starts) {
            Ends ends = a.advance(text, starts);
            ends.merge(b.advance(text, starts));
            return ends;
          }};
}

Expression repetition(Expression body, std::string quantifier, std::size_t minimum, std::size_t maximum) {
  return {"(" + body.source + ")" + quantifier, [=](const Text& text, Ends current) {
            for (std::size_t round = 0; round < minimum; ++round) current = body.advance(text, current);
            Ends ends = current;
            for (std::size_t round = minimum; round < maximum && !current.empty(); ++round) {
              current = body.advance(text, current);
              std::erase_if(current, [&](std::size_t end) { return !ends.insert(end).second; });
            }
            return ends;
          }};
}

/// `body*?rest` under the flag `l`. An end counts unless the rest has matched by then from an earlier place.
Expression lazily(Expression body, Expression rest) {
  const Expression rounds = repetition(body, "*", 0, SIZE_MAX);
  return {"(" + rounds.source + "?" + rest.source + "){1}", [=](const Text& text, const Ends& starts) {
            Ends ends;
            for (const std::size_t start : starts) {
              std::size_t first_end = SIZE_MAX;
              for (const std::size_t place : rounds.advance(text, {start})) {
                const Ends own = rest.advance(text, {place});
                ends.insert(own.begin(), own.lower_bound(first_end));
                if (!own.empty()) first_end = std::min(first_end, *own.begin());
              }
            }
            return ends;
          }};
}

Expression anchored(Expression rest) {
  return {"^" + rest.source, [=](const Text& text, Ends starts) {
            std::erase_if(starts,
                          [&](std::size_t start) { return start > 0 && text[start - 1] != line_end; });
            return rest.advance(text, starts);
          }};
}

/// Stands for a syntax: it allows some terminals after each number of tokens.
class ArbitraryContext : public SyntaxContext {
 public:
  explicit ArbitraryContext(const ScannerTables& tables) : tables_(tables) {}

  static bool allows_any(const std::vector<SymbolId>& terminals, std::size_t count) {
    return std::ranges::any_of(terminals,
                               [&](SymbolId terminal) { return (terminal.index + count / 5) % 3 == 0; });
  }
  bool allows(std::span<const Token> tokens) override {
    return allows_any(tables_.kinds[tokens[0].kind], count_);
  }
  void take(const Token&) override { ++count_; }

 private:
  const ScannerTables& tables_;
  std::size_t count_ = 0;
};

class RandomTokens : public TokenSet {
 public:
  explicit RandomTokens(unsigned seed) : random_(seed) {
    grammar.default_skip = false;
    grammar.ignore_case = below(2);
    grammar.whole_words = below(2);
    grammar.contextual = below(3) == 0;
    for (std::size_t count = below(4); count > 0; --count) add_pattern();
    for (std::size_t count = below(6); count > 0; --count) {
      Text word = text(1 + below(3));
      std::ranges::replace(word, line_end, 0);
      const bool listed = below(3) == 0;
      const SymbolId terminal = listed ? lexicon("W" + spell(word), {spell(word)})
                                       : add(SymbolKind::literal, "L" + spell(word), spell(word));
      words_.push_back({word, terminal, listed || grammar.whole_words});
      if (listed || below(3) != 0) continue;
      words_.back().excluded = expression(0, false);
      grammar.symbols[terminal].scan_rules = {{.excluded = {words_.back().excluded->source}}};
    }
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }

  /// Few distinct letters make long runs, and so long backtracking.
  Text text(std::size_t length) {
    const std::size_t variety = 1 + below(letters.size());
    Text result(length);
    for (std::size_t& letter : result) letter = below(below(8) == 0 ? letters.size() : variety);
    return result;
  }

  std::string expected(const Text& text) const {
    std::string shown;
    std::size_t count = 0;
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
      const Matches found = matches(text, begin);
      if (found.empty()) {
        for (end = begin + 1; inside_word(text, end);) ++end;
        shown += show({}, spell(text, begin, end));
        ++count;
        continue;
      }
      const auto allowed = std::find_if(found.rbegin(), found.rend(), [&](const auto& match) {
        return match.first.second == Rank::skip || ArbitraryContext::allows_any(match.second, count);
      });
      const auto& [key, terminals] =
          grammar.contextual && allowed != found.rend() ? *allowed : *found.rbegin();
      end = key.first;
      if (key.second == Rank::skip) continue;
      shown += show(terminals, spell(text, begin, end));
      ++count;
    }
    return shown;
  }

 private:
  enum class Rank { skip, pattern, word };
  using Matches = std::map<std::pair<std::size_t, Rank>, std::vector<SymbolId>>;

  struct Rule {
    Expression expression;
    bool lazy;
    SymbolId terminal;
    std::optional<Expression> excluded;
  };

  struct Word {
    Text text;
    SymbolId terminal;
    bool whole;
    std::optional<Expression> excluded;
  };

  Expression expression(int depth, bool may_be_lazy) {
    static const Expression atoms[] = {one_of("a", {0}),
                                       one_of("é", {1}),
                                       one_of("😀", {5}),
                                       one_of("[^a]", {1, 2, 3, 4, 5, 6}),
                                       one_of("[\\w--[a-é&&[^É]]]", {2, 3}),
                                       one_of("\\p{Han}", {3}),
                                       one_of("[a-é]", {0, 1, 2}),
                                       one_of("[-漢]", {3, 4}),
                                       one_of(".", {0, 1, 2, 3, 4, 5})};
    if (depth == 0) return atoms[below(std::size(atoms))];
    const Expression first = expression(below(depth), may_be_lazy);
    const std::size_t form = below(may_be_lazy ? 13 : 9);
    if (form >= 9) return lazily(first, expression(depth - 1, true));
    if (form < 3) return sequence(first, expression(depth - 1, may_be_lazy));
    if (form < 5) return choice(first, expression(depth - 1, may_be_lazy));
    if (form == 5) return sequence(repetition(first, "*", 0, SIZE_MAX), expression(0, false));
    if (form == 6) return repetition(first, "{0,2}", 0, 2);
    return form == 7 ? repetition(first, "+", 1, SIZE_MAX) : repetition(first, "{2,}", 2, SIZE_MAX);
  }

  void add_pattern() {
    const bool is_local = below(3) == 0;
    Rule rule{expression(is_local ? 3 : 4, is_local), !is_local && below(4) == 0};
    if (rule.expression.advance({}, {0}).contains(0)) return;
    if (!rule.lazy && below(5) == 0)
      rule.expression = choice(anchored(rule.expression), expression(0, false));
    if (below(4) == 0) rule.excluded = expression(0, false);
    const std::string source = "(" + rule.expression.source + (rule.lazy ? "){1}?" : ")");
    ScanRule written{source, is_local ? "l" : "", {FileId(0), 0, 1}};
    if (rule.excluded) written.excluded = {rule.excluded->source};
    if (below(4) == 0) {
      grammar.skips.push_back(written);
    } else {
      rule.terminal = add(SymbolKind::pattern, source, source);
      grammar.symbols[rule.terminal].scan_rules = {written};
    }
    rules_.push_back(rule);
  }

  static bool inside_word(const Text& text, std::size_t index) {
    return index > 0 && index < text.size() && text[index - 1] < 4 && text[index] < 4;
  }

  static bool is_excluded(const std::optional<Expression>& excluded, const Text& text, std::size_t end) {
    return excluded && !excluded->advance(text, {end}).empty();
  }

  Matches matches(const Text& text, std::size_t begin) const {
    Matches found;
    for (const Rule& rule : rules_) {
      for (const std::size_t end : rule.expression.advance(text, {begin})) {
        if (!is_excluded(rule.excluded, text, end))
          found[{end, rule.terminal ? Rank::pattern : Rank::skip}].push_back(rule.terminal);
        if (rule.lazy) break;
      }
    }
    const auto same = [&](std::size_t a, std::size_t b) {
      return a == b || (grammar.ignore_case && a * b == 2);
    };
    for (const Word& word : words_) {
      const std::size_t end = begin + word.text.size();
      if (end > text.size() || !std::equal(word.text.begin(), word.text.end(), &text[begin], same)) continue;
      if (word.whole && (inside_word(text, begin) || inside_word(text, end))) continue;
      if (!is_excluded(word.excluded, text, end)) found[{end, Rank::word}].push_back(word.terminal);
    }
    return found;
  }

  std::mt19937 random_;
  std::vector<Rule> rules_;
  std::vector<Word> words_;
};

/// The number of states that some text tells apart, by Moore's (1956) refinement.
std::size_t count_distinguishable_states(const ScanMode& mode) {
  std::vector<std::vector<std::uint32_t>> rows;
  std::vector<std::uint32_t> row(256);
  auto change = mode.changes.begin();
  for (const ScanState& state : mode.states) {
    for (const auto end = change + state.change_count; change != end; ++change) {
      std::fill(row.begin() + change->first, row.begin() + change->last + 1, change->target);
    }
    rows.push_back(row);
  }

  std::vector<std::uint32_t> blocks(rows.size());
  for (std::size_t count = 0;;) {
    std::map<std::u32string, std::uint32_t> numbers;
    std::vector<std::uint32_t> refined;
    for (std::size_t state = 0; state < rows.size(); ++state) {
      const ScanOutcome outcome = mode.states[state].outcome;
      std::u32string signature{outcome.literals, outcome.patterns};
      for (const std::uint32_t target : rows[state]) signature.push_back(blocks[target]);
      refined.push_back(numbers.emplace(signature, numbers.size()).first->second);
    }
    if (std::exchange(count, numbers.size()) == numbers.size()) return count;
    blocks = refined;
  }
}

}  // namespace

TEST_CASE("random token sets scan as the definition says") {
  for (unsigned seed = 0; seed < test::scaled_trials(600U); ++seed) {
    RandomTokens tokens(seed);
    const ScannerTables tables = tokens.build();
    CAPTURE(seed);
    REQUIRE(tokens.diagnostics.error_count() == 0);
    for (const std::size_t length : {1, 3, 6, 12, 12, 50}) {
      const Text text = tokens.text(length);
      ArbitraryContext context(tables);
      REQUIRE(tokens.scan(tables, spell(text), tables.contextual ? &context : nullptr) ==
              tokens.expected(text));
    }
  }
}

TEST_CASE("the automaton is minimal") {
  for (unsigned seed = 0; seed < test::scaled_trials(100U); ++seed) {
    RandomTokens tokens(seed);
    tokens.literal("né");
    if (seed % 50 == 0) tokens.token("ID", "\\p{L}\\w*");
    const ScannerTables tables = tokens.build();
    CAPTURE(seed);
    REQUIRE(count_distinguishable_states(tables.modes[0]) == tables.modes[0].states.size());
  }
}

TEST_CASE("random token sets cut a long text in batches as they do byte by byte") {
  for (unsigned seed = 0; seed < test::scaled_trials(150U); ++seed) {
    RandomTokens tokens(seed);
    // Without these, few sets would leave enough plain tokens for a batch.
    tokens.token("DIGITS", "[0-9]+");
    tokens.skip(" +");
    const ScannerTables tables = tokens.build();
    std::string text;
    while (text.size() < 6000) {
      text += spell(tokens.text(1 + tokens.below(4)));
      for (std::size_t count = tokens.below(20); count > 0; --count) text += count % 3 == 0 ? "7 " : " 42";
    }
    CAPTURE(seed);
    REQUIRE(tokens_of(Scanner(tables, text)) == tokens_by_general_path(Scanner(tables, text)));
  }
}
