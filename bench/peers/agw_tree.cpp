// Builds agw's syntax tree of a file, and prints the offset at which the tree ends. LANGUAGE names the
// parser's namespace. Like the program for tree-sitter, it ends without freeing the tree.
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "parser.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::string text(std::filesystem::file_size(argv[1]), '\0');
  if (!std::ifstream(argv[1], std::ios::binary).read(text.data(), std::ssize(text))) return 2;

  LANGUAGE::Parser parser;
  parser.options().syntax_tree = true;
  const auto result = parser.parse(std::move(text));
  if (!result) return 1;
  const agw::SyntaxTree tree = result.syntax_tree();
  std::printf("%zu\n", tree.root().end_offset() + tree.after().size());
  std::exit(0);
}
