/** The cpu device: kernels become JVM classes, whose loops run on the vector units and on several threads. */
package dev.praline.kernels.cpu;
