/**
 * The tornado device: kernels become classes, which TornadoVM compiles for the GPUs that its back ends reach. This
 * module is built only if {@code TORNADOVM_HOME} names an SDK.
 */
package dev.praline.kernels.tornado;
