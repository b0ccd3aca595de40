/** Turns the checked tree into nodes, one function at a time as each is first called. */
package dev.praline.lepix.lower;
