/**
 * Arrays that are values: a shape over a flat buffer, with structs stored by field. Buffers count their holders, so an
 * array that only one name can see is updated in place, and a dead one is reused. A value of rank 0 is the bare scalar.
 */
package dev.praline.il.arrays;
