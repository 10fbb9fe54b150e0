// The fuzz targets. Each takes any bytes, and throws if agw breaks one of the properties that
// docs/fuzzing.md lists. They must run in the root of the source tree, where the stdlib is.
#pragma once

#include <string_view>

namespace agw::fuzz {

/// How far an input got, so that a test can tell a check that passed from one that was never reached.
enum class Depth {
  skipped,  ///< The harness did not hand it to agw.
  refused,  ///< agw reported errors, and those were checked.
  checked,  ///< agw accepted it, and the result was checked.
};

/// The bytes are an `.ag` file.
Depth front_end(std::string_view bytes);

/// Leading lines such as `/a+/i` are the patterns of tokens. The rest is a text to scan.
Depth patterns(std::string_view bytes);

/// The bytes are read as NLTK, as Bison, as ABNF and as ANTLR.
Depth importers(std::string_view bytes);

/// The bytes are a lexicon table, which is read as `table.tsv` and as `table.csv`.
Depth lexicon(std::string_view bytes);

/// The bytes make the choices of a random grammar and of its inputs.
Depth engine(std::string_view bytes);

/// The bytes make the choices of a random grammar, and of broken texts for it to mend.
Depth recovery(std::string_view bytes);

}  // namespace agw::fuzz
