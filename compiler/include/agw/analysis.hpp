// What an editor asks about a grammar: its diagnostics, and the definitions, references and types of its
// names.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "agw/diagnostic.hpp"
#include "agw/files.hpp"
#include "agw/name_kind.hpp"

namespace agw {

class Analysis;

struct AnalysisOptions {
  std::shared_ptr<const FileProvider> files;  ///< Null for the disk.
  /// Stop once names and types are checked. That is quicker, and gives the same answers by position, but it
  /// leaves out the diagnostics of the later stages, such as a token that another one shadows.
  bool front_end_only = false;
  /// A folder among the files that takes the place of the compiled-in standard library, if it is not empty.
  std::string stdlib_folder;
  /// With `front_end_only`: one of the same grammar before an edit. The files that it has parsed, and that
  /// have not changed, are not parsed again. It changes no answer, and need not outlive the call.
  const Analysis* earlier = nullptr;
};

/// A grammar as it was when it was read. A faulty one gives diagnostics, and answers for all that is sound in
/// it. An Analysis never changes, its copies share their data, and many threads may ask it at once.
///
/// A file is named by any path that leads to it. An offset counts the bytes of `text(file)`. Where the file
/// is not one of the grammar's, or nothing is at the offset, the answer is empty.
class Analysis {
 public:
  struct Place : SourceRange {
    std::size_t offset = 0;
    std::size_t end_offset = 0;

    friend bool operator==(const Place&, const Place&) = default;
  };

  struct Definition {
    std::size_t id = 0;  ///< Unique within one Analysis.
    NameKind kind = NameKind::symbol;
    std::string name;
    Place place;        ///< Of the name.
    Place declaration;  ///< Of all the text that declares it.
    /// As `list<int>`, or `(a: int, b: int): int` for a function or a constructor with fields. Empty where
    /// there is none, as for a symbol, or where an error hides it.
    std::string type;
    std::string comment;  ///< The one directly above the declaration, without its `//` or `/* */`.
    /// The `id` of a constructor's type, a field's constructor, a parameter's function or an alternative's
    /// symbol.
    std::optional<std::size_t> owner;
  };

  struct Reference : Place {
    bool declares = false;  ///< It is the definition, or a further one such as a symbol's second production.
  };

  struct TypedPlace : Place {
    std::string type;
  };

  static Analysis load(const std::string& path, const AnalysisOptions& options = {});
  /// As if `text` were saved at `path`, from where its imports are found.
  static Analysis from_text(std::string text, const std::string& path = "grammar.ag",
                            AnalysisOptions options = {});

  /// In the order of their positions.
  const std::vector<Diagnostic>& diagnostics() const;
  bool has_errors() const;

  /// The paths of the main file, which is first, and of the imports and tables that were read.
  std::vector<std::string> files() const;
  /// The file in the plain form: UTF-8, with LF at the ends of lines, and with composed accents.
  std::string_view text(const std::string& file) const;
  /// Both count from 1, and a column counts characters. One beyond the end of its line means that end.
  std::optional<std::size_t> offset_of(const std::string& file, std::size_t line, std::size_t column) const;

  /// What the name at the offset, or just before it, refers to or defines. One name can have several:
  /// `e.left` reads a field of each constructor, and `x.size` an attribute of each symbol in `x:(A | B)`.
  std::vector<Definition> definitions_at(const std::string& file, std::size_t offset) const;
  /// The first of those.
  std::optional<Definition> definition_at(const std::string& file, std::size_t offset) const;
  /// Every appearance of the name in all the files, with the definition itself, in the order of their
  /// positions.
  std::vector<Reference> references(const Definition& definition) const;
  /// The type of the name at the offset, or else of the innermost expression there.
  std::optional<TypedPlace> type_at(const std::string& file, std::size_t offset) const;

  /// The attributes of a symbol, and the symbols of an attribute, in the order of their positions.
  std::vector<Definition> attributes_of(const Definition& symbol) const;
  std::vector<Definition> symbols_of(const Definition& attribute) const;
  /// The other declarations of the attribute's name to or from which a production copies its value.
  std::vector<Definition> joined_with(const Definition& attribute) const;

  /// All the definitions in all the files, in the order of their positions, which is that of their `id`s.
  std::vector<Definition> definitions() const;
  /// Those of one file, without labels, variables and parameters.
  std::vector<Definition> outline(const std::string& file) const;

 private:
  struct Data;
  explicit Analysis(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

}  // namespace agw
