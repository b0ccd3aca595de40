/**
 * What runs between kernels: sequential loops, calls, and the life of buffers. A host program is compiled to one JVM
 * class, which runs short array loops itself and launches the others as kernels.
 */
package dev.praline.kernels.host;
