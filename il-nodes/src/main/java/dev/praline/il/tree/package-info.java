/** IL's trees: the table of operators, and a printer. The IL language reads them, and other languages emit them. */
package dev.praline.il.tree;
