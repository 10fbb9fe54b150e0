// What the importer of each format is given, and what it fills in.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/source/diagnostics.hpp"
#include "workbench/system/namespace.hpp"
#include "workbench/write/outline.hpp"

namespace agw::workbench::foreign {

/// Thrown after an error has been reported, to leave the rule or the file that has it.
struct Abandoned {};

struct Name {
  std::string text;
  Span span;
};

struct Conversion {
  FileId file;
  std::string_view text;
  std::string wanted_start;  ///< Unless empty, it overrides the file's own start symbol.
  Sources& sources;
  Diagnostics& diagnostics;
  bool keeps_every_parse = false;  ///< Conflicts are not settled as the source's own tool settles them.
  std::string encoding;  ///< Of the further files that the source names. Unless empty, it is not guessed.

  Outline outline;
  Span start_span;
  std::vector<Name> reducible_formulas;  ///< As expressions of `std.nltk`. One may have no normal form.

  [[noreturn]] void fail(Span span, std::string message, std::string remedy) const;
  void warn(std::string code, Span span, std::string message, std::string remedy = {}) const;

  /// Throws Abandoned if at least `count` errors have been reported.
  void stop_after_errors(std::size_t count) const;

  /// Takes the wanted symbol, or else the declared one, or else the first of those that have rules.
  void choose_start(const std::vector<Name>& defined, const Name& declared = {});
};

/// Reading stops after this many errors, since the file is then probably in another format.
inline constexpr std::size_t most_errors = 10;

void convert_nltk(Conversion& conversion);
void convert_bison(Conversion& conversion);
void convert_abnf(Conversion& conversion);
void convert_antlr(Conversion& conversion);

}  // namespace agw::workbench::foreign
