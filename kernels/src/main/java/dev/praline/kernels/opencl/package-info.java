/** The opencl device: kernels become OpenCL C, which the driver compiles. It is reached through LWJGL. */
package dev.praline.kernels.opencl;
