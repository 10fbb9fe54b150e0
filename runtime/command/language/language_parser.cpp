#include "runtime/command/language/language_parser.hpp"

#include <filesystem>
#include <utility>

#include "runtime/engine/tables/tables.hpp"

namespace agw::detail::language {

LanguageParser::LanguageParser(Language language, const EngineOptions& options)
    : language_(std::move(language)),
      options_{.limits = options.limits, .recover = true, .include_folders = options.include_folders},
      engine_(*language_.tables, *language_.evaluator),
      loaded_engine_(*language_.tables, *language_.evaluator),
      saved_(*language_.tables) {
  // The editor knows a file by its absolute path.
  for (std::string& folder : options_.include_folders) folder = std::filesystem::absolute(folder).string();
  const Settings settings = read_settings(*language_.tables, options);
  apply_settings(engine_, settings);
  apply_settings(loaded_engine_, {settings.parameters, language_.tables->late.loaded});
  loaded_engine_.leave_nodes_to_caller();
}

ParseOptions LanguageParser::options_within(const service::Budget& budget) const {
  ParseOptions options = options_;
  options.stop = budget.stop;
  options.limits.seconds = budget.seconds;
  return options;
}

ParsedText LanguageParser::parse(const std::string& path, const Input& saved, Kept kept,
                                 const service::Budget& budget,
                                 std::function<std::optional<std::string>(const std::string&)> read_file) {
  ParseOptions options = options_within(budget);
  options.syntax_tree = options.keep_nodes = kept == Kept::trees;
  // A text with no file has a URI for its path.
  if (path.starts_with('/')) options.input_path = path;
  options.read_file = std::move(read_file);
  return saved_.parse(engine_, saved_.plain_form(saved), TextOrigin::file, options);
}

Outcome LanguageParser::parse_loaded(const Input& text, const service::Budget& budget) {
  ParseOptions options = options_within(budget);
  options.syntax_tree = true;
  return loaded_engine_.parse(text, options);
}

}  // namespace agw::detail::language
