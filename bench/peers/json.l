/* The tokens of json.y, with flex's fastest tables. Like agw, it takes only well-formed UTF-8 (RFC 3629). */
%option 8bit full batch never-interactive noinput nounput noyywrap
%{
#include "parser.h"
%}
TAIL      [\x80-\xbf]
TWO       [\xc2-\xdf]{TAIL}
THREE     (\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef]{TAIL}){TAIL}
FOUR      (\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3]{TAIL}){TAIL}{TAIL}
CHARACTER [^"\\\x00-\x1f\x80-\xff]|{TWO}|{THREE}|{FOUR}|\\(["\\/bfnrt]|u[[:xdigit:]]{4})
%%
[ \t\n\r]+                                     ;
[\[\]{},:]                                     return *yytext;
null                                           return NIL;
true                                           return TRUE;
false                                          return FALSE;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? return NUMBER;
\"{CHARACTER}*\"                               return STRING;
.                                              return YYUNDEF;
