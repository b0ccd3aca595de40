/** Caiman assembly: what the checker accepts and rejects, explication, shaders, and recorded schedules. */
package dev.praline.test.caiman;
