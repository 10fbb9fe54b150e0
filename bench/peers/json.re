/* The tokens of json.y, for re2c. Like agw, it takes only well-formed UTF-8 (RFC 3629). */
#include "mapped_input.h"
#include "parser.h"

#define GIVE(token) return unread = YYCURSOR, (token)

int yylex(void) {
  if (unread == NULL) map_input();
  for (const unsigned char *YYCURSOR = unread;;) {
    const unsigned char *first = YYCURSOR, *YYMARKER;
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:yyfill:enable = 0;

      tail      = [\x80-\xbf];
      two       = [\xc2-\xdf] tail;
      three     = ("\xe0" [\xa0-\xbf] | "\xed" [\x80-\x9f] | [\xe1-\xec\xee\xef] tail) tail;
      four      = ("\xf0" [\x90-\xbf] | "\xf4" [\x80-\x8f] | [\xf1-\xf3] tail) tail tail;
      escape    = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});
      character = [^"\\\x00-\x1f\x80-\xff] | two | three | four | escape;
      number    = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?;

      [ \t\n\r]+         { continue; }
      [[\]{},:]          { GIVE(*first); }
      "null"             { GIVE(NIL); }
      "true"             { GIVE(TRUE); }
      "false"            { GIVE(FALSE); }
      number             { GIVE(NUMBER); }
      ["] character* ["] { GIVE(STRING); }
      *                  { GIVE(first == input_end ? YYEOF : YYUNDEF); }
    */
  }
}
