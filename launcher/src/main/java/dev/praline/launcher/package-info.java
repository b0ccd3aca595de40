/** The {@code praline} command. It reaches the languages only through the polyglot API, as any host does. */
package dev.praline.launcher;
