// The compiler as a library: loads a grammar at run time, and makes parsers that interpret it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "agw/diagnostic.hpp"
#include "agw/dynamic_parser.hpp"
#include "agw/files.hpp"

namespace agw {

struct LoadOptions {
  /// Where the grammar, its imports and its lexicon tables come from. Null stands for the disk.
  std::shared_ptr<const FileProvider> files;
  /// A folder among those files that takes the place of the compiled-in standard library, if it is not empty.
  std::string stdlib_folder;
  bool basic_machine = false;                        ///< `--machine basic`.
  std::optional<std::uint64_t> max_scanner_states;   ///< `--max-scanner-states`.
  std::optional<std::uint64_t> max_automaton_items;  ///< `--max-automaton-items`.
  /// If the grammar has this start symbol, it is the default in place of the first.
  std::string default_start;
  bool keep_equations = false;  ///< For agw's own tools, which explain values as `--explain` does.
};

/// A grammar has errors, or cannot be read. `what()` has the diagnostics as `agw check` prints them.
class GrammarError : public std::runtime_error {
 public:
  /// The errors and the warnings, in the order of their positions.
  const std::vector<Diagnostic>& diagnostics() const { return *diagnostics_; }
  /// The paths of the files that were read before the compiler stopped.
  std::vector<std::string> files() const;

 private:
  friend Grammar;

  GrammarError(std::shared_ptr<const compiler::Loaded> loaded, std::vector<Diagnostic> diagnostics);

  std::shared_ptr<const compiler::Loaded> loaded_;
  std::shared_ptr<const std::vector<Diagnostic>> diagnostics_;
};

/// Immutable. Copies share one compiled grammar, and any number of threads may use it at once.
class Grammar {
 public:
  struct Principle {
    std::string name;
    std::string text;
    std::uint32_t weight = 1;
  };
  struct ExternDeclaration {
    std::string name;
    std::vector<DynamicType::Field> parameters;
    DynamicType result_type;
  };

  /// These two throw GrammarError, or std::invalid_argument for an option that is out of range.
  static Grammar load(const std::string& path, const LoadOptions& options = {});
  /// Diagnostics call the text `<text>`, and its imports are relative to the current folder.
  static Grammar from_text(std::string text, const LoadOptions& options = {});

  /// The parser and its results keep the functions. Throws std::invalid_argument if the grammar has no
  /// productions, if it calls an `extern fun` that is not given, or if a function matches no declaration.
  DynamicParser parser(ExternFunctions externs = {}) const;

  const std::string& name() const;
  /// In the order of their positions.
  std::vector<Diagnostic> warnings() const;
  /// The paths of the grammar, its imports and its lexicon tables. The grammar's own comes first.
  std::vector<std::string> files() const;

  /// The start symbols, the default first.
  std::vector<std::string> starts() const;
  /// Those of the default start symbol, or of the one named, which each reading has.
  std::vector<DynamicType::Field> attributes() const;
  std::vector<DynamicType::Field> attributes(std::string_view start) const;
  std::vector<DynamicType::Field> parameters() const;
  std::vector<Principle> principles() const;
  std::vector<ExternDeclaration> externs() const;
  /// A declared or extern type. Throws std::invalid_argument if there is none of that name.
  DynamicType type(std::string_view name) const;

 private:
  friend compiler::Loaded;

  explicit Grammar(std::shared_ptr<const compiler::Loaded> loaded) : loaded_(std::move(loaded)) {}

  std::shared_ptr<const compiler::Loaded> loaded_;
};

}  // namespace agw
