/** The grammar, and the spelling of literals. */
package dev.praline.lepix.syntax;
