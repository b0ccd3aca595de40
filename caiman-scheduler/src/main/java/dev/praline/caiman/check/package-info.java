/**
 * Proves that each schedule computes its value funclet, uses every slot in the right place and stage, and follows its
 * timeline. The proof runs the commands on symbolic contents; where it meets a hole it searches for a filling. What
 * comes out is a list of plain instructions for each schedule.
 */
package dev.praline.caiman.check;
