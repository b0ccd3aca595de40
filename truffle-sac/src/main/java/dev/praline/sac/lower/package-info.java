/**
 * Turns the checked tree into nodes, a function at its first call. Code is lowered from its end to its start, so that
 * the last use of each variable is known: that use takes the value over, which is what lets arrays change in place.
 */
package dev.praline.sac.lower;
