package dev.praline.caiman.syntax;

/** What can become a routine that runs on the host. */
public sealed interface Callee permits Funclet, Schedule, Pipeline {
    Name name();
}
