/** The ways in which a running program stops early: with a located error, or with an exit status. */
package dev.praline.il.errors;
