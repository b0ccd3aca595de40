// LéPiX, after preprocessing, which has removed the comments.
grammar Lepix;

program : item* EOF;

// What a prompt accepts.
interaction : (item | statement)* expression? EOF;

item
    : 'import' qualifiedName ';'?                       # importItem
    | 'namespace' qualifiedName '{' item* '}'           # namespaceItem
    | 'struct' NAME '{' (declaration ';')* '}'          # structItem
    | 'fun' NAME '(' (parameter (',' parameter)*)? ')' (':' type)? (block | ';') # functionItem
    | declaration ';'                                   # globalItem
    | ';'                                               # emptyItem
    ;

qualifiedName : NAME ('.' NAME)*;

parameter : ('let' | 'var')? constant='const'? reference='&'? NAME ':' type;

declaration
    : keyword=('let' | 'var') storage=('mutable' | 'const')? NAME (':' type)? ('=' expression)?
    | type NAME ('=' expression)?
    ;

type : (PRIMITIVE | 'unit' | qualifiedName) axes*;

axes : '[' (axes | expression (',' expression)*)? ']';

block : '{' statement* '}';

statement
    : block                                                                     # blockStatement
    | ';'                                                                       # emptyStatement
    | 'if' head then=statement ('else' otherwise=statement)? 'fi'?              # ifStatement
    | 'switch' head '{' switchCase* '}'                                         # switchStatement
    | parallel? 'while' head statement                                          # whileStatement
    | parallel? 'for' '(' (keyword=('let' | 'var') 'mutable'? | leading=type)? NAME (':' trailing=type)?
        '=' from=expression 'to' to=expression ('by' step=expression)? ')' statement # rangeStatement
    | parallel? 'for' '(' simple? ';' expression? ';' expressions? ')' statement # forStatement
    | parallel block                                                            # parallelStatement
    | 'atomic' statement                                                        # atomicStatement
    | 'break' NUMBER? ';'                                                       # breakStatement
    | 'continue' ';'                                                            # continueStatement
    | 'return' expression? ';'                                                  # returnStatement
    | simple ';'                                                                # simpleStatement
    ;

simple : declaration | expressions;

head : '(' (simple ';')* (expression | declaration) ')';

switchCase
    : 'case' expression ':' statement* end
    | 'default' ':' statement* end?
    ;

end : 'end' ';';

parallel : 'parallel' clause*;

clause
    : 'shared' '(' qualifiedName (',' qualifiedName)* ')'
    | NAME '(' expression ')'
    | '(' NAME '=' expression ')'
    ;

expressions : expression (',' expression)*;

expression
    : NUMBER                                                                    # number
    | STRING                                                                    # string
    | value=('true' | 'false' | 'unit')                                         # keywordValue
    | NAME                                                                      # name
    | '(' expression ')'                                                        # parenthesized
    | '[' (row (semicolon=';' row)* semicolon=';'?)? ']'                        # array
    | expression '(' expressions? ')'                                           # call
    | expression '[' expressions ']'                                            # index
    | expression '.' NAME                                                       # member
    | expression op=('++' | '--')                                               # postfix
    | op=('++' | '--' | '+' | '-' | '!' | '~' | '*' | '&') expression           # prefix
    | expression 'as' PRIMITIVE                                                 # cast
    | expression op=('*' | '/' | '%') expression                                # binary
    | expression op=('+' | '-') expression                                      # binary
    | expression op=('<<' | '>>') expression                                    # binary
    | expression op=('<' | '<=' | '>' | '>=') expression                        # binary
    | expression op=('==' | '!=') expression                                    # binary
    | expression op='&' expression                                              # binary
    | expression op='^' expression                                              # binary
    | expression op='|' expression                                              # binary
    | expression op=('&&' | 'and') expression                                   # binary
    | expression op=('||' | 'or') expression                                    # binary
    | <assoc=right> expression
        op=('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '<<=' | '>>=' | '&=' | '^=' | '|=') expression # assignment
    ;

row : expression (',' expression)* ','?;

PRIMITIVE : 'void' | 'bool' | 'string' | 'int' ('8' | '16' | '32' | '64')? | 'float' ('32' | '64')?;

RESERVED : 'maybe' | 'vector' | 'matrix' | 'vec' | 'char' | 'codepoint' | 'of' | 'public' | 'private' | 'protected';

STRING : 'R'? ('"' (~["\\] | '\\' .)* '"' | '\'' (~['\\] | '\\' .)* '\'');

NAME : [a-zA-Z_] WORD*;

// Wider than any valid number, so that a malformed one is reported whole.
NUMBER
    : '0' [xXnN] (WORD | ['#] WORD)*
    | ([0-9] DIGITS ('.' DIGITS)? | '.' [0-9] DIGITS) ([eE] [-+] [0-9])? (WORD | '\'' WORD)*
    ;

BLANK : [ \t\n\f]+ -> skip;

fragment DIGITS : ([0-9] | '\'' [0-9])*;
fragment WORD : [a-zA-Z0-9_];
