/* The main function of every Bison peer. Include it after the rules, whose start rule prints the answer. */
#include <stdio.h>

extern FILE *yyin;

void yyerror(const char *message) { fprintf(stderr, "error: %s\n", message); }

int main(int count, char **arguments) {
  yyin = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (yyin == NULL) {
    fputs("error: give one readable file\n", stderr);
    return 2;
  }
  return yyparse();
}
