// The dialect of files without a version line. No rule needs a separator to find its end, so all are skipped.
grammar Sketch;

program : 'types' '[' typeDefinition* ']' (external | funclet)* ('extras' '{' extra* '}')? pipeline* EOF ;

typeDefinition : 'i32' | word TYPE dictionary ;
type : 'i32' | TYPE ;

external : kind=('external_cpu' | 'external_gpu') type FUNCLET '(' type* ')' ;
funclet : kind=('value' | 'schedule' | 'timeline') type FUNCLET '(' parameter* ')' '{' command* end='}' ;
parameter : type NAME ;

command
    : NAME ASSIGN 'phi' NUMBER                                      # phi
    | NAME ASSIGN 'constant' CONSTANT                               # constant
    | NAME ASSIGN 'call' FUNCLET '(' NAME* ')'                      # call
    | NAME ASSIGN 'extract' NAME NUMBER                             # extract
    | NAME ASSIGN 'select' NAME NAME NAME                           # select
    | NAME ASSIGN 'alloc-' word '-' word location                   # allocate
    | 'do-' word location '(' NAME* ')' '->' location               # perform
    | 'return' NAME                                                 # returnCommand
    ;

location : (FUNCLET | TYPE) '.' NAME ;

extra : FUNCLET dictionary ;
dictionary : '{' entry* '}' ;
entry : (word | NAME | NUMBER) ':' item ;
item
    : role=('operation' | 'input' | 'output' | 'function_input' | 'function_output') location # tag
    | 'halt' NUMBER                                                                           # halt
    | (word | FUNCLET | TYPE | NAME | NUMBER | CONSTANT)                                      # atom
    | '[' item* ']'                                                                           # list
    | dictionary                                                                              # nested
    ;

pipeline : 'pipeline' STRING ASSIGN FUNCLET ;

word
    : WORD | 'i32' | 'types' | 'extras' | 'value' | 'schedule' | 'timeline' | 'pipeline' | 'phi' | 'constant' | 'call'
    | 'extract' | 'select' | 'return' | 'operation' | 'input' | 'output' | 'function_input' | 'function_output' | 'halt'
    | 'external_cpu' | 'external_gpu'
    ;

ASSIGN : '=' | ':=' ;
TYPE : '$' IDENTIFIER ;
FUNCLET : '@' IDENTIFIER ;
NAME : '%' (IDENTIFIER | [0-9]+) ;
CONSTANT : '-'? [0-9]+ 'i32' ;
NUMBER : [0-9]+ ;
WORD : IDENTIFIER ;
STRING : '"' ~["\r\n]* '"' ;
COMMENT : '//' ~[\r\n]* -> skip ;
SEPARATOR : [ \t\r\n,;]+ -> skip ;
fragment IDENTIFIER : [a-zA-Z_] [a-zA-Z0-9_]* ;
