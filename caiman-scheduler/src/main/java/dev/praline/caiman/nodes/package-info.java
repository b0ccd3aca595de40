/**
 * What only Caiman needs at run time. A value is a boxed scalar, or a buffer that nobody changes. A scalar that a
 * shader has computed stays in a buffer of one element until the host reads it.
 */
package dev.praline.caiman.nodes;
