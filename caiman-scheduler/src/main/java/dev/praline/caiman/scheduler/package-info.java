/**
 * Places kernels and moves their data, in Caiman's model: a slot has a place and a stage, and work is encoded,
 * submitted and synchronised. Caiman programs and offloaded loops use the same slots, encoders and fences.
 */
package dev.praline.caiman.scheduler;
