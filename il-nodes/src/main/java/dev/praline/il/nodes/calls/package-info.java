/** Functions, calls within and between languages, and several results. */
package dev.praline.il.nodes.calls;
