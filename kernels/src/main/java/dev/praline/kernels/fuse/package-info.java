/**
 * Joins kernels that run one after another over the same index space. Whether that is legal is decided from the
 * arguments of a launch, where extents are numbers and it is known which arrays are one buffer.
 */
package dev.praline.kernels.fuse;
