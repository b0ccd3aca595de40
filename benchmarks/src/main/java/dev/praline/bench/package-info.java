/**
 * Times programs side by side with their C twins, each in a process of its own. A program takes a number of rounds and
 * a size, and prints {@code round CHECKSUM} as each round ends.
 */
package dev.praline.bench;
