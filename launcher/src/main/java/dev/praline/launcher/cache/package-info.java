/**
 * Prepares the JVM's ahead-of-time cache for {@code bin/class-cache.sh}. The JVM cannot cache three of our libraries as
 * they are, so a JVM with a cache runs on copies of them.
 */
package dev.praline.launcher.cache;
