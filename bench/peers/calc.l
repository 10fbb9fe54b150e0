/* The tokens of calc.y, with flex's fastest tables. */
%option 8bit full batch never-interactive noinput nounput noyywrap
%{
#include "parser.h"
%}
%%
[ \t\n\r]+ ;
[-+*()]    return *yytext;
[0-9]+     {
             long value = 0;
             for (int index = 0; index < yyleng; ++index) value = (10 * value + (yytext[index] - '0')) % PRIME;
             yylval = (Attributes){0, value};
             return NUMBER;
           }
.          return YYUNDEF;
