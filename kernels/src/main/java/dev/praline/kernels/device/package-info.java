/**
 * What the devices with memory of their own have in common: the interface through which the scheduler drives them, and
 * the form of kernel that they translate.
 */
package dev.praline.kernels.device;
