/** BBAE, an assembly language of basic blocks, as a polyglot language. */
package dev.praline.bbae;
