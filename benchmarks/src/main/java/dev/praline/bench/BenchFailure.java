package dev.praline.bench;

/** A benchmark could not be run, or gave a wrong result. */
public final class BenchFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchFailure(String message) {
        super(message);
    }
}
