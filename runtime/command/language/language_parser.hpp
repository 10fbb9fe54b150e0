// Parses the texts of one language for a server: always with recovery, and within a budget.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "runtime/api/saved_text.hpp"
#include "runtime/command/language/language.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/service/service.hpp"

namespace agw::detail::language {

/// What a parse leaves. Errors alone come sooner.
enum class Kept { errors, trees };

class LanguageParser {
 public:
  /// Throws CommandError if the options name what the grammar lacks.
  LanguageParser(Language language, const EngineOptions& options);

  const Language& language() const { return language_; }

  /// `read_file` gives `load` its texts, also after the call.
  ParsedText parse(const std::string& path, const Input& saved, Kept kept, const service::Budget& budget,
                   std::function<std::optional<std::string>(const std::string&)> read_file);
  /// For the syntax tree of a text that `load` has read.
  Outcome parse_loaded(const Input& text, const service::Budget& budget);

  const Limits& limits() const { return options_.limits; }

 private:
  ParseOptions options_within(const service::Budget& budget) const;

  Language language_;
  ParseOptions options_;
  Engine engine_;
  Engine loaded_engine_;
  SavedTextParser saved_;
};

}  // namespace agw::detail::language
