package dev.praline.sac.specialise;

/** Ends the specialisation of a way on which a check has been emitted that cannot hold. */
final class AlwaysFails extends RuntimeException {
    AlwaysFails() {
        super(null, null, false, false);
    }
}
