// The syntax of `.ag` files. Every decision needs a few tokens of lookahead and no context, so the parser
// runs in SLL mode. Where two alternatives match the same text, the first wins.
grammar Ag;

options { superClass = ParserBase; contextSuperClass = Phrase; }

// The `fun` that opens a function value. lambdas.cpp tells it from a call of something that is named `fun`.
tokens { LAMBDA }

@parser::header {
#include "compiler/front/syntax/parser_base.hpp"
}

@lexer::members {
/// Set before each token by the caller, which knows whether a `/` there would divide.
bool patternMayStart = false;

bool atWordEnd() {
  const size_t next = _input->LA(1);
  return next >= 128 || !(isalnum(static_cast<int>(next)) || next == '_');
}
}

module : declaration* EOF ;

cell : expression EOF ;

// Declarations

declaration
    : production
    | grammarDeclaration
    | startDeclaration
    | importDeclaration
    | tokenDeclaration
    | skipDeclaration
    | optionDeclaration
    | lexiconDeclaration
    | lexiconTableDeclaration
    | attributeDeclaration
    | symbolSetDeclaration
    | partitionDeclaration
    | preferDeclaration
    | precedenceDeclaration
    | typeDeclaration
    | externTypeDeclaration
    | functionDeclaration
    | constantDeclaration
    | principleDeclaration
    | labelDeclaration
    | testDeclaration
    | layoutDeclaration
    | softDeclaration
    | fragmentDeclaration
    | threadDeclaration
    | extendDeclaration
    | editorDeclaration
    ;

grammarDeclaration : 'grammar' name ';' ;
startDeclaration   : 'start' names ';' ;
importDeclaration  : 'import' (name ('.' name)* | STRING) ';' ;
optionDeclaration  : 'option' names ';' ;

tokenDeclaration : 'token' (name '=' (REGEX | literal) | literal) scanOption* ';' ;
skipDeclaration  : 'skip' (name '=' (REGEX | literal) | REGEX | literal | 'none') scanOption* ';' ;
scanOption       : 'until' expressionBeforeIn | 'in' names | ('push' | 'switch') name | 'pop' | 'more' | '%' 'not' REGEX ;

fragmentDeclaration : 'fragment' name '=' REGEX ';' ;

// Only the checker knows whether an `after` among the brackets is a token.
layoutDeclaration : 'layout' name name name ('except' symbol+ | 'after' symbol+)? ';' ;
softDeclaration   : 'soft' literal (','? literal)* ';' ;

lexiconDeclaration      : 'lexicon' name '=' lexiconEntry ('|' lexiconEntry)* ';' ;
lexiconEntry            : STRING+ block? ;
lexiconTableDeclaration : 'lexicon' name? 'from' STRING ';' ;

attributeDeclaration
    : late='late'? direction=('syn' | 'inh') name ':' type ('=' expression)? (combine | fixpoint)* 'on' names ';'
    ;
combine  : 'combine' (binaryOperator | name) ;
fixpoint : 'fixpoint' expression ;

threadDeclaration : 'thread' incoming=name ',' outgoing=name ':' type ('=' expression)? 'on' names ';' ;
extendDeclaration : 'extend' left=name ('.' alternativeName=name)? block ';'? ;
editorDeclaration : 'editor' name symbol (',' symbol)* ','? '=' expression ';' ;

symbolSetDeclaration  : 'symbols' name '=' names ';' ;
partitionDeclaration  : 'partition' name 'on' names '{' partitionClass+ '}' ';'? ;
partitionClass        : name ':' (expression | 'else') ';' ;
preferDeclaration     : 'prefer' best=('max' | 'min') name 'on' names ';' ;
precedenceDeclaration : ('left' | 'right' | 'nonassoc') symbol (','? symbol)* ';' ;

typeDeclaration       : 'type' name ('<' names '>')? '=' (type | '|'? constructor ('|' constructor)*) ';' ;
constructor           : name ('(' (field (',' field)* ','?)? ')')? ;
field                 : name ':' type ('=' expression)? ;
externTypeDeclaration : 'extern' 'type' name ';' ;

functionDeclaration : 'fun' signature '=' expression ';' | 'extern' 'fun' signature ('=' expression)? ';' ;
signature           : name ('<' names '>')? '(' (parameter (',' parameter)* ','?)? ')' ':' type ;
parameter           : name ':' type ;
constantDeclaration : ('const' | 'param') name (':' type)? '=' expression ';' ;

principleDeclaration : 'principle' name STRING? ('weight' expression)? ';' ;
labelDeclaration     : 'label' names '=' (labelIndex | expression labelIndex?) ';' ;
labelIndex           : 'index' expression ;

// A lone `from` is read as the name, and the builder tells the two apart.
testDeclaration : 'test' name? from='from'? STRING testOption* '=>' expectation ';' ;
testOption      : 'with' setting (',' setting)* | 'without' names ;
setting         : name '=' expression ;
expectation
    : 'accepted'
    | 'rejected'
    | count=(INT | 'infinite') ('trees' | 'tree')
    | 'violates' name ('|' name)*
    | ('error' | 'warning') STRING
    | expression
    ;

// Productions

production  : name '->' alternative ('|' alternative)* ';' ;
alternative : sequence block? ;
sequence    : (element (adjacent? element)*)? marker* ;
adjacent    : '~' ;
marker      : '%' (('prec' | both='level') precedence=symbol | 'not' symbol+ | 'end' | 'as' name) ;
element     : head='^'? (name ':')? (symbol | group | errorSymbol) repetition? ;
group       : '(' alternative ('|' alternative)* ')' ;
errorSymbol : '%' 'error' ;
repetition  : '?' | ('*' | '+') lazy='?'? ('%' 'sep' symbol)? ;
symbol      : name | literal ;
literal     : STRING | CASELESS_STRING ;

block            : '{' statement* '}' ;
statement        : (equation | letStatement | requireStatement | reportStatement) ';' ;
equation         : overrides='override'? ((child=name | 'self') '.')? attribute=name ('=' | adds='+=') expression ;
letStatement     : 'let' pattern (':' type)? '=' expression ;
requireStatement : 'require' (name ':')? condition=expression ('else' message=expression)? ('at' place=expression)? ;
reportStatement  : ('error' | 'warning') message=expression ('at' place=expression)? (forClause | ifClause)* ;

// Expressions
//
// A chain of operators is read flat, with `if c then a else`, `let x = a in` and `fun(x) =>` as prefixes, so
// that its length costs the parser no stack. The table in operators.cpp then gives it its shape.

expression         : operand (anyOperator operand)* ;
expressionBeforeIn : operand (binaryOperator operand)* ;
operand            : prefix* primary suffix* ;

anyOperator : binaryOperator | 'in' ;

// `>=` is two tokens, because its `>` may close a type: `list<int>= []`.
binaryOperator
    : '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' '='? | '??' | '|' | '&' | '++' | '+' | '-' | '*' | '/' | '%'
    ;

prefix          : '-' | '!' | ifPrefix | letPrefix | lambdaPrefix ;
ifPrefix        : 'if' condition=expression 'then' value=expression 'else' ;
letPrefix       : 'let' pattern (':' type)? '=' expressionBeforeIn 'in' ;
lambdaPrefix    : LAMBDA '(' (lambdaParameter (',' lambdaParameter)* ','?)? ')' '=>' ;
lambdaParameter : name (':' type)? ;
suffix          : '.' name | '[' expression ']' | arguments ;

primary  : constant | 'self' | name | parentheses | brackets | braces | matchExpression ;
constant : INT | FLOAT | STRING | 'true' | 'false' | 'none' ;

arguments : '(' (argument (',' argument)* (',' base)? ','? | base ','?)? ')' ;
argument  : (name ':')? expression ;
base      : '..' expression ;

parentheses : '(' expression (',' expression)* ','? ')' ;
brackets    : '[' (expression (clauses | (',' expression)* ','?))? ']' ;
braces      : '{' (emptyMap=':' | entry (clauses | (',' entry)* ','?))? '}' ;
entry       : key=expression (':' value=expression)? ;
clauses     : forClause (forClause | ifClause)* ;
forClause   : 'for' pattern 'in' expression ;
ifClause    : 'if' expression ;

matchExpression : 'match' expression '{' arm (',' arm)* ','? '}' ;
arm             : pattern ('if' guard=expression)? '=>' value=expression ;

// Patterns and types

pattern       : simplePattern ('|' simplePattern)* ;
simplePattern : constant | '-' negated=(INT | FLOAT) | name fieldPatterns? | tuplePattern | listPattern ;
fieldPatterns : '(' (fieldPattern (',' fieldPattern)* (',' rest='..')? ','? | rest='..' ','?)? ')' ;
fieldPattern  : (name ':')? pattern ;
tuplePattern  : '(' pattern (',' pattern)* ','? ')' ;
listPattern   : '[' (itemPattern (',' itemPattern)* ','?)? ']' ;
itemPattern   : pattern | '..' name? ;

type
    : function='fun' '(' (type (',' type)* ','?)? ')' ':' type
    | (name ('<' type (',' type)* ','? '>')? | '(' type (',' type)* ','? ')') marks+=('?' | '??')*
    ;

// Names

names : name (',' name)* ','? ;

// Any keyword that is not listed here is reserved.
name
    : NAME | QUOTED_NAME
    | 'accepted' | 'after' | 'as' | 'at' | 'combine' | 'const' | 'end' | 'error' | 'except' | 'extern' | 'fragment' | 'from' | 'fun'
    | 'grammar' | 'import' | 'index' | 'infinite' | 'inh' | 'label' | 'late' | 'layout' | 'left' | 'level' | 'lexicon' | 'max' | 'min'
    | 'more' | 'nonassoc' | 'not' | 'on' | 'option' | 'param' | 'partition' | 'pop' | 'prec' | 'prefer' | 'principle'
    | 'push' | 'rejected' | 'right' | 'sep' | 'skip' | 'soft' | 'start' | 'switch' | 'symbols' | 'syn' | 'test'
    | 'token' | 'tree' | 'trees' | 'type' | 'until' | 'violates' | 'weight' | 'with' | 'without'
    | 'editor' | 'extend' | 'fixpoint' | 'override' | 'thread' | 'warning'
    ;

// Tokens
//
// The lexer sees ASCII only: lexer.cpp shows it a letter of any script as `Z`, and any space as a blank.

NAME            : [A-Za-z_] [A-Za-z0-9_]* '\''* ;
QUOTED_NAME     : '`' ~[`\r\n]* '`' ;
INT             : [0-9]+ | '0' [xX] [0-9a-fA-F]+ ;
FLOAT           : [0-9]+ ('.' [0-9]+ EXPONENT? | EXPONENT) ;
STRING          : OPEN_STRING '"' ;
CASELESS_STRING : OPEN_STRING '"i' ({atWordEnd()}? | NEVER_SEEN) ;
REGEX           : '/' {patternMayStart}? REGEX_BODY '/' [A-Za-z]* ;

SPACE         : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT  : '//' ~[\n]* -> skip ;
BLOCK_COMMENT : OPEN_COMMENT '*'+ '/' -> skip ;

// No rule above takes these: they are told apart only to explain the error.
UNCLOSED_STRING  : OPEN_STRING '\\'? ;
UNCLOSED_NAME    : '`' ~[`\r\n]* ;
UNCLOSED_REGEX   : '/' {patternMayStart}? REGEX_BODY? (OPEN_CLASS | '\\')? ;
UNCLOSED_COMMENT : OPEN_COMMENT '*'* ;
SINGLE_QUOTED    : '\'' (~['\\\r\n] | ESCAPE)* '\'' ;
HASH_COMMENT     : '#' ~[\r\n]* ;
STRAY            : . ;

fragment EXPONENT     : [eE] [+-]? [0-9]+ ;
fragment ESCAPE       : '\\' ~[\r\n] ;
fragment OPEN_STRING  : '"' (~["\\\r\n] | ESCAPE)* ;
fragment OPEN_COMMENT : '/*' (~[*] | '*'+ ~[*/])* ;
fragment OPEN_CLASS   : '[' (~[\]\\\r\n] | ESCAPE)* ;
fragment REGEX_ITEM   : ~[*/[\\\r\n] | ESCAPE | OPEN_CLASS ']' ;
fragment REGEX_BODY   : REGEX_ITEM (REGEX_ITEM | '*')* ;

// ANTLR's runtime leaks memory where a false predicate ends the lexer's last path. This keeps another open.
fragment NEVER_SEEN : '\u0080' ;
