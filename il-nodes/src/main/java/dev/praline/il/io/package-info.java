/** The standard streams of a program, and C's {@code printf} over bytes. */
package dev.praline.il.io;
