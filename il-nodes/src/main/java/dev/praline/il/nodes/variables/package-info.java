/** Constants, arguments and local variables. */
package dev.praline.il.nodes.variables;
