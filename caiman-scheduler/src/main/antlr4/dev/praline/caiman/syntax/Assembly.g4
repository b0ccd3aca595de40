// The dialect of files that start with `version 0.0.2`.
grammar Assembly;

program : 'version' NUMBER '.' NUMBER '.' NUMBER declaration* EOF ;

declaration
    : 'ffi' storage ';'                                                                    # ffiType
    | 'native_value' NAME ':' storage ';'                                                  # valueType
    | 'ref' NAME ':' storage '-' place '<' 'flags' '=' flags '>' ';'                       # refType
    | kind=('fence' | 'encoder') NAME ':' place ';'                                        # tokenType
    | 'buffer' NAME ':' place '<' 'flags' '=' flags ',' 'alignment_bits' '=' NUMBER ','
          'byte_size' '=' size=NUMBER '>' ';'                                              # bufferType
    | kind=('event' | 'buffer_space') NAME ';'                                             # markerType
    | 'effect' ('<' (NAME (',' NAME)*)? '>')? NAME ';'                                     # effect
    | 'function' FUNCTION '(' parameters ')' '->' results ';'                              # function
    | 'external' '-' place ('-' 'pure')? implementation NAME '(' foreignList ')'
          '->' ('[' foreignList ']' | storage) (';' | shader)                              # external
    | kind=('value' | 'timeline' | 'spatial') implementation? NAME '(' parameters ')'
          '->' results '{' (line ';')* '}'                                                 # funclet
    | 'schedule' '[' specification (',' specification)* ']' NAME '<' tag ',' tag '>'
          '(' inputs=slots ')' '->' ('[' outputs=slots ']' | slot) '{' (command ';')* end='}' # schedule
    | 'pipeline' STRING '=' NAME (',' 'effect' NAME)? ';'                                  # pipeline
    ;

storage : WORD ('<' storage (',' (NUMBER | storage))* '>')? ;
place : 'local' | 'cpu' | 'gpu' ;
flags : '[' (flag (',' flag)*)? ']' ;
flag : 'map_read' | 'map_write' | 'copy_src' | 'copy_dst' | 'storage' | 'uniform' ;

implementation : '[' 'impl' 'default'? FUNCTION ']' ;
foreignList : (foreign (',' foreign)*)? ;
foreign : (NAME ':')? storage ;
shader : '{' 'path' ':' STRING ',' 'entry' ':' STRING ',' 'dimensionality' ':' NUMBER (',' resource)* ','? '}' ;
resource
    : 'resource' '{' 'group' ':' NUMBER ',' 'binding' ':' NUMBER
          (',' 'input' ':' argument=NAME)? (',' 'output' ':' result=NAME)? '}'
    ;

parameters : (parameter (',' parameter)*)? ;
parameter : (label=NAME ':')? type=NAME ;
results : '[' parameters ']' | NAME ;

line
    : 'return' names                                      # returnLine
    | NAME '=' 'constant' NAME '-'? NUMBER                # constant
    | NAME '=' 'call' FUNCTION arguments                  # call
    | NAME '=' 'extract' NAME NUMBER                      # extract
    | NAME '=' 'select' NAME NAME NAME                    # select
    | NAME '=' 'encoding-event' NAME names                # encodingEvent
    | NAME '=' 'submission-event' NAME                    # submissionEvent
    | NAME '=' 'synchronization-event' NAME NAME          # synchronizationEvent
    | NAME '=' 'separated-buffer-space' NUMBER NAME       # separatedSpace
    ;

specification : kind=('value' | 'timeline' | 'spatial') META '=' NAME ;
slots : (slot (',' slot)*)? ;
slot : (label=NAME ':')? tag* type=NAME ;
tag : 'phi-'? META ('.' NAME)? '-' flow=('dead' | 'usable' | 'saved' | 'need' | HOLE) ;

command
    : NAME '=' 'alloc-temporary' somePlace flags someStorage                # allocate
    | 'drop' name                                                           # drop
    | NAME '=' 'static-sub-alloc' somePlace someStorage name                # subAllocate
    | NAME '=' 'static-split' somePlace name sizes node                     # split
    | NAME '=' 'static-merge' somePlace node names                          # merge
    | NAME '=' 'read-ref' someStorage name                                  # read
    | NAME '=' 'borrow-ref' someStorage name                                # borrow
    | 'write-ref' someStorage name '->' name                                # write
    | 'local-do-builtin' node arguments '->' names                          # builtin
    | 'local-do-external' name node arguments '->' names                    # hostCall
    | 'local-copy' name '->' name                                           # copy
    | NAME '=' 'begin-encoding' somePlace node names names                  # beginEncoding
    | 'encode-do' name name node arguments '->' names                       # encodeCall
    | 'encode-copy' name name '->' name                                     # encodeCopy
    | NAME '=' 'submit' name node                                           # submit
    | 'sync-fence' name node                                                # sync
    | NAME '=' ('inline-join' | 'serialized-join') name names name          # join
    | NAME '=' 'default-join'                                               # defaultJoin
    | NAME '=' what='promise-captures' NUMBER name                          # unsupported
    | NAME '=' what='fulfill-captures' name names names                     # unsupported
    | what='debug-hole' names                                               # unsupported
    | '???'                                                                 # gap
    | 'return' names                                                        # returnCommand
    | 'jump' name names                                                     # jump
    | 'schedule-call' name mapping arguments name                           # scheduleCall
    | 'schedule-select' name names mapping arguments name                   # scheduleSelect
    | 'schedule-call-yield' name mapping arguments name                     # scheduleYield
    ;

name : NAME | HOLE ;
names : '[' (name (',' name)*)? ']' | NAME | HOLE ;
arguments : '(' (name (',' name)*)? ')' | HOLE ;
somePlace : place | HOLE ;
someStorage : storage | HOLE ;
node : 'phi-'? META ('.' name)? | HOLE ;
mapping : '[' (node (',' node)*)? ']' | HOLE ;
sizes : NUMBER | '[' (NUMBER (',' NUMBER)*)? ']' ;

HOLE : '?' ;
NAME : '%' [a-zA-Z0-9_]+ ;
FUNCTION : '@' IDENTIFIER ;
META : '$' IDENTIFIER ;
WORD : IDENTIFIER ;
NUMBER : [0-9]+ ;
STRING : '"' ~["\r\n]* '"' | '\'' ~['\r\n]* '\'' ;
COMMENT : ('//' ~[\r\n]* | '/*' .*? '*/') -> skip ;
SPACE : [ \t\r\n]+ -> skip ;
fragment IDENTIFIER : [a-zA-Z] [a-zA-Z0-9_]* ;
