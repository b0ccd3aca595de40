/** The checked program: typed terms and statements, with conversions and copies made explicit and most sugar gone. Nodes, kernels and IL are all made from it. */
package dev.praline.lepix.tree;
