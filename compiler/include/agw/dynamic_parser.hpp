// The parser of a grammar that was loaded at run time. `Grammar::parser` makes one.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "agw/detail/parse/incremental.hpp"
#include "agw/dynamic_result.hpp"
#include "agw/extern_function.hpp"
#include "agw/parse_options.hpp"

namespace agw {

class Grammar;

namespace compiler {
class Loaded;
}

namespace detail {

/// As a first base, it outlives the other bases. Assignment swaps, so that the old tables are still there
/// while the other bases let go of their old contents.
struct TablesKeeper {
  explicit TablesKeeper(SharedTables tables) : kept(std::move(tables)) {}
  TablesKeeper(TablesKeeper&&) noexcept = default;
  TablesKeeper& operator=(TablesKeeper&& other) noexcept {
    kept.swap(other.kept);
    return *this;
  }

  SharedTables kept;
};

}  // namespace detail

/// Parses token by token. Its base gives `feed`, `undo`, `expected` and the rest. It may outlive the parser.
class DynamicIncremental : private detail::TablesKeeper, public detail::IncrementalParser {
 public:
  DynamicIncremental(detail::SharedTables tables, IncrementalParser untyped)
      : TablesKeeper(std::move(tables)), IncrementalParser(std::move(untyped)) {}

  /// The result if the input ended here. Feeding and undoing can go on afterwards.
  DynamicResult finish() { return {kept, detail::UntypedResult(*kept, input(), outcome())}; }
};

enum class TextForm {
  exact,  ///< A text is parsed as it is, as generated parsers do.
  plain,  ///< Line ends and accents are read as `agw parse` reads those of a file.
};

/// Reusable and movable; one for each thread. It keeps its grammar alive.
class DynamicParser {
 public:
  DynamicParser(DynamicParser&&) noexcept;
  DynamicParser& operator=(DynamicParser&&) noexcept;
  ~DynamicParser();

  /// The input is UTF-8, or UTF-16 with a byte-order mark. The result keeps the text that it needs.
  DynamicResult parse(std::string&& text);
  DynamicResult parse(std::string_view text) { return parse(std::string(text)); }
  DynamicResult parse(const char* text) { return parse(std::string(text)); }
  /// The text must outlive the result and every value that is taken from it. In the exact form, nothing is
  /// copied.
  DynamicResult parse_view(std::string_view text);

  /// An empty prefix, with the parameters, limits and options as they are now. It takes text as it is.
  DynamicIncremental incremental();

  // These hold for all later parses. A name that the grammar lacks throws std::invalid_argument.

  /// Sets a `param` to anything that `DynamicType::make` takes.
  template <class Plain>
  void set(std::string_view parameter, const Plain& value) {
    assign(parameter, [&](const DynamicType& type) { return type.make(value); });
  }
  DynamicType parameter_type(std::string_view parameter) const;

  /// Chooses among the start symbols.
  void set_start(std::string_view symbol);

  /// Makes the conditions of a principle hold, or has them tested again.
  void switch_off(std::string_view principle);
  void switch_on(std::string_view principle);

  void set_text_form(TextForm form);
  ParseOptions& options();
  const ParseOptions& options() const;
  Limits& limits() { return options().limits; }
  const Limits& limits() const { return options().limits; }

 private:
  friend Grammar;
  class Parts;

  DynamicParser(std::shared_ptr<const compiler::Loaded> grammar, ExternFunctions externs);
  void assign(std::string_view parameter, const std::function<DynamicValue(const DynamicType&)>& make);

  std::unique_ptr<Parts> parts_;
};

}  // namespace agw
