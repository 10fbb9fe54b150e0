#include "workbench/suite/test_record.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "agw/detail/value/print.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/command/protocol/json_view.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/platform/file.hpp"

namespace agw::workbench {
namespace {

using protocol::JsonError;
using protocol::JsonView;

std::string setup_text(const Test& test, const Compiled& compiled) {
  const Tables& tables = compiled.tables;
  std::vector<std::string> parts;
  if (test.start && test.start != tables.default_start()) parts.push_back(tables.symbols[test.start].name);
  for (const auto& [global, value] : test.settings) {
    const auto principle = std::ranges::find(tables.principles, global, &PrincipleInfo::off);
    if (principle != tables.principles.end()) {
      parts.push_back("without " + principle->name);
    } else {
      write_literal(parts.emplace_back(tables.globals[global].name + " = "), tables.types,
                    tables.globals[global].type, value);
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string expectation_text(const Test& test, const Compiled& compiled, const Sources& sources) {
  std::string text;
  switch (test.expectation) {
    case Test::Expectation::accepted:
      return "accepted";
    case Test::Expectation::rejected:
      return "rejected";
    case Test::Expectation::trees:
      return count_text(expected_count(test));
    case Test::Expectation::holds:
      return sources.one_line(compiled.core.program.functions[test.predicate].span);
    case Test::Expectation::violates:
      for (const PrincipleId id : test.principles)
        text += (text.empty() ? "" : " | ") + compiled.tables.principles[id].name;
      return "violates " + text;
    case Test::Expectation::error:
    case Test::Expectation::warning:
      write_string_literal(text, test.message_part);
  }
  return (test.expectation == Test::Expectation::error ? "error " : "warning ") + text;
}

/// Nothing for a test that expects a warning, since its input may have errors too.
std::optional<bool> expects_acceptance(const Test& test) {
  if (test.expectation == Test::Expectation::warning) return std::nullopt;
  if (test.expectation == Test::Expectation::trees) return test.tree_count != "0";
  return test.expectation == Test::Expectation::accepted || test.expectation == Test::Expectation::holds;
}

void write_record(JsonWriter& json, const TestRecord& record) {
  const auto write_optional = [&](const char* key, const std::optional<std::string>& text) {
    text ? json.key(key).string(*text) : json.key(key).null();
  };
  json.begin_object().key("file").string(record.file).key("line").number(record.line);
  json.key(record.is_file ? "path" : "input").string(record.input);
  json.key("setup").string(record.setup).key("expected").string(record.expected);
  json.key("passed").boolean(record.passed).key("verdict").string(record.observed.verdict);
  write_optional("count", record.observed.count);
  json.key("explanations").array(record.observed.explanations, [&](const auto& names) {
    json.strings(names);
  });
  json.key("readings").strings(record.observed.readings);
  write_optional("message", record.message);
  json.end_object();
}

/// An input that is not accepted counts as rejected, whatever the cause.
void write_totals(JsonWriter& json, std::span<const TestRecord> records) {
  const auto count = [&](bool is_good, bool is_accepted) {
    return static_cast<double>(std::ranges::count_if(records, [&](const TestRecord& record) {
      return record.expects_acceptance == is_good && (record.observed.verdict == "accepted") == is_accepted;
    }));
  };
  const auto passed = std::ranges::count(records, true, &TestRecord::passed);
  json.begin_object().key("passed").number(passed).key("failed").number(std::ssize(records) - passed);
  const auto write_count = [&](const char* key, bool is_good, bool is_accepted) {
    const double number = count(is_good, is_accepted);
    json.key(key).number(static_cast<std::uint64_t>(number));
    return number;
  };
  const double hits = write_count("good_accepted", true, true);
  const double misses = write_count("good_rejected", true, false);
  const double intruders = write_count("bad_accepted", false, true);
  const double refusals = write_count("bad_rejected", false, false);
  const double scale =
      std::sqrt((hits + misses) * (hits + intruders) * (refusals + misses) * (refusals + intruders));
  json.key("matthews");
  scale > 0 ? json.numeral(fmt::format("{}", (hits * refusals - misses * intruders) / scale)) : json.null();
  json.end_object();
}

std::vector<std::string> strings_in(const JsonView& array) {
  std::vector<std::string> strings;
  for (const JsonView& element : array.array()) strings.push_back(element.string());
  return strings;
}

TestRecord read_record(const JsonView& test) {
  TestRecord record{test["file"].string(), static_cast<std::uint32_t>(test["line"].count())};
  record.is_file = test["path"].is_present();
  record.input = test[record.is_file ? "path" : "input"].string();
  record.setup = test["setup"].string();
  record.expected = test["expected"].string();
  record.passed = test["passed"].is_true();
  record.observed.verdict = test["verdict"].string();
  if (!test["count"].is_null()) record.observed.count = test["count"].string();
  for (const JsonView& names : test["explanations"].array())
    record.observed.explanations.push_back(strings_in(names));
  record.observed.readings = strings_in(test["readings"]);
  return record;
}

/// As it reads back from JSON, in which an invalid byte is U+FFFD.
std::string as_stored(const std::string& text) {
  if (!decode_text(text).error) return text;
  std::string quoted;
  JsonWriter(quoted).string(text);
  return JsonView::parse(std::move(quoted)).string();
}

}  // namespace

TestRecord make_record(const TestCase& chosen, const TestResult& result, Observation observed,
                       const Compiled& compiled, const Sources& sources) {
  const Test& test = chosen.test;
  const bool passed = result.status == Status::fine;
  return {.file = sources[test.span.file].path,
          .line = sources.locate(test.span).line,
          .input = as_stored(chosen.name.empty() ? test.input : chosen.name),
          .is_file = chosen.origin == TestOrigin::file,
          .setup = setup_text(test, compiled),
          .expected = expectation_text(test, compiled, sources),
          .expects_acceptance = expects_acceptance(test),
          .passed = passed,
          .message = passed ? std::nullopt : std::optional(result.diagnostic->message),
          .observed = std::move(observed)};
}

void write_records_json(JsonWriter& json, std::span<const TestRecord> records) {
  json.key("version").number(test_record_version);
  json.key("tests").array(records, [&](const TestRecord& record) { write_record(json, record); });
  write_totals(json.key("totals"), records);
}

std::vector<TestRecord> read_records(const std::string& path) {
  FileContents contents = read_file(path);
  if (contents.error) throw CommandError(*contents.error);
  const std::string remedy = "make one with `agw test ... --json > FILE`";
  try {
    if (const std::optional<EncodingError> error = decode_in_place(contents.bytes))
      throw JsonError(error->cause);
    const JsonView run = JsonView::parse(std::move(contents.bytes));
    if (const std::size_t version = run["version"].count(); version != test_record_version) {
      throw CommandError(fmt::format("the baseline `{}` has version {}, and this release reads version {}",
                                     path, version, test_record_version),
                         remedy);
    }
    std::vector<TestRecord> records;
    for (const JsonView& test : run["tests"].array()) records.push_back(read_record(test));
    return records;
  } catch (const JsonError& error) {
    throw CommandError(fmt::format("`{}` is no baseline: {}", path, error.what()), remedy);
  }
}

}  // namespace agw::workbench
