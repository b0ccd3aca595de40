/** The nodes that only SaC needs: with-loops, shape tests, global objects, and the regions that may become kernels. */
package dev.praline.sac.nodes;
