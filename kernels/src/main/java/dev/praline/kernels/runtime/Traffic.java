package dev.praline.kernels.runtime;

/** What a scheduler has done so far. Uploads go from the host to a device, and downloads come back. */
public record Traffic(long launches, long uploads, long bytesUploaded, long downloads, long bytesDownloaded) {}
