/**
 * The checked program, which both tiers run. Names are resolved, overloads chosen, and type patterns, comprehensions
 * and updates spelled out in a few primitive terms.
 */
package dev.praline.sac.tree;
