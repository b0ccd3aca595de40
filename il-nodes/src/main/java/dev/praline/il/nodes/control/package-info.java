/** Sequences, branches, loops and jumps. */
package dev.praline.il.nodes.control;
