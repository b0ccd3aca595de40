/** Tests of the hand-over from the Truffle tier to compiled code. */
package dev.praline.sac.regions;
