package dev.praline.il.offload;

/** Ends an attempt to run a loop as a kernel. It is no error: the loop stays in the Truffle tier. */
public final class Refusal extends RuntimeException {
    public static final String OPERAND_IN_ERROR = "one of its operands is in error";

    /** The reason completes the sentence "the loop ran in truffle: ". */
    public Refusal(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return getMessage();
    }
}
