/**
 * Turns syntax into the checked tree: resolves names and overloads, works out element types and what it can of shapes,
 * and reports every error that it finds. Library functions are checked only when called, once for each use.
 */
package dev.praline.sac.check;
