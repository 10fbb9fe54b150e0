/* The work of ../grammars/calc.ag. */
%code requires {
enum { PRIME = 1000003 };
typedef struct { long operators, value; } Attributes;
}
%code {
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
#define JOIN(a, b, result) (Attributes){(a).operators + (b).operators + 1, (result) % PRIME}
}
%define api.value.type {Attributes}
%token NUMBER
%%
input   : sum                { printf("operators = %ld, value = %ld\n", $1.operators, $1.value); };
sum     : sum '+' product    { $$ = JOIN($1, $3, $1.value + $3.value); }
        | sum '-' product    { $$ = JOIN($1, $3, $1.value - $3.value + PRIME); }
        | product;
product : product '*' factor { $$ = JOIN($1, $3, $1.value * $3.value); }
        | factor;
factor  : NUMBER
        | '(' sum ')'        { $$ = $2; };
%%
#include "driver.h"
