#include "agw/detail/parse/incremental.hpp"

#include <algorithm>

#include "agw/limit_scope.hpp"
#include "runtime/engine/chart/expected.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/parse/acceptance.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/growing_text.hpp"
#include "runtime/parse/incremental_chart.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {

/// The chart holds the first tokens, as far as they are viable. There is an error if it lacks some.
class IncrementalParser::Prefix {
 public:
  Prefix(const Tables& grammar, const Evaluator& evaluator, const Context& settings, bool forest,
         std::optional<Error> fault, std::stop_token stop)
      : tables(grammar),
        context(settings),
        failure(grammar),
        chart(grammar, evaluator, context, failure, forest),
        error(std::move(fault)),
        evaluator_(evaluator),
        stop_(std::move(stop)),
        records_forest_(forest),
        gap_(Scanner(grammar.scanner, " ").next().kind == Token::end_of_input ? " " : "") {
    context.input = &text.input();
    if (!error) error = limited([&] { chart.begin(); });
    is_faulty_ = error.has_value();
  }

  void feed(std::string_view piece, bool adjacent);
  void cut(std::size_t token_count, std::size_t text_size);
  Outcome finish();

  const Tables& tables;
  Context context;
  GrowingText text;
  FurthestFailure failure;
  IncrementalChart chart;
  std::vector<Token> tokens;
  std::optional<Error> error;

 private:
  void take(const Token& token, std::size_t next_offset);
  void take_from(std::size_t first);
  Error rejection(const Recognition& run) const;

  /// Runs `work` under the limits, and gives the error, at `place_`, if it reaches one.
  template <class Work>
  std::optional<Error> limited(const Work& work) {
    LimitScope scope(context.limits, stop_);
    try {
      scope.check();
      work();
      return std::nullopt;
    } catch (const LimitReached& limit) {
      return error_at(ErrorKind::limit, text.input(), place_,
                      limit.option.empty() ? limit.message : chart.describe(limit));
    }
  }

  const Evaluator& evaluator_;
  std::stop_token stop_;
  Extent place_;
  bool is_faulty_ = false;  ///< The error was there before any token.
  bool records_forest_;
  std::string_view gap_;  ///< Between two pieces.
};

void IncrementalParser::Prefix::feed(std::string_view piece, bool adjacent) {
  const std::size_t first = tokens.size();
  const std::size_t old_size = text.size();
  const std::string spaced = std::string(old_size == 0 || adjacent ? "" : gap_).append(piece);
  const std::size_t base = old_size + spaced.size() - piece.size();
  Scanner scanner(tables.scanner, piece);
  for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next())
    tokens.push_back({base + token.begin, base + token.end, token.kind, token.word});
  if (tokens.size() == first) return;

  text.append(spaced);
  // An extern function may keep its arguments.
  if (context.externs != nullptr) text.lend();
  try {
    if (!error) take_from(first);
  } catch (...) {
    cut(first, old_size);
    throw;
  }
}

void IncrementalParser::Prefix::take_from(std::size_t first) {
  place_ = {tokens[first].begin, tokens[first].end};
  std::optional<Error> limit = limited([&] {
    for (std::size_t index = first; index < tokens.size() && !error; ++index)
      take(tokens[index], index + 1 < tokens.size() ? tokens[index + 1].begin : text.size());
  });
  if (limit) error = std::move(limit);
}

void IncrementalParser::Prefix::take(const Token& token, std::size_t next_offset) {
  place_ = {token.begin, token.end};
  require_input_bytes(token.end, context.limits.input_bytes);
  if (chart.push(token, next_offset)) return;
  // What the chart expects is what may follow at once.
  Recognition run{.token = token, .expected = chart.expected()};
  run.fits_if_touching = chart.size() > 0 && breaks_touching(tables, tokens[chart.size() - 1].end, token) &&
                         is_expected(tables, token.kind, run.expected);
  error =
      failure.found() ? condition_error(text.input(), run, failure) : syntax_error(tables, text.input(), run);
}

void IncrementalParser::Prefix::cut(std::size_t token_count, std::size_t text_size) {
  if (token_count <= chart.size() && !is_faulty_) error.reset();
  while (chart.size() > token_count) chart.pop();
  tokens.resize(token_count);
  text.cut(text_size);
}

Error IncrementalParser::Prefix::rejection(const Recognition& run) const {
  const bool could_end = std::ranges::count(run.expected, SymbolId()) > 0;
  return could_end ? condition_error(text.input(), run, failure) : syntax_error(tables, text.input(), run);
}

Outcome IncrementalParser::Prefix::finish() {
  if (error) return {.errors = {*error}};
  text.lend();
  const auto forest = std::make_shared<Forest>();
  Recognition run;
  place_ = {text.size(), text.size()};
  if (const auto limit = limited([&] { run = chart.finish(text.size(), *forest); }))
    return {.errors = {*limit}};

  Outcome outcome{.statistics = run.statistics};
  if (run.readings.empty()) outcome.errors.push_back(rejection(run));
  accept_readings(tables, std::move(run.readings), forest.get(), outcome);
  if (records_forest_ && outcome.accepted()) {
    attach_labeller(*forest, tables, evaluator_, context);
    outcome.forest = forest;
  }
  return outcome;
}

IncrementalParser::IncrementalParser(const Tables& tables, const Evaluator& evaluator, const Context& context,
                                     bool forest, std::optional<Error> fault, std::stop_token stop)
    : prefix_(
          std::make_unique<Prefix>(tables, evaluator, context, forest, std::move(fault), std::move(stop))) {}
IncrementalParser::IncrementalParser(IncrementalParser&&) noexcept = default;
IncrementalParser& IncrementalParser::operator=(IncrementalParser&&) noexcept = default;
IncrementalParser::~IncrementalParser() = default;

bool IncrementalParser::feed(std::string_view text) {
  prefix_->feed(text, false);
  return viable();
}

bool IncrementalParser::feed_adjacent(std::string_view text) {
  prefix_->feed(text, true);
  return viable();
}

void IncrementalParser::undo(std::size_t tokens) {
  if (tokens == 0) return;
  const std::size_t kept = size() - std::min(tokens, size());
  prefix_->cut(kept, kept == 0 ? 0 : prefix_->tokens[kept - 1].end);
}

bool IncrementalParser::allows(std::string_view text) {
  const std::size_t token_count = size();
  const std::size_t text_size = prefix_->text.size();
  const bool fits = feed(text);
  prefix_->cut(token_count, text_size);
  return fits;
}

bool IncrementalParser::viable() const {
  return !prefix_->error;
}

const std::optional<Error>& IncrementalParser::error() const {
  return prefix_->error;
}

std::vector<std::string> IncrementalParser::expected() const {
  return viable() ? expected_names(prefix_->tables, prefix_->chart.expected()) : std::vector<std::string>();
}

std::vector<SymbolId> IncrementalParser::expected_terminals() const {
  if (!viable()) return {};
  std::vector<SymbolId> terminals = prefix_->chart.expected();
  std::erase(terminals, SymbolId());
  std::ranges::sort(terminals);
  terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
  return terminals;
}

bool IncrementalParser::can_end() const {
  return viable() && std::ranges::count(prefix_->chart.expected(), SymbolId()) > 0;
}

std::size_t IncrementalParser::size() const {
  return prefix_->tokens.size();
}

std::size_t IncrementalParser::viable_size() const {
  return prefix_->chart.size();
}

std::string_view IncrementalParser::text() const {
  return prefix_->text.input().view();
}

Outcome IncrementalParser::outcome() {
  return prefix_->finish();
}

Input IncrementalParser::input() {
  prefix_->text.lend();
  return prefix_->text.input();
}

const Tables& IncrementalParser::tables() const {
  return prefix_->tables;
}

}  // namespace agw::detail
