// The printing half of coverage.hpp.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/excerpt.hpp"
#include "workbench/suite/coverage.hpp"

namespace agw::workbench {
namespace {

struct KindWords {
  const char* noun;
  const char* verb;
  const char* participle;
};

/// In the order of `CoverageItem::Kind`.
constexpr KindWords kind_words[] = {
    {"alternative", "uses", "used"}, {"condition", "trips", "tripped"}, {"report", "raises", "raised"}};

const KindWords& words_for(const CoverageItem& item) {
  return kind_words[static_cast<std::size_t>(item.kind)];
}

std::string lcov_record(const std::string& path,
                        const std::map<std::uint32_t, std::vector<std::size_t>>& lines) {
  std::string branches;
  std::string counts;
  std::size_t branches_found = 0;
  std::size_t branches_hit = 0;
  std::size_t lines_hit = 0;
  for (const auto& [line, tests] : lines) {
    for (std::size_t branch = 0; branch < tests.size(); ++branch, ++branches_found) {
      branches += fmt::format("BRDA:{},0,{},{}\n", line, branch, tests[branch]);
      if (tests[branch] > 0) ++branches_hit;
    }
    counts += fmt::format("DA:{},{}\n", line, std::ranges::max(tests));
    if (std::ranges::max(tests) > 0) ++lines_hit;
  }
  return fmt::format("TN:\nSF:{}\n{}BRF:{}\nBRH:{}\n{}LF:{}\nLH:{}\nend_of_record\n", printable(path),
                     branches, branches_found, branches_hit, counts, lines.size(), lines_hit);
}

}  // namespace

std::string coverage_text(const Coverage& coverage, const Sources& sources) {
  const std::vector<CoverageItem> items = coverage.items();
  std::string text;
  for (const CoverageItem& item : items) {
    if (item.tests > 0) continue;
    const LineColumn place = sources.locate(item.span);
    text +=
        fmt::format("{}:{}:{}: no test {} the {} `{}`\n", printable(sources[item.span.file].path), place.line,
                    place.column, words_for(item).verb, words_for(item).noun, printable(item.text));
  }
  for (const KindWords& words : kind_words) {
    std::size_t found = 0;
    std::size_t hit = 0;
    for (const CoverageItem& item : items) {
      if (&words_for(item) != &words) continue;
      ++found;
      if (item.tests > 0) ++hit;
    }
    if (found > 0) text += fmt::format("{}s {}: {} of {}\n", words.noun, words.participle, hit, found);
  }
  return text;
}

void write_coverage_json(JsonWriter& json, const Coverage& coverage, const Sources& sources) {
  json.array(coverage.items(), [&](const CoverageItem& item) {
    const LineColumn place = sources.locate(item.span);
    json.begin_object()
        .key("kind")
        .string(words_for(item).noun)
        .key("file")
        .string(sources[item.span.file].path);
    json.key("line").number(place.line).key("column").number(place.column);
    json.key("text").string(item.text).key("tests").number(item.tests).end_object();
  });
}

std::string coverage_lcov(const Coverage& coverage, const Sources& sources) {
  std::map<FileId, std::map<std::uint32_t, std::vector<std::size_t>>> files;
  for (const CoverageItem& item : coverage.items())
    files[item.span.file][sources.locate(item.span).line].push_back(item.tests);
  std::string text;
  for (const auto& [file, lines] : files) text += lcov_record(sources[file].path, lines);
  return text;
}

}  // namespace agw::workbench
