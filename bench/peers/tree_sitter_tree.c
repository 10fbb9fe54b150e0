// Builds tree-sitter's tree of a file, and prints the offset at which the tree ends.
// LANGUAGE names the parser's function.
#include <stdio.h>
#include <stdlib.h>
#include <tree_sitter/api.h>

const TSLanguage* LANGUAGE(void);

int main(int argc, char** argv) {
  FILE* file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (file == NULL || fseek(file, 0, SEEK_END) != 0) return 2;
  const size_t size = (size_t)ftell(file);
  char* text = malloc(size + 1);
  rewind(file);
  if (fread(text, 1, size, file) != size) return 2;

  TSParser* parser = ts_parser_new();
  if (!ts_parser_set_language(parser, LANGUAGE())) return 2;
  const TSNode root = ts_tree_root_node(ts_parser_parse_string(parser, NULL, text, (uint32_t)size));
  printf("%u\n", ts_node_end_byte(root));
  return ts_node_has_error(root) ? 1 : 0;
}
