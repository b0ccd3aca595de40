/**
 * Hands code over from the Truffle tier to compiled array programs. A region is a stretch of array code, a loop or a
 * recursive function. This package decides when compiling one pays, keeps its versions, and reports on it.
 */
package dev.praline.sac.regions;
