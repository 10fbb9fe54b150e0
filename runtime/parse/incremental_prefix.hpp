// The state of a parse that goes token by token: a text, its tokens, and the chart over them.
//
// The text is the truth. After each change the tokens are those of a scan of the whole text, and the chart
// holds the first of them, as far as they are viable. There is an error if it lacks some.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/parse/incremental.hpp"
#include "runtime/parse/failed_conditions.hpp"
#include "runtime/parse/growing_scan.hpp"
#include "runtime/parse/growing_text.hpp"
#include "runtime/parse/incremental_chart.hpp"

namespace agw::detail {

class IncrementalParser::Prefix {
 public:
  Prefix(const Tables& grammar, const Evaluator& evaluator, const Context& settings,
         const ParseOptions& options, std::optional<Error> fault);

  void feed(const std::string& piece, bool adjacent);
  void truncate(std::size_t bytes);
  Outcome finish();

  const Tables& tables;
  Context context;
  GrowingText text;
  GrowingScan scan;
  FurthestFailure failure;
  IncrementalChart chart;
  /// The places in `scan.tokens()` of those that a user feeds: all but what indentation makes.
  std::vector<std::size_t> fed;
  bool can_end = false;
  std::optional<Error> error;

 private:
  std::string_view gap() const;
  void append(std::string_view gap, std::string_view piece);
  void rescan(std::size_t unchanged);
  void catch_up();
  void take(std::size_t index);
  bool take_final_tokens();
  void keep_in_chart(std::size_t tokens);
  Outcome parse_whole_text();

  template <class Work>
  std::optional<Error> limited(const Work& work);

  const Evaluator& evaluator_;
  ParseOptions options_;
  Extent place_;
  std::size_t scanned_size_ = 0;    ///< Of the text, at the latest scan.
  bool is_faulty_ = false;          ///< The error was there before any token.
  std::vector<bool> skips_spaces_;  ///< For each mode.
};

}  // namespace agw::detail
