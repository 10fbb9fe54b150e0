#include "workbench/suite/case_parser.hpp"

#include <fmt/core.h>

#include <new>

#include "compiler/forms/grammar/reads_offsets.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/command/parse/source.hpp"
#include "runtime/command/report/errors.hpp"

namespace agw::workbench {
namespace {

std::string bytes_of(const TestCase& chosen, const Limits& limits) {
  if (chosen.origin != TestOrigin::file) return chosen.test.input;
  if (chosen.path.empty()) {
    throw CommandError(fmt::format("no file matches `{}`", chosen.test.input),
                       "the pattern starts in the folder of the grammar");
  }
  const Source source{Source::Kind::file, chosen.path};
  return std::string(OpenSource(source).read_all(limits.stream_bytes()));
}

}  // namespace

CaseParser::CaseParser(const Compiled& compiled, const Evaluator& evaluator, TestSetup setup)
    : tables_(compiled.tables),
      evaluator_(evaluator),
      setup_(std::move(setup)),
      engine_(make_engine()),
      saved_(compiled.tables, {reads_offsets(compiled.grammar)}) {}

Engine CaseParser::make_engine() const {
  Engine engine(tables_, evaluator_);
  apply_settings(engine, setup_.settings);
  return engine;
}

Engine& CaseParser::engine_for(const Test& test) {
  own_engine_.reset();
  if (!test.settings.empty()) apply_settings(own_engine_.emplace(make_engine()), {test.settings});
  Engine& engine = own_engine_ ? *own_engine_ : engine_;
  const SymbolId of_suites = setup_.settings.start ? setup_.settings.start : tables_.default_start();
  engine.set_start(test.start ? test.start : of_suites);
  return engine;
}

ParsedCase CaseParser::parse(const TestCase& chosen, ParseOptions options) {
  options.limits = setup_.limits;
  options.stop = setup_.stop;
  options.input_path = chosen.path;
  options.include_folders = setup_.include_folders;
  try {
    return parse_within_limits(chosen, options);
  } catch (const LimitReached& limit) {
    return {.outcome = {.errors = {limit_error(limit)}}};
  } catch (const std::bad_alloc&) {
    return {.outcome = {.errors = {out_of_memory_error()}}};
  }
}

ParsedCase CaseParser::parse_within_limits(const TestCase& chosen, const ParseOptions& options) {
  const std::string bytes = bytes_of(chosen, options.limits);
  const bool is_file = chosen.origin == TestOrigin::file;
  const std::string_view encoding = is_file ? likely_encoding(bytes, setup_.encoding) : "";
  const DecodedText decoded = decode_text(bytes, encoding);
  if (decoded.error) return {.outcome = {.errors = {encoding_error(decoded)}}, .is_undecodable = true};

  const auto text = std::make_shared<const std::string>(is_file ? decoded.text() : bytes);
  const Input input = is_bytes_encoding(encoding) ? Input::borrow_bytes(*text) : Input::borrow(*text);
  Engine& engine = engine_for(chosen.test);
  // A `test` declaration can spell CR and accents with escapes, so its text is parsed exactly as it is.
  if (chosen.origin == TestOrigin::declaration) return {text, input, engine.parse(input, options)};
  ParsedText parsed = saved_.parse(engine, input, is_file ? TextOrigin::file : TextOrigin::line, options);
  return {text, std::move(parsed.input), std::move(parsed.outcome)};
}

}  // namespace agw::workbench
