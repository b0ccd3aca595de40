// IL's S-expressions. Which operator takes which children is the business of the table in Grammar.
grammar Expressions;

file : tree EOF;

tree : atom=(WORD | STRING) | '(' operator=WORD tree* ')';

STRING : '"' (~["\\] | '\\' .)* '"';
WORD : ~[ \t\n\f"();]+;
COMMENT : ';' ~'\n'* -> skip;
BLANK : [ \t\n\f]+ -> skip;
