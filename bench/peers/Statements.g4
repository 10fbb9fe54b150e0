// The work of ../grammars/statements.ag, in ANTLR's fastest setting: SLL prediction, and actions that build the
// syntax tree in place of a parse tree.
grammar Statements;

@parser::postinclude {
#include "tree.h"
}

@parser::definitions {
#include <fstream>

#include "StatementsLexer.h"

int main(int count, char** arguments) {
  std::ifstream file(count == 2 ? arguments[1] : "");
  if (!file) {
    fputs("error: give one readable file\n", stderr);
    return 2;
  }
  antlr4::ANTLRInputStream characters(file);
  StatementsLexer lexer(&characters);
  antlr4::CommonTokenStream tokens(&lexer);
  StatementsParser parser(&tokens);
  parser.setBuildParseTree(false);
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(antlr4::atn::PredictionMode::SLL);
  parser.input();

  // Like the other peers, it does not free its tree.
  exit(lexer.getNumberOfSyntaxErrors() + parser.getNumberOfSyntaxErrors() == 0 ? 0 : 1);
}
}

input : body EOF { print_checksum($body.t); };

body returns [Tree* t = sequence()] : (stmt { append($t, $stmt.t); })*;

stmt returns [Tree* t]
  : 'let' id '=' expr ';'            { $t = binary(LET, $id.t, $expr.t); }
  | id '=' expr ';'                  { $t = binary(ASSIGN, $id.t, $expr.t); }
  | 'if' '(' expr ')' a=stmt
    ( 'else' b=stmt                  { $t = choice($expr.t, $a.t, $b.t); }
    |                                { $t = binary(IF, $expr.t, $a.t); } )
  | 'while' '(' expr ')' a=stmt      { $t = binary(WHILE, $expr.t, $a.t); }
  | 'return' expr ';'                { $t = unary(RETURN, $expr.t); }
  | '{' body '}'                     { $t = $body.t; }
  | expr ';'                         { $t = $expr.t; };

expr returns [Tree* t]
  : op=(MINUS | '!') a=expr          { $t = unary($op.type == MINUS ? NEGATE : NOT, $a.t); }
  | a=expr op=(STAR | '/') b=expr    { $t = binary($op.type == STAR ? MULTIPLY : DIVIDE, $a.t, $b.t); }
  | a=expr op=(MINUS | '+') b=expr   { $t = binary($op.type == MINUS ? SUBTRACT : ADD, $a.t, $b.t); }
  | a=expr op=(EQUALS | '<') b=expr  { $t = binary($op.type == EQUALS ? EQUAL : LESS, $a.t, $b.t); }
  | a=expr '&&' b=expr               { $t = binary(AND, $a.t, $b.t); }
  | a=expr '||' b=expr               { $t = binary(OR, $a.t, $b.t); }
  | id                               { $t = $id.t; }
    ( '(' arguments ')'              { $t = binary(CALL, $t, $arguments.t); } )?
  | NUMBER                           { $t = number($NUMBER->getText().c_str()); }
  | '(' a=expr ')'                   { $t = $a.t; };

arguments returns [Tree* t = sequence()] : (expr { append($t, $expr.t); } (',' expr { append($t, $expr.t); })*)?;

id returns [Tree* t] : NAME          { $t = name($NAME->getText().c_str()); };

MINUS : '-';
STAR : '*';
EQUALS : '==';
NAME : [A-Za-z_] [A-Za-z0-9_]*;
NUMBER : [0-9]+;
SPACE : [ \t\n\r]+ -> skip;
COMMENT : '//' ~'\n'* -> skip;
