/* The work of ../grammars/json.ag. */
%code requires {
typedef struct { long values, depth; } Attributes;
}
%code {
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
#define LEAF (Attributes){1, 1}
#define AROUND(inner) (Attributes){(inner).values + 1, (inner).depth + 1}
#define BESIDE(a, b) (Attributes){(a).values + (b).values, (a).depth > (b).depth ? (a).depth : (b).depth}
}
%define api.value.type {Attributes}
%token NIL TRUE FALSE NUMBER STRING
%%
input    : value              { printf("values = %ld, depth = %ld\n", $1.values, $1.depth); };
value    : NIL                { $$ = LEAF; }
         | TRUE               { $$ = LEAF; }
         | FALSE              { $$ = LEAF; }
         | NUMBER             { $$ = LEAF; }
         | STRING             { $$ = LEAF; }
         | '[' ']'            { $$ = LEAF; }
         | '{' '}'            { $$ = LEAF; }
         | '[' elements ']'   { $$ = AROUND($2); }
         | '{' members '}'    { $$ = AROUND($2); };
elements : value
         | elements ',' value { $$ = BESIDE($1, $3); };
members  : member
         | members ',' member { $$ = BESIDE($1, $3); };
member   : STRING ':' value   { $$ = $3; };
%%
#include "driver.h"
