#include "workbench/python/native/limit_keywords.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "agw/dynamic_type.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

struct CountedLimit {
  std::string_view keyword;
  std::uint64_t Limits::*field;
};

constexpr CountedLimit counted_limits[] = {
    {"max_input_bytes", &Limits::input_bytes},
    {"max_memory", &Limits::memory_megabytes},
    {"max_readings", &Limits::readings},
    {"max_items", &Limits::items},
    {"max_derivations", &Limits::derivations},
    {"max_number_bits", &Limits::number_bits},
    {"max_length", &Limits::length},
    {"max_depth", &Limits::call_depth},
    {"max_steps", &Limits::steps},
    {"max_trees", &Limits::trees},
    {"max_work", &Limits::work},
};
constexpr std::string_view time_keyword = "max_seconds";

const CountedLimit& counted_limit(std::string_view keyword) {
  const CountedLimit* const found = std::ranges::find(counted_limits, keyword, &CountedLimit::keyword);
  if (found != std::end(counted_limits)) return *found;
  std::vector<std::string> known{"start",  "off",        "params", "why",  "recover",
                                 "forest", "attributes", "exact",  "path", "include"};
  for (const CountedLimit& limit : counted_limits) known.emplace_back(limit.keyword);
  known.emplace_back(time_keyword);
  throw TypeError(compiler::no_such_name("a parse", "option", keyword, known));
}

double read_time(nb::handle given) {
  double seconds = 0;
  if (!nb::try_cast(given, seconds)) throw TypeError("agw: `max_seconds` must be a number");
  if (!(seconds > 0)) throw std::invalid_argument("agw: `max_seconds` must be above 0");
  return seconds;
}

std::uint64_t read_count(std::string_view keyword, nb::handle given) {
  const std::string rule = "agw: `" + std::string(keyword) + "` must be ";
  if (PyIndex_Check(given.ptr()) == 0) throw TypeError(rule + "an int");
  std::uint64_t count = 0;
  if (!nb::try_cast(given, count)) throw std::invalid_argument(rule + "from 0 to 2**64 - 1");
  return count;
}

}  // namespace

Limits limits_from_keywords(const nb::dict& keywords) {
  Limits limits;
  for (const auto& [key, given] : keywords) {
    const std::string_view keyword = utf8_of(key);
    if (keyword != time_keyword) {
      const CountedLimit& limit = counted_limit(keyword);
      if (!given.is_none()) limits.*limit.field = read_count(keyword, given);
    } else if (!given.is_none()) {
      limits.seconds = read_time(given);
    }
  }
  return limits;
}

}  // namespace agw::python
