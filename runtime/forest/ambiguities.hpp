// Finds the smallest spans of an input that have rival analyses.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/value/input.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class JsonWriter;
struct Forest;

/// One way to analyse an ambiguous span.
struct Rival {
  ProductionInfo production;
  std::string bracketing;  ///< One level deep: `(VP (VP saw a girl) (PP in the park))`.
  std::string attributes;  ///< `{num=Sg}`, or empty if the symbol has none.
};

struct Ambiguity {
  std::string symbol;
  std::size_t offset = 0;  ///< In bytes, from 0.
  std::size_t end_offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;
  std::vector<Rival> rivals;  ///< Two or more.
  bool more_rivals = false;   ///< Than are listed.
};

struct Ambiguities {
  std::vector<Ambiguity> spans;  ///< From left to right. Empty if there is only one tree.
  std::size_t omitted = 0;       ///< How many more spans there are.
};

Ambiguities find_ambiguities(const Forest& forest, const Tables& tables, const Input& input,
                             std::size_t most_spans = 20);

/// Where the input came from, for positions in a report.
struct InputPlace {
  std::string_view name;
  std::size_t first_line = 1;  ///< Of an input that is one line of a file.
};

/// For a terminal, with a line end after each line. Empty if there are no spans.
std::string ambiguities_text(const Ambiguities& ambiguities, const Input& input, InputPlace place,
                             bool colour = false);

/// Writes two members of an open object: `"ambiguities": [...], "more_ambiguities": 0`.
void write_ambiguities_json(JsonWriter& json, const Ambiguities& ambiguities, std::size_t first_line = 1);

}  // namespace agw::detail
