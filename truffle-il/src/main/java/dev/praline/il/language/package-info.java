/** IL as a polyglot language. Its trees go through {@code check} to plain {@code code}, and through {@code lower} to nodes. */
package dev.praline.il.language;
