/** What a host gets whose only dependency is {@code dev.praline:il-nodes}. */
package dev.praline.bundle;
