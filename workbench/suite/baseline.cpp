#include "workbench/suite/baseline.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <deque>
#include <map>
#include <tuple>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/report.hpp"

namespace agw::workbench {
namespace {

struct Difference {
  const char* aspect;
  std::string before;
  std::string now;
};

std::vector<Difference> differences(const TestChange& change) {
  std::vector<Difference> found;
  if (change.before == nullptr || change.now == nullptr) return found;
  const auto compare = [&](const char* aspect, const auto& text_of) {
    Difference difference{aspect, text_of(*change.before), text_of(*change.now)};
    if (difference.before != difference.now) found.push_back(std::move(difference));
  };
  const auto or_none = [](const std::string& text) { return text.empty() ? "none" : text; };
  compare("expected", [](const TestRecord& test) { return test.expected; });
  compare("verdict", [](const TestRecord& test) { return test.observed.verdict; });
  compare("explanations", [&](const TestRecord& test) {
    return or_none(explanations_text({.explanations = test.observed.explanations}));
  });
  // A new verdict always changes the count and the readings, so they are not worth listing.
  if (change.before->observed.verdict != change.now->observed.verdict) return found;
  compare("count", [](const TestRecord& test) { return test.observed.count.value_or("unknown"); });
  compare("readings", [&](const TestRecord& test) {
    return or_none(fmt::format("{}", fmt::join(test.observed.readings, "; ")));
  });
  return found;
}

const char* kind_of(const TestChange& change) {
  if (change.before == nullptr) return "new";
  if (change.now == nullptr) return "gone";
  return change.before->passed == change.now->passed ? "changed" : change.now->passed ? "fixed" : "broken";
}

const TestRecord& latest(const TestChange& change) {
  return change.now != nullptr ? *change.now : *change.before;
}

}  // namespace

std::vector<TestChange> find_changes(std::span<const TestRecord> before, std::span<const TestRecord> now) {
  std::vector<TestChange> pairs;
  for (const TestRecord& test : now) pairs.push_back({nullptr, &test});
  std::vector<bool> is_paired(before.size());
  // Several tests may have one input, so those that also expect the same are paired first.
  for (const bool by_expectation : {true, false}) {
    const auto key_of = [&](const TestRecord& test) {
      return std::tuple(test.input, test.is_file, test.setup, by_expectation ? test.expected : "");
    };
    std::map<decltype(key_of(TestRecord())), std::deque<std::size_t>> waiting;
    for (std::size_t index = 0; index < before.size(); ++index) {
      if (!is_paired[index]) waiting[key_of(before[index])].push_back(index);
    }
    for (TestChange& pair : pairs) {
      const auto partners = pair.before == nullptr ? waiting.find(key_of(*pair.now)) : waiting.end();
      if (partners == waiting.end() || partners->second.empty()) continue;
      pair.before = &before[partners->second.front()];
      is_paired[partners->second.front()] = true;
      partners->second.pop_front();
    }
  }
  std::erase_if(pairs, [](const TestChange& pair) {
    return pair.before != nullptr && pair.before->passed == pair.now->passed && differences(pair).empty();
  });
  for (std::size_t index = 0; index < before.size(); ++index) {
    if (!is_paired[index]) pairs.push_back({&before[index]});
  }
  return pairs;
}

std::string changes_text(std::span<const TestChange> changes) {
  std::string text;
  for (const TestChange& change : changes) {
    const TestRecord& test = latest(change);
    text += fmt::format("{}:{}: {}: {}{}\n", printable(test.file), test.line, kind_of(change),
                        printable(test.input), test.setup.empty() ? "" : "  [" + printable(test.setup) + "]");
    for (const auto& [aspect, before, now] : differences(change))
      text += fmt::format("  {}: {} -> {}\n", aspect, printable(before), printable(now));
    if (change.now != nullptr && test.message) text += fmt::format("  fails: {}\n", printable(*test.message));
  }
  if (changes.empty()) return "no change since the baseline\n";
  return text +
         fmt::format("{} change{} since the baseline\n", changes.size(), changes.size() == 1 ? "" : "s");
}

void write_changes_json(JsonWriter& json, std::span<const TestChange> changes) {
  json.array(changes, [&](const TestChange& change) {
    const TestRecord& test = latest(change);
    json.begin_object()
        .key("kind")
        .string(kind_of(change))
        .key("file")
        .string(test.file)
        .key("line")
        .number(test.line);
    json.key(test.is_file ? "path" : "input").string(test.input).key("setup").string(test.setup);
    json.key("differences").array(differences(change), [&](const Difference& difference) {
      json.begin_object().key("aspect").string(difference.aspect);
      json.key("before").string(difference.before).key("now").string(difference.now).end_object();
    });
    json.end_object();
  });
}

}  // namespace agw::workbench
