package dev.praline.lepix.kernel;

/** Ends a translation. The message completes "the loop ran in truffle: ". */
final class NotAKernel extends RuntimeException {
    NotAKernel(String reason) {
        super(reason, null, false, false);
    }
}
