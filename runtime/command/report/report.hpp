// Reports the outcome of one input: as text for people, or as one line of JSON.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "agw/detail/parse/outcome.hpp"
#include "agw/tree_count.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/command/report/report_options.hpp"
#include "runtime/forest/ambiguities.hpp"

namespace agw::detail {

struct Report {
  const Tables& tables;
  const ReportOptions& options;
  InputPlace place;
  const Input& input;
  const Outcome& outcome;
  bool chart_only = false;

  /// Converts a line number within the input to one within its file. They differ under `--lines`.
  std::size_t source_line(std::size_t line) const { return place.first_line + line - 1; }

  /// Nothing if a limit has left it unknown whether the input has a tree.
  std::optional<TreeCount> count() const {
    if (outcome.accepted() && outcome.forest) return count_trees(*outcome.forest);
    if (!outcome.errors.empty() && outcome.errors.front().kind == ErrorKind::limit) return std::nullopt;
    return TreeCount{};
  }

  /// What the trees and the forest are drawn from: the parse or, failing that, the analyses of least cost.
  std::shared_ptr<const Forest> shown_forest() const {
    return outcome.forest || !outcome.why ? outcome.forest : outcome.why->forest;
  }
};

/// These throw CommandError where a picture cannot be drawn.
void write_text_report(const Report& report, Transcript& transcript);
void write_json_report(const Report& report, std::string& out);

/// Appends `num = Sg, person = 3`.
void write_reading(std::string& out, const Tables& tables, SymbolId start, std::span<const Value> reading);
/// Writes `{"num": "Sg", "person": 3}`.
void write_json_reading(JsonWriter& json, const Tables& tables, SymbolId start,
                        std::span<const Value> reading);

/// The sets of principles that would each explain a rejection, as in `subjacency | case + theta`.
std::string explanations_text(const Explanation& why);

/// `1 tree`, `5 trees` or `infinitely many trees`.
std::string count_text(const TreeCount& count);

/// The text of a picture. Throws its error as a CommandError.
std::string drawn(Picture picture);

}  // namespace agw::detail
