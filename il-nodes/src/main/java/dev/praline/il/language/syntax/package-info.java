/** IL's trees: the table of operators, the two spellings, and a printer. */
package dev.praline.il.language.syntax;
