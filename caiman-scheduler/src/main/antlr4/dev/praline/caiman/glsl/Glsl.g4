// The subset of GLSL compute shaders that gpu externals may be written in.
grammar Glsl;

shader : item* EOF ;

item
    : DEFINE NAME expression                                                              # define
    | layout 'in' ';'                                                                     # localSize
    | layout access=('readonly' | 'writeonly')? 'buffer' NAME
          '{' type member=NAME ('[' expression ']')? ';' '}' instance=NAME ';'            # buffer
    | declaration                                                                         # global
    | ('void' | type) NAME '(' ('void' | parameter (',' parameter)*)? ')' (block | ';')   # function
    ;

layout : 'layout' '(' qualifier (',' qualifier)* ')' ;
qualifier : NAME ('=' expression)? ;
type : 'int' | 'uint' | 'float' | 'bool' ;
parameter : fixed='const'? 'in'? type NAME? ;

declaration : fixed='const'? type declarator (',' declarator)* ';' ;
declarator : NAME ('=' expression)? ;
block : '{' statement* '}' ;

statement
    : block                                                                                     # nested
    | declaration                                                                               # local
    | 'if' '(' expression ')' statement ('else' statement)?                                     # branch
    | 'while' '(' expression ')' statement                                                      # whileLoop
    | 'for' '(' (declaration | first=sequence? ';') expression? ';' step=sequence? ')' statement # forLoop
    | kind=('break' | 'continue') ';'                                                           # leave
    | 'return' expression? ';'                                                                  # returnStatement
    | sequence? ';'                                                                             # effect
    ;

sequence : expression (',' expression)* ;

expression
    : '(' sequence ')'                                                       # group
    | value=(INTEGER | FLOAT | 'true' | 'false')                             # literal
    | type '(' expression ')'                                                # conversion
    | NAME '(' (expression (',' expression)*)? ')'                           # call
    | NAME '.' NAME ('[' expression ']')?                                    # member
    | NAME                                                                   # variable
    | expression op=('++' | '--')                                            # postfix
    | op=('++' | '--' | '+' | '-' | '!' | '~') expression                    # prefix
    | expression op=('*' | '/' | '%') expression                             # binary
    | expression op=('+' | '-') expression                                   # binary
    | expression op=('<<' | '>>') expression                                 # binary
    | expression op=('<' | '>' | '<=' | '>=') expression                     # binary
    | expression op=('==' | '!=') expression                                 # binary
    | expression op='&' expression                                           # binary
    | expression op='^' expression                                           # binary
    | expression op='|' expression                                           # binary
    | expression op='&&' expression                                          # binary
    | expression op='^^' expression                                          # binary
    | expression op='||' expression                                          # binary
    | <assoc=right> expression '?' expression ':' expression                 # conditional
    | <assoc=right> expression op=('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '<<=' | '>>=' | '&=' | '^=' | '|=')
          expression                                                         # assignment
    ;

DEFINE : '#' [ \t]* 'define' ;
DIRECTIVE : '#' [ \t]* ('version' | 'extension') ~[\r\n]* -> skip ;
FLOAT : (([0-9]+ '.' [0-9]* | '.' [0-9]+) EXPONENT? | [0-9]+ EXPONENT) [fF]? ;
INTEGER : ('0' [xX] [0-9a-fA-F]+ | [0-9]+) [uU]? ;
NAME : [a-zA-Z_] [a-zA-Z0-9_]* ;
COMMENT : ('//' ~[\r\n]* | '/*' .*? '*/') -> skip ;
SPACE : [ \t\r\n]+ -> skip ;
fragment EXPONENT : [eE] [+\-]? [0-9]+ ;
