/** The debuggers and the profiler, driven as an editor or a browser drives them. */
package dev.praline.test.tools;
