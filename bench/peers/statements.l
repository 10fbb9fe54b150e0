/* The tokens of statements.y, with flex's fastest tables. */
%option 8bit full batch never-interactive noinput nounput noyywrap
%{
#include "parser.h"
%}
%%
[ \t\n\r]+             ;
"//".*                 ;
[-+*/<!=(){},;]        return *yytext;
"||"                   return BARS;
"&&"                   return AMPERSANDS;
"=="                   return EQUALS;
let                    return LET_WORD;
if                     return IF_WORD;
else                   return ELSE_WORD;
while                  return WHILE_WORD;
return                 return RETURN_WORD;
[A-Za-z_][A-Za-z0-9_]* { yylval = name(yytext); return NAME; }
[0-9]+                 { yylval = number(yytext); return NUMBER; }
.                      return YYUNDEF;
