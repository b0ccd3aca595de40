/** The verifier: gives lines their meaning, and checks scope, types and the ends of blocks. */
package dev.praline.bbae.check;
