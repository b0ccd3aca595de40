/** Writes SaC programs at random, for tests that compare the tiers. {@code RandomProgram} is the entry. */
package dev.praline.test.sac.random;
