#include "lua_file.hpp"

#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

#include "lua.hpp"

agw::SyntaxTree read_lua_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  for (char byte = 0; file.get(byte);) {
    const auto code = static_cast<unsigned char>(byte);
    if (code >= 0x80) text += static_cast<char>(0xC0 | code >> 6);
    text += static_cast<char>(code >= 0x80 ? code & 0xBF : code);
  }
  if (!file.eof() || file.bad()) throw std::runtime_error(path + ": error: the file cannot be read");

  lua::Parser parser;
  parser.options().syntax_tree = true;
  const lua::Result result = parser.parse(std::move(text));
  if (result) return result.syntax_tree();
  std::ostringstream message;
  message << path << ':' << result.error();
  throw std::runtime_error(message.str());
}

void print_lua_text(std::string_view text) {
  std::string bytes;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const auto first = static_cast<unsigned char>(text[offset]);
    bytes += static_cast<char>(first < 0x80 ? first : first << 6 | (text[++offset] & 0x3F));
  }
  if (!(std::cout << bytes << std::flush)) throw std::runtime_error("error: the output cannot be written");
}
