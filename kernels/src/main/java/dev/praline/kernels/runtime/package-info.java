/** What a front end needs in order to run kernels: buffers, the scheduler and the devices behind it. */
package dev.praline.kernels.runtime;
