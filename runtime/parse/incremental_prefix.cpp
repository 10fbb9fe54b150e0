#include "runtime/parse/incremental_prefix.hpp"

#include <algorithm>

#include "agw/detail/parse/engine.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/engine/chart/expected.hpp"
#include "runtime/engine/context/viable_prefix.hpp"
#include "runtime/engine/evaluate/closings.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/parse/acceptance.hpp"
#include "runtime/parse/rejection.hpp"
#include "runtime/parse/reports.hpp"
#include "runtime/parse/syntax_error.hpp"

namespace agw::detail {
namespace {

bool is_blank_text(std::string_view text) {
  return text.find_first_not_of(" \t\r\n") == text.npos;
}

bool has_no_token(const ScannerTables& tables, std::string_view text, std::uint32_t mode) {
  Scanner scanner(tables, text);
  scanner.start_in(mode);
  return scanner.next().kind == Token::end_of_input;
}

}  // namespace

/// Runs `work` under the limits, and gives the error, at `place_`, if it reaches one.
template <class Work>
std::optional<Error> IncrementalParser::Prefix::limited(const Work& work) {
  LimitScope scope(context.limits, options_.stop);
  try {
    scope.check();
    work();
    return std::nullopt;
  } catch (const LimitReached& limit) {
    return error_at(ErrorKind::limit, text.input(), place_,
                    limit.option.empty() ? limit.message : chart.describe(limit));
  }
}

IncrementalParser::Prefix::Prefix(const Tables& grammar, const Evaluator& evaluator, const Context& settings,
                                  const ParseOptions& options, std::optional<Error> fault)
    : tables(grammar),
      context(settings),
      scan(grammar.scanner, fault ? CloseToken() : close_by(evaluator, context),
           [this] { return follow_syntax(tables, evaluator_, context); }),
      failure(grammar),
      chart(grammar, evaluator, context, failure, options.forest || options.syntax_tree),
      error(std::move(fault)),
      evaluator_(evaluator),
      options_(options) {
  for (std::uint32_t mode = 0; mode < tables.scanner.modes.size(); ++mode)
    skips_spaces_.push_back(has_no_token(tables.scanner, " ", mode));
  context.input = &text.input();
  if (!error) error = limited([&] { chart.begin(); });
  is_faulty_ = error.has_value();
  catch_up();
}

/// What keeps the next piece apart from the text. At the start of a line, a space would be indentation.
std::string_view IncrementalParser::Prefix::gap() const {
  const std::string_view all = text.input().view();
  const std::size_t last = all.find_last_not_of(" \t");
  const bool starts_line = last == all.npos || all[last] == '\n';
  if (all.empty() || (starts_line && !tables.scanner.layout.empty())) return "";
  return skips_spaces_[scan.mode()] ? " " : "";
}

void IncrementalParser::Prefix::feed(const std::string& piece, bool adjacent) {
  const std::size_t old_size = text.size();
  const std::string_view tail = text.input().view(fed.empty() ? 0 : scan.tokens()[fed.back()].end, old_size);
  const bool may_end_in_comment = !is_blank_text(tail) && !tail.ends_with('\n');
  if (piece.empty() || (!may_end_in_comment && !tables.scanner.has_state() && is_blank_text(piece) &&
                        has_no_token(tables.scanner, piece, 0)))
    return;

  const std::string_view space = adjacent ? "" : gap();
  const auto tokens_with = [&](std::string_view before) {
    text.cut(old_size);
    append(before, piece);
    const auto fresh = std::ranges::upper_bound(scan.tokens(), old_size, {}, &Token::end);
    return std::count_if(fresh, scan.tokens().end(), [&](const Token& token) {
      return token.end > token.begin && token.end > old_size + before.size();
    });
  };
  try {
    // A comment that runs to the end of its line would swallow the piece, so that line is ended.
    const auto after_space = tokens_with(space);
    if (!adjacent && may_end_in_comment && tokens_with("\n") <= after_space) tokens_with(space);
    catch_up();
  } catch (...) {
    truncate(old_size);
    throw;
  }
}

void IncrementalParser::Prefix::append(std::string_view gap, std::string_view piece) {
  const std::size_t old_size = text.size();
  text.append(std::string(gap).append(piece));
  // An extern function may keep its arguments.
  if (context.externs != nullptr) text.lend();
  rescan(old_size);
}

void IncrementalParser::Prefix::truncate(std::size_t bytes) {
  if (bytes >= text.size()) return;
  text.cut(bytes);
  rescan(bytes);
  catch_up();
}

/// Brings the tokens up to date, and takes from the chart those that have changed.
void IncrementalParser::Prefix::rescan(std::size_t unchanged) {
  const LimitScope scope(context.limits, options_.stop);
  context.skipped.reset();
  const std::size_t same = scan.update(text.input().view(), unchanged);
  if (same <= chart.size() && !is_faulty_) error.reset();
  keep_in_chart(same);
  if (unchanged < scanned_size_) chart.outdate();
  scanned_size_ = text.size();

  while (!fed.empty() && fed.back() >= same) fed.pop_back();
  const LayoutTables& layout = tables.scanner.layout;
  for (std::size_t index = same; index < scan.tokens().size(); ++index) {
    const Token& token = scan.tokens()[index];
    if (token.end > token.begin || token.kind == layout.newline) fed.push_back(index);
  }
}

void IncrementalParser::Prefix::keep_in_chart(std::size_t tokens) {
  while (chart.size() > tokens) chart.pop();
}

/// Gives the chart the tokens that it lacks, and finds whether the text could end after them.
void IncrementalParser::Prefix::catch_up() {
  const std::vector<Token>& tokens = scan.tokens();
  if (!error && chart.size() < tokens.size()) {
    place_ = {tokens[chart.size()].begin, tokens[chart.size()].end};
    std::optional<Error> limit = limited([&] {
      while (!error && chart.size() < tokens.size()) take(chart.size());
    });
    if (limit) error = std::move(limit);
  }

  can_end = false;
  if (error) return;
  const auto try_end = [&] {
    can_end = take_final_tokens() && std::ranges::count(chart.expected(), SymbolId()) > 0;
  };
  if (scan.final_tokens().empty()) return try_end();
  // A limit here is no fault of the prefix. `finish` reports it.
  limited(try_end);
  keep_in_chart(tokens.size());
}

void IncrementalParser::Prefix::take(std::size_t index) {
  const std::vector<Token>& tokens = scan.tokens();
  const Token& token = tokens[index];
  const bool is_last = index + 1 == tokens.size();
  place_ = {token.begin, token.end};
  require_input_bytes(token.end, context.limits.input_bytes);
  if (is_last && scan.limit()) throw *scan.limit();
  if (chart.push(token, is_last ? text.size() : tokens[index + 1].begin)) return;

  // What the chart expects is what may follow at once.
  Recognition run{.token = token, .expected = chart.expected()};
  run.fits_if_touching = index > 0 && breaks_touching(tables, tokens[index - 1].end, token) &&
                         is_expected(tables, token.kind, run.expected);
  if (failure.found()) {
    error = condition_error(text.input(), run, failure);
  } else if (tables.scanner.has_state()) {
    ScanErrors errors(tables, text.input(), close_by(evaluator_, context),
                      follow_syntax(tables, evaluator_, context).get());
    error = syntax_error(tables, text.input(), run, errors);
  } else {
    error = syntax_error(tables, text.input(), run);
  }
}

/// False if one does not fit. The caller takes them out of the chart again.
bool IncrementalParser::Prefix::take_final_tokens() {
  const std::vector<Token>& tokens = scan.final_tokens();
  try {
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      if (!chart.push(tokens[index], index + 1 < tokens.size() ? tokens[index + 1].begin : text.size()))
        return false;
    }
  } catch (...) {
    keep_in_chart(scan.tokens().size());
    throw;
  }
  return true;
}

Outcome IncrementalParser::Prefix::finish() {
  if (error && (is_faulty_ || error->kind == ErrorKind::limit)) return {.errors = {*error}};
  text.lend();
  if (error) return parse_whole_text();

  const auto forest = std::make_shared<Forest>();
  Recognition run;
  place_ = {text.size(), text.size()};
  std::optional<Error> limit;
  try {
    limit = limited([&] {
      require_input_bytes(text.size(), context.limits.input_bytes);
      if (take_final_tokens()) run = chart.finish(text.size(), options_, *forest);
    });
  } catch (...) {
    keep_in_chart(scan.tokens().size());
    throw;
  }
  keep_in_chart(scan.tokens().size());
  if (limit) return {.errors = {*limit}};
  if (run.readings.empty()) return parse_whole_text();

  Outcome outcome{.statistics = run.statistics, .start = context.start};
  root_readings(run, *forest);
  outcome.readings = take_readings(tables, std::move(run), outcome);
  if (options_.why) outcome.why = Explanation{0};
  if (options_.forest || options_.syntax_tree) {
    attach_labeller(*forest, tables, evaluator_, context);
    outcome.forest = forest;
  }
  if (const std::optional<Error> excess = limited([&] { present_reports(*context.input, outcome); }))
    return {.errors = {*excess}};
  return outcome;
}

/// The cause of a rejection, and its repair, depend on all the text and not only on the viable part.
Outcome IncrementalParser::Prefix::parse_whole_text() {
  Engine engine(tables, evaluator_, context.externs);
  for (const GlobalId global : context.globals.ids()) engine.set(global, context.globals[global]);
  engine.set_start(context.start);
  return engine.parse(text.input(), options_);
}

}  // namespace agw::detail
