/* The main function of a Bison peer with no actions. `PROGRAM FILE` says whether the file is accepted, and
   `PROGRAM --filter FILE` prints those of its lines that are. */
#include <stdio.h>
#include <string.h>

extern FILE *yyin;
struct yy_buffer_state *yy_scan_string(const char *text);
void yy_delete_buffer(struct yy_buffer_state *buffer);

void yyerror(const char *message) { (void)message; }

/* A parser with `error` rules can succeed after a syntax error. */
static int is_accepted(void) {
  const int status = yyparse();
  return status == 0 && yynerrs == 0;
}

int main(int count, char **arguments) {
  FILE *file = count > 1 ? fopen(arguments[count - 1], "rb") : NULL;
  if (file == NULL) {
    fputs("error: give one readable file\n", stderr);
    return 2;
  }
  if (strcmp(arguments[1], "--filter") != 0) {
    yyin = file;
    puts(is_accepted() ? "accepted" : "rejected");
    return 0;
  }

  char *line = NULL;
  for (size_t size = 0; getline(&line, &size, file) > 0; yynerrs = 0) {
    struct yy_buffer_state *buffer = yy_scan_string(line);
    if (is_accepted()) fputs(line, stdout);
    yy_delete_buffer(buffer);
  }
  return 0;
}
