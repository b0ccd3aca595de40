package dev.praline.caiman.check;

/** A command breaks a rule. While holes are being filled, it only means that another filling must be tried. */
final class Rejection extends RuntimeException {
    Rejection(String message) {
        super(message, null, false, false);
    }

    static Rejection expected(Object wanted, Object found) {
        return new Rejection("expected " + wanted + ", but " + found);
    }

    static void requireCount(int wanted, int found, String what) {
        if (wanted != found) {
            throw expected(wanted + " " + what + (wanted == 1 ? "" : "s"), "found " + found);
        }
    }
}
