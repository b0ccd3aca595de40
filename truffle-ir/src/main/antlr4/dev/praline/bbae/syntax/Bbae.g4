// BBAE without its comments. Hardly a word is reserved, so the grammar finds the shape of each line,
// and the checker gives the words their meaning.
grammar Bbae;

program : line? (LINE_END line?)* EOF;

line : (result=TEXT '=')? mnemonic=TEXT operand* (DECORATOR decoration*)?;

operand : aggregate | TEXT | NUMERIC | '=' | '<-';

aggregate : '{' (TEXT | NUMERIC)* '}';

decoration : DECORATOR | TEXT | NUMERIC;

LINE_END : '\n';
NUMERIC : [.\-0-9] WORD*;
DECORATOR : '!' WORD*;
TEXT : WORD+;
BLANK : [ \t]+ -> skip;

fragment WORD : ~[ \t\n];
