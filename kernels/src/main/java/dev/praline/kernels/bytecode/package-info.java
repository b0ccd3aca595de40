/** Translates the scalar code of a kernel to JVM bytecode, for the devices that start from a class file. */
package dev.praline.kernels.bytecode;
