/** Reads both dialects of Caiman assembly into one model of immutable records. Names are not resolved here. */
package dev.praline.caiman.syntax;
