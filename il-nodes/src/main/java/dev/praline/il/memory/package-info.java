/**
 * The checked memory of BBAE and IL. Storage is a set of byte regions that never touch. Code that knows its region
 * uses a reference to it; only a region whose address is taken as a number enters the context's table.
 */
package dev.praline.il.memory;
