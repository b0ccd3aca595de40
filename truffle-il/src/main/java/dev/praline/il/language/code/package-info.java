/** A checked IL program at the level of the machine: scalars, references into memory, and jumps. Its types are gone. */
package dev.praline.il.language.code;
