/**
 * Runs a sequence of array loops, written in the kernel IR with the scalar code between them. Each outermost loop
 * becomes a kernel; the little that is left runs on the host.
 */
package dev.praline.il.kernel;
