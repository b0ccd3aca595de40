/** The nodes that only LéPiX needs: its arrays and structs, its library, and its parallel loops. */
package dev.praline.lepix.nodes;
