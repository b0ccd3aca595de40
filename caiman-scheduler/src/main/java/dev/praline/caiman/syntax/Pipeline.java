package dev.praline.caiman.syntax;

/** An entry point. It names a schedule or, in the dialect without a version, a value funclet. */
public record Pipeline(Name name, Name entry) implements Callee {}
