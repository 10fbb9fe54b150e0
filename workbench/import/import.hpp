// Converts the grammar of another tool to the text of an `.ag` file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "compiler/source/diagnostics.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

enum class ForeignFormat { nltk, bison, abnf, antlr };

/// Decodes the bytes, and ends each line with LF alone. With no `encoding` and no byte-order mark, they are
/// UTF-8 if they can be, and else Latin-1.
std::optional<FileId> add_foreign_source(const std::string& path, std::string_view bytes,
                                         std::string_view encoding, Sources& sources,
                                         Diagnostics& diagnostics);

/// By the file's extension, or else by its text.
std::optional<ForeignFormat> recognise_format(const SourceFile& file);

/// The result passes the checker, and there is none after an error. What is left out gets a warning. An empty
/// `start` means the source's own start symbol. With `keeps_every_parse`, a Bison grammar gets no `option
/// yacc`, and an ANTLR one no `option first_alternative`. `encoding` is that of the files which the source
/// names.
std::optional<std::string> import_grammar(FileId file, ForeignFormat format, const std::string& start,
                                          Sources& sources, Diagnostics& diagnostics,
                                          bool keeps_every_parse = false, const std::string& encoding = {});

}  // namespace agw::workbench
