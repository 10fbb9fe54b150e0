/* The tokens of calc.y, for re2c. */
#include "mapped_input.h"
#include "parser.h"

#define GIVE(token) return unread = YYCURSOR, (token)

int yylex(void) {
  if (unread == NULL) map_input();
  for (const unsigned char *YYCURSOR = unread;;) {
    const unsigned char *first = YYCURSOR;
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:yyfill:enable = 0;

      [ \t\n\r]+ { continue; }
      [-+*()]    { GIVE(*first); }
      [0-9]+     {
                   long value = 0;
                   while (first != YYCURSOR) value = (10 * value + (*first++ - '0')) % PRIME;
                   yylval = (Attributes){0, value};
                   GIVE(NUMBER);
                 }
      *          { GIVE(first == input_end ? YYEOF : YYUNDEF); }
    */
  }
}
