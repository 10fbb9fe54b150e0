// A budget or a request to stop ends a parse in whatever phase it is, and leaves the parser as good as new.
#include <thread>

#include "agw/detail/parse/incremental.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/detail/value/strings.hpp"
#include "agw/limit_scope.hpp"
#include "agw/tree_count.hpp"
#include "agw/trees.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/repetition.hpp"
#include "tests/support/run.hpp"

namespace agw::test {
namespace {

/// An engine whose evaluator counts its actions, and asks for a stop at one of them.
class Watched final : public Evaluator {
 public:
  explicit Watched(const std::string& grammar) : compiled(compile_text(grammar)) {}

  bool run(ActionId action, Frame& frame) const override {
    if (++actions == stop_at) source.request_stop();
    return interpreter_.run(action, frame);
  }
  Value initial_value(GlobalId global, Context& context) const override {
    return interpreter_.initial_value(global, context);
  }

  const compiler::Compiled compiled;
  Engine engine{compiled.tables, *this};
  mutable std::uint64_t actions = 0;
  std::uint64_t stop_at = 0;
  std::stop_source source;

 private:
  const compiler::Interpreter interpreter_{compiled.core.program, compiled.actions};
};

struct Scenario {
  std::string phases;
  std::string grammar;
  std::string input;
  ParseOptions options;
};

std::vector<Scenario> scenarios() {
  const std::string runaway = file_text("tests/whole/limits/runaway.ag");
  const std::string levels = file_text("tests/whole/limits/levels.ag");
  const std::string sums = R"(
    syn n: int on L, I;
    L -> I { n = I.n; } | a:L I { n = a.n + I.n; };
    I -> "a" ";" { n = 1; } | "b" ";" { require self.offset < 0; n = 0; } | %error ";" { n = 0; };)";
  const std::string items = times(1000, "a;");
  return {
      {"the stack", sums, items},
      {"the chart", sums, items, {.stack = false}},
      {"readings", runaway, "readings" + times(10, " b"), {.forest = true}},
      {"a late pass", levels, times(1000, "(") + "x" + times(1000, ")")},
      {"a diagnosis, and --why", sums, items + "b;", {.why = true}},
      {"a late diagnosis, and --why", levels, times(500, "(") + "y" + times(500, ")"), {.why = true}},
      {"recovery", sums, items + "a a;" + items},
  };
}

bool same_outcome(const Outcome& left, const Outcome& right) {
  const auto text = [](const Error& error) {
    return error.message + error.note + std::to_string(error.offset);
  };
  const auto cost = [](const Outcome& outcome) { return outcome.why ? outcome.why->cost : std::nullopt; };
  return left.readings == right.readings && left.partial == right.partial && cost(left) == cost(right) &&
         std::ranges::equal(left.errors, right.errors, {}, text, text);
}

void check_stopped(const Outcome& outcome, const std::string& message) {
  REQUIRE(outcome.errors.size() == 1);
  CHECK(outcome.errors.front().kind == ErrorKind::limit);
  CHECK_THAT(outcome.errors.front().message, ContainsSubstring(message));
  CHECK((outcome.readings.empty() && outcome.partial.empty()));
}

}  // namespace

TEST_CASE("any budget of work gives the whole outcome or one limit error, and the same on every try") {
  for (const Scenario& scenario : scenarios()) {
    CAPTURE(scenario.phases);
    Watched parser(scenario.grammar);
    const Input input(scenario.input);
    const Outcome whole = parser.engine.parse(input, scenario.options);

    ParseOptions options = scenario.options;
    int stops = 0;
    for (options.limits.work = 100;; options.limits.work += options.limits.work / 3, ++stops) {
      const Outcome outcome = parser.engine.parse(input, options);
      if (same_outcome(outcome, whole)) break;
      check_stopped(outcome, "--max-work");
      REQUIRE(same_outcome(outcome, Engine(parser.compiled.tables, parser).parse(input, options)));
      REQUIRE(options.limits.work < 1'000'000);
    }
    CHECK(stops > 5);
  }
}

TEST_CASE("a request to stop is heeded within some hundreds of actions, in every phase") {
  for (const Scenario& scenario : scenarios()) {
    CAPTURE(scenario.phases);
    Watched parser(scenario.grammar);
    const Input input(scenario.input);
    const Outcome whole = parser.engine.parse(input, scenario.options);

    constexpr std::uint64_t slack = 600;
    const std::uint64_t total = parser.actions;
    REQUIRE(total > slack);
    for (parser.stop_at = 1; parser.stop_at + slack < total; parser.stop_at += total / 11) {
      parser.actions = 0;
      parser.source = {};
      ParseOptions options = scenario.options;
      options.stop = parser.source.get_token();
      check_stopped(parser.engine.parse(input, options), "the parse was cancelled");
      CHECK(parser.actions < parser.stop_at + slack);
    }
    CHECK(same_outcome(parser.engine.parse(input, scenario.options), whole));
  }
}

TEST_CASE("the steps of many short actions add up, and those of a parameter do not count") {
  Watched parser(R"(
    fun count(n: int): int = if n == 0 then 0 else count(n - 1);
    param slow: int = count(50000);
    syn n: int on L;
    L -> { n = slow; } | a:L "a" { n = count(100 + a.n); };)");
  const Input input(times(100, "a"));
  CHECK(parser.engine.parse(input, {.limits = {.work = 12'000}}).accepted());
  check_stopped(parser.engine.parse(input, {.limits = {.work = 9000}}), "--max-work");
}

TEST_CASE("another thread cancels a parse that would take hours", "[threads]") {
  Watched parser(file_text("tests/whole/limits/runaway.ag"));
  const Input input(GENERATE(as<std::string>(), "steps 99000000000000", "sum 10000"));
  std::stop_source cancel;
  parser.stop_at = 1;
  std::thread canceller([&] {
    while (!parser.source.stop_requested()) std::this_thread::yield();
    cancel.request_stop();
  });
  const Outcome outcome =
      parser.engine.parse(input, {.limits = {.steps = unlimited}, .stop = cancel.get_token()});
  canceller.join();
  check_stopped(outcome, "the parse was cancelled");
  CHECK(parser.engine.parse(Input("depth 3")).accepted());
}

TEST_CASE("an incremental parser has its budget for each call, and goes on after an undo") {
  Watched parser(file_text("tests/whole/limits/runaway.ag"));
  IncrementalParser prefix =
      parser.engine.incremental({.limits = {.work = 2000}, .stop = parser.source.get_token()});
  CHECK(prefix.feed("steps"));
  CHECK_FALSE(prefix.feed("5000"));
  CHECK_THAT(prefix.error()->message, ContainsSubstring("--max-work"));
  for (int round = 0; round < 5; ++round) {
    prefix.undo();
    CHECK(prefix.feed("1000"));
  }
  CHECK(prefix.outcome().accepted());
  parser.source.request_stop();
  check_stopped(prefix.outcome(), "the parse was cancelled");
}

TEST_CASE("under a scope, counting, listing trees and each long operation on values can be stopped") {
  Watched parser("S -> S S | \"a\";");
  const Input input(times(100, "a"));
  const Outcome outcome = parser.engine.parse(input, {.forest = true});
  const auto numbers = [] { return list_range(Value(), Value::integer(20'000)); };
  const Value list = numbers();
  const Value twin = numbers();
  const Value set = set_of_list(list);
  const Value other_set = set_of_list(twin);
  const Value text = Value::string(std::string(100'000, '7'));
  const Value number = int_pow(Value::integer(3), Value::integer(200'000));
  const Value other_number = int_pow(Value::integer(5), Value::integer(130'000));

  const std::vector<std::function<void()>> operations{
      [&] { count_trees(*outcome.forest); },
      [&] { Trees(outcome.forest, parser.compiled.tables, input).first(100); },
      [&] { list_contains(list, Value::integer(-1)); },
      [&] { compare(list, twin); },
      [&] { set_union(set, other_set); },
      [&] { string_upper(text); },
      [&] { int_of_string(text); },
      [&] { int_multiply(number, number); },
      [&] { int_gcd(number, other_number); },
      [&] { string_of_rat(number); },
  };
  parser.source.request_stop();
  for (const auto& operation : operations) {
    CAPTURE(&operation - operations.data());
    const LimitScope scope({}, parser.source.get_token());
    CHECK_THROWS_AS(operation(), LimitReached);
  }
}

TEST_CASE("a parse within a meter has no more time than that has left") {
  Watched parser("S -> \"a\";");
  const Input input("a");
  const Meter outer({.seconds = 0});
  check_stopped(parser.engine.parse(input, {.limits = {.seconds = 1000}}), "more than 0 s");
}

TEST_CASE("the limits of a parse do not bear on the values of its lexicon") {
  Watched parser(R"(
    syn n: int on W, S;
    lexicon W = "w" { n = 1000000000000000000000000000000; };
    S -> W { n = W.n; };)");
  CHECK(parser.engine.parse(Input("w"), {.limits = {.number_bits = 64}}).accepted());
}

}  // namespace agw::test
