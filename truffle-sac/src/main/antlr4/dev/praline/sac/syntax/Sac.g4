// SaC. TokenClassifier stands between the lexer and the parser: it joins operator characters and names the tokens
// whose role depends on their neighbours, so that nearly every decision here needs one token. Operator chains stay
// flat; OperatorChain applies precedence.
grammar Sac;

tokens {
    OPERATOR, ASSIGN, UPDATE, POSTFIX, ARROW, SUBTYPE, QUESTION, STEP, WIDTH,
    CAST_OPEN, DECLARE, POLYTYPE_OPEN, TUPLE_OPEN, ANGLE_CLOSE, STRUCT_BRACE, FIELD_DOT, STRUCT_DEFINITION, LINK_PRAGMA
}

program : item* EOF;

// What a prompt takes besides items. The last semicolon may be left out.
commands : statement* (target assignmentTail | expression)? EOF;

item
    : kind=('module' | 'class') NAME ('deprecated' STRING+)? ';'                        # header
    | 'classtype' type ';'                                                              # classType
    | kind=('import' | 'use') NAME ':' symbolSet ';'                                    # dependency
    | kind=('export' | 'provide') symbolSet ';'                                         # offer
    | STRUCT_DEFINITION NAME '{' declaration* '}'                                       # structure
    | 'builtin' 'typedef' hint? NAME typeArguments? ';'                                 # builtinType
    | 'typedef' hint? type NAME? ';'                                                    # typeDefinition
    | 'typerel' typeName (',' typeName)* SUBTYPE typeName (OPERATOR expression)? ';'    # typeRelation
    | 'objdef' type NAME ASSIGN expression ';'                                          # object
    | ('external' | 'extern') externalItem ';' pragma*                                  # external
    | 'specialize' signature ';'                                                        # specialization
    | ('inline' | 'noinline' | 'thread')* signature body                                # function
    | ';'                                                                               # emptyItem
    ;

externalItem
    : 'classtype'               # externalClassType
    | 'typedef' hint? NAME      # externalType
    | 'objdef' type NAME        # externalObject
    | signature                 # externalFunction
    ;

pragma : LINK_PRAGMA (STRING+ | '[' (NUMBER (',' NUMBER)*)? ']');
hint : '[' NAME ']';
typeName : NAME typeArguments?;
typeArguments : '(' NAME (',' NAME)* ')';
symbolSet : all=NAME (except=NAME symbols)? | symbols;
symbols : '{' (symbol (',' symbol)*)? '}';
symbol : NAME | OPERATOR;

signature
    : ('void' | result (',' result)*) NAME '(' ('void' | parameter (',' parameter)*)? ')'
      (OPERATOR expression (',' expression)*)?
    ;
result : type | '...';
parameter : type OPERATOR? NAME? | '...';

type : element ('[' (axes (',' axes)*)? ']')?;
element
    : PRIMITIVE
    | 'struct'? NAME
    | POLYTYPE_OPEN NAME ((ASSIGN | ARROW | OPERATOR OPERATOR) NAME '[' NAME ']')? ANGLE_CLOSE
    ;
axes : (count=('.' | OPERATOR | NUMBER) | count=NAME (OPERATOR least=NUMBER)?) (':' shape=NAME)?;

body : '{' statement* '}';
declaration : DECLARE? type NAME (',' NAME)* ';';

statement
    : DECLARE type NAME (',' NAME)* (ASSIGN expression)? ';'                            # declare
    | body                                                                              # block
    | 'if' '(' expression ')' statement ('else' statement)?                             # if
    | 'while' '(' expression ')' statement                                              # while
    | 'do' statement 'while' '(' expression ')' ';'                                     # do
    | 'for' '(' first=assignments? ';' expression ';' next=assignments? ')' statement   # for
    | 'return' expression? ';'                                                          # return
    | target assignmentTail? ';'                                                        # simple
    | (withLoop | spawn) ';'                                                            # effect
    | ';'                                                                               # empty
    ;

assignments : target assignmentTail (',' target assignmentTail)*;
assignmentTail : (',' target)* (op=(ASSIGN | UPDATE) expression | op=POSTFIX);
target : NAME arguments? suffix*;

expression : operand (infix operand)*;
infix : OPERATOR | QUESTION expression ':';
operand : prefix* primary suffix*;
prefix : OPERATOR | CAST_OPEN ':'? type ')';
suffix : '[' expressions? ']' | '.' NAME;
arguments : '(' expressions? ')';
expressions : expression (',' expression)*;

primary
    : value=(NUMBER | CHARACTER | 'true' | 'false')                                     # literal
    | STRING+                                                                           # text
    | NAME (arguments | STRUCT_BRACE (initializer (',' initializer)*)? '}')?            # named
    | arguments                                                                         # group
    | '[' (':' type | expressions)? ']'                                                 # vector
    | TUPLE_OPEN expressions ANGLE_CLOSE                                                # anonymousStruct
    | dot=('.' | '...')                                                                 # dots
    | '{' partition (';' partition?)* '}'                                               # comprehension
    | withLoop                                                                          # loop
    | spawn                                                                             # spawned
    ;

initializer : (FIELD_DOT NAME ASSIGN)? expression;
spawn : ('spawn' | 'rspawn') ('(' STRING+ ')')? NAME arguments;
partition : (NAME | '[' expressions? ']') ARROW range;

withLoop : 'with' ('{' generator* '}')? ':' ('void' | operation | '(' operation (',' operation)* ')');
generator : '(' range ')' body? (':' ('void' | expression))? ';';
range : expression (ASSIGN expression)? (STEP step=expression (WIDTH width=expression)?)?;
operation : NAME arguments;

PRIMITIVE : 'u'? ('byte' | 'short' | 'int' | 'long' | 'longlong') | 'float' | 'double' | 'bool' | 'char';
NAME : [a-zA-Z_] [a-zA-Z_0-9]*;
NUMBER
    : '0' [xX] [0-9a-fA-F]* ('.' [0-9a-fA-F]*)? [pP] [+-]? [0-9]+ [a-zA-Z]*
    | ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? [a-zA-Z_0-9]*
    ;
CHARACTER : '\'' (~['\\\n] | '\\' .)+ '\'';
STRING : '"' (~["\\\n] | '\\' .)* '"';
SCOPE : '::';
HASH : '#';
SYMBOL : [-+*/%<>=!&|^~?@$\\];
COMMENT : ('/*' .*? '*/' | '//' ~[\n]*) -> skip;
SPACE : [ \t\r\n\f\u000B]+ -> skip;
