/* The work of ../grammars/statements.ag, for both the LALR and the GLR skeleton. */
%code requires {
#include "tree.h"
}
%code {
int yylex(void);
void yyerror(const char *message);
}
%define api.value.type {Tree *}
%token NAME NUMBER LET_WORD "let" IF_WORD "if" ELSE_WORD "else" WHILE_WORD "while" RETURN_WORD "return"
%token BARS "||" AMPERSANDS "&&" EQUALS "=="
%right ')' "else"
%left "||"
%left "&&"
%left "==" '<'
%left '+' '-'
%left '*' '/'
%right '!'
%%
input     : body                               { print_checksum($1); };
body      : %empty                             { $$ = sequence(); }
          | body stmt                          { $$ = append($1, $2); };
stmt      : "let" NAME '=' expr ';'            { $$ = binary(LET, $2, $4); }
          | NAME '=' expr ';'                  { $$ = binary(ASSIGN, $1, $3); }
          | "if" '(' expr ')' stmt             { $$ = binary(IF, $3, $5); }
          | "if" '(' expr ')' stmt "else" stmt { $$ = choice($3, $5, $7); }
          | "while" '(' expr ')' stmt          { $$ = binary(WHILE, $3, $5); }
          | "return" expr ';'                  { $$ = unary(RETURN, $2); }
          | '{' body '}'                       { $$ = $2; }
          | expr ';';
expr      : expr "||" expr                     { $$ = binary(OR, $1, $3); }
          | expr "&&" expr                     { $$ = binary(AND, $1, $3); }
          | expr "==" expr                     { $$ = binary(EQUAL, $1, $3); }
          | expr '<' expr                      { $$ = binary(LESS, $1, $3); }
          | expr '+' expr                      { $$ = binary(ADD, $1, $3); }
          | expr '-' expr                      { $$ = binary(SUBTRACT, $1, $3); }
          | expr '*' expr                      { $$ = binary(MULTIPLY, $1, $3); }
          | expr '/' expr                      { $$ = binary(DIVIDE, $1, $3); }
          | '-' expr %prec '!'                 { $$ = unary(NEGATE, $2); }
          | '!' expr                           { $$ = unary(NOT, $2); }
          | NAME '(' ')'                       { $$ = binary(CALL, $1, sequence()); }
          | NAME '(' arguments ')'             { $$ = binary(CALL, $1, $3); }
          | NAME
          | NUMBER
          | '(' expr ')'                       { $$ = $2; };
arguments : expr                               { $$ = append(sequence(), $1); }
          | arguments ',' expr                 { $$ = append($1, $3); };
%%
#include "driver.h"
