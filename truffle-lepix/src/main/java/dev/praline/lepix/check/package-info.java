/** Resolves names, checks types, and turns the parse tree into the checked tree. */
package dev.praline.lepix.check;
