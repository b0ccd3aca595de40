/** SaC as it is written: the grammar, and the immutable records that a source text is parsed into. */
package dev.praline.sac.syntax;
