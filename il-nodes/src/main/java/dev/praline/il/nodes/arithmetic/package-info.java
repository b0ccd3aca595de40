/**
 * Operations on scalars, with the meanings that the kernel IR states, so that both tiers agree. Front ends reach them
 * through {@link dev.praline.il.nodes.arithmetic.Operators}.
 */
package dev.praline.il.nodes.arithmetic;
