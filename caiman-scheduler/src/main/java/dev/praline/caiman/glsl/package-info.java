/** Translates a subset of GLSL compute shaders to the kernel IR, so that they run on every device. */
package dev.praline.caiman.glsl;
