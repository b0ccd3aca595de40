/**
 * Gives Truffle the Graal compiler only when some code is hot. On the upgrade module path, Graal would rule out the
 * JVM's class cache, and spend its first seconds competing with kernels for the cores and for C2.
 */
package dev.praline.launcher.jit;
