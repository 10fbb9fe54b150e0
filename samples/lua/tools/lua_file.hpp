// Reads and writes Lua files.
//
// Lua's text is bytes, in no encoding. Each byte is read as the character of the same number, as in Latin-1,
// so any file can be parsed and is written back as it was.
#pragma once

#include <agw/syntax_tree.hpp>
#include <string>
#include <string_view>

/// Throws std::runtime_error, with the place of the first error, unless the file is a Lua program.
agw::SyntaxTree read_lua_file(const std::string& path);

/// To standard output. Throws std::runtime_error if that fails.
void print_lua_text(std::string_view text);
