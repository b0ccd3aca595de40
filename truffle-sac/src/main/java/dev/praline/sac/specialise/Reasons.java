package dev.praline.sac.specialise;

/** Why code stays in the Truffle tier, where more than one place finds that out. */
final class Reasons {
    static final String OPAQUE = "it computes with strings or other values of external types";
    static final String RANK = "the rank of an array in it depends on computed values";
    static final String TOO_LARGE = "its compiled code would be too large";

    private Reasons() {}
}
