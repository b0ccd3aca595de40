package dev.praline.sac.kernel;

/** Ends the symbolic evaluation of some code. */
abstract sealed class Unstageable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Unstageable(String reason) {
        super(reason, null, false, false);
    }

    /** The region stays in the Truffle tier. */
    static final class Decline extends Unstageable {
        private static final long serialVersionUID = 1;

        Decline(String reason) {
            super(reason);
        }
    }

    /** This path always ends in an error. */
    static final class Diverges extends Unstageable {
        private static final long serialVersionUID = 1;

        Diverges() {
            super("it always fails");
        }
    }

    /** An array has turned out to be better stored, so the region is evaluated again. */
    static final class Restart extends Unstageable {
        private static final long serialVersionUID = 1;

        Restart() {
            super("it has too many intermediate arrays");
        }
    }
}
