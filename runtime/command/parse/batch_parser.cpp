#include "runtime/command/parse/batch_parser.hpp"

#include <new>
#include <optional>

#include "agw/detail/value/input.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/api/invalid_bytes.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/command/report/errors.hpp"

namespace agw::detail {
namespace {

bool is_blank(std::string_view line) {
  return line.find_first_not_of(" \t\r\f\v") == line.npos;
}

/// The end of the process frees a large value at once, while dropping it visits every part.
void leave_to_system(const Outcome& outcome) {
  // A leak checker accepts what a static pointer can reach.
  [[maybe_unused]] static const void* volatile kept = nullptr;
  kept = new auto(outcome.readings);
}

}  // namespace

BatchParser::BatchParser(const ParseTask& task)
    : task_(task),
      engine_(task.tables, task.evaluator),
      saved_(task.tables, task.request.saving),
      options_{.forest = task.request.report.needs_forest(),
               .why = task.request.report.why,
               .conflicts = task.request.report.stats,
               .stack = !task.request.chart_only} {
  options_.recover = task.request.report.recover;
  options_.syntax_tree = task.request.report.needs_syntax_trees();
  options_.keep_attributes = task.request.report.picture.attributes;
  options_.include_folders = task.request.engine.include_folders;
  apply_settings(engine_, task.settings);
}

BatchResult BatchParser::parse(const Batch& batch) {
  result_ = {};
  const std::uint64_t most_bytes = task_.request.engine.limits.stream_bytes();
  InputPlace place{batch.source->name};
  options_.input_path = batch.source->kind == Source::Kind::file ? batch.source->name : "";
  try {
    if (batch.error) throw *batch.error;
    if (task_.request.report.lines) {
      for (std::size_t line = 0; line < batch.lines.size(); ++line) {
        place.first_line = batch.lines.first_number + line;
        require_input_bytes(batch.lines[line].size(), most_bytes);
        parse_input(batch.lines[line], batch.lines.encoding, place);
      }
    } else {
      OpenSource source(*batch.source);
      const std::string_view bytes = source.read_all(most_bytes);
      parse_input(bytes, likely_encoding(bytes, task_.request.engine.encoding), place,
                  batch.source->kind == Source::Kind::text ? TextOrigin::line : TextOrigin::file);
    }
  } catch (const LimitReached& limit) {
    report({.errors = {limit_error(limit)}}, Input(), place);
  } catch (const CommandError& error) {
    result_.transcript.diagnostics() += describe(error, task_.request.program);
    result_.transcript.raise(Status::fault);
  }
  return std::move(result_);
}

BatchResult BatchParser::parse(std::string_view bytes, InputPlace place) {
  result_ = {};
  parse_input(bytes, task_.request.engine.encoding, place);
  return std::move(result_);
}

void BatchParser::parse_input(std::string_view bytes, std::string_view encoding, InputPlace place,
                              TextOrigin origin) {
  const DecodedText decoded = decode_text(bytes, encoding);
  std::string_view text = decoded.text();
  if (decoded.error) {
    const std::optional<std::string_view> whole = text_to_mend(decoded, bytes, task_.tables, options_);
    if (!whole) {
      return report({.errors = {encoding_error(decoded)}},
                    Input::borrow(text_with_invalid_bytes(decoded, bytes)), place);
    }
    text = *whole;
  }
  if (task_.request.report.lines) {
    if (is_blank(text)) return;
    if (text.ends_with('\r') && !is_bytes_encoding(encoding)) text.remove_suffix(1);
  }

  // Counting and drawing can fail with half a report written, which must then be taken back.
  std::string& results = result_.transcript.results();
  const std::size_t written = results.size();
  const auto stop = [&](Error error) {
    results.resize(written);
    report({.errors = {std::move(error)}}, Input::borrow(text), place);
  };
  options_.limits = task_.request.limits_for(text.size());
  try {
    const Meter meter(options_.limits);
    ParsedText parsed =
        saved_.parse(engine_, is_bytes_encoding(encoding) ? Input::borrow_bytes(text) : Input::borrow(text),
                     origin, options_);
    if (decoded.error) reject_invalid_bytes(parsed.input, parsed.outcome, encoding_advice);
    // The time left is for counting, drawing and printing, which can take longer than the parse.
    const ValueLimitScope values(options_.limits);
    report(parsed.outcome, parsed.input, place);
    if (task_.request.ends_process && task_.request.sources.size() == 1 && !task_.request.report.lines)
      leave_to_system(parsed.outcome);
  } catch (const LimitReached& limit) {
    stop(limit_error(limit));
  } catch (const std::bad_alloc&) {
    stop(out_of_memory_error());
  } catch (const CommandError&) {
    results.resize(written);
    throw;
  }
}

void BatchParser::report(const Outcome& outcome, const Input& input, InputPlace place) {
  const Report report{task_.tables, task_.request.report, place, input, outcome, task_.request.chart_only};
  if (report.options.json && !report.options.quiet) {
    write_json_report(report, result_.transcript.results());
  } else {
    write_text_report(report, result_.transcript);
  }
  result_.transcript.raise(status_of(outcome));
  if (!outcome.accepted()) ++result_.rejected;
}

}  // namespace agw::detail
