/** The nodes that only BBAE needs. */
package dev.praline.bbae.nodes;
