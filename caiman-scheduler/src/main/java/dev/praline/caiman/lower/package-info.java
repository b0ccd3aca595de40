/** Turns checked routines into Truffle nodes, and binds their externals. */
package dev.praline.caiman.lower;
