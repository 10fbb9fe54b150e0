#include "runtime/parse/reports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "agw/limits.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/derive/trip_log.hpp"
#include "runtime/parse/rejection.hpp"

namespace agw::detail {
namespace {

/// The start of the character nearest to an offset that the grammar has computed.
std::size_t character_at(const Input& text, std::size_t shown) {
  std::size_t offset = text.offset_shown_as(std::min(shown, text.shown_offset(text.size())));
  while (offset > 0 && offset < text.size() && is_continuation_byte(text.view()[offset])) --offset;
  return offset;
}

Error located(RaisedReport& report, const Input& text) {
  const std::size_t begin = character_at(text, report.begin);
  const std::size_t end = std::max(begin, character_at(text, report.end));
  Error error = error_at(ErrorKind::semantic, text, {begin, end}, std::move(report.message));
  error.is_warning = !report.is_error;
  return error;
}

}  // namespace

void present_reports(const Input& input, Outcome& outcome) {
  std::vector<RaisedReport> reports = std::exchange(outcome.reports, {});
  if (reports.empty()) return;
  if (reports.size() > most_reports)
    throw LimitReached{fmt::format("the input has more than {} errors and warnings", most_reports), ""};

  // An Input finds its lines once, so each file keeps one.
  std::map<const LoadedFile*, Input> texts{{nullptr, input}};
  for (RaisedReport& report : reports) {
    TripLog::note(report.condition);
    if (!texts.contains(report.file.get()))
      texts.emplace(report.file.get(), Input::borrow(report.file->text));
    Error error = report.error ? std::move(*report.error) : located(report, texts.at(report.file.get()));
    if (!error.file) error.file = report.file;
    (error.is_warning ? outcome.warnings : outcome.errors).push_back(std::move(error));
  }
  std::ranges::stable_sort(outcome.errors, stands_before);
  std::ranges::stable_sort(outcome.warnings, stands_before);
  if (!outcome.errors.empty() && outcome.accepted()) outcome.partial = std::exchange(outcome.readings, {});
}

bool stands_before(const Error& first, const Error& second) {
  const auto rank = [](const Error& error) {
    return std::tuple(error.kind == ErrorKind::limit, error.file != nullptr,
                      error.file ? std::string_view(error.file->name) : std::string_view(), error.offset);
  };
  return rank(first) < rank(second);
}

}  // namespace agw::detail
