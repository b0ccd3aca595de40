package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;

/** How a tag or a command points at a node of a funclet. */
public sealed interface Reference {
    /** It claims nothing. */
    Reference BARE = new Bare();

    record Bare() implements Reference {}

    record Hole(SourceSection place) implements Reference {}

    /** A node of the named funclet, which must play the given role there. */
    record Named(Funclet.Kind kind, Name funclet, Name node, Role role) implements Reference {}

    record Parameter(int position, SourceSection place) implements Reference {}

    record Result(int position, SourceSection place) implements Reference {}

    /** What a tag says about its node. */
    enum Role {
        ANY,
        INPUT,
        OUTPUT
    }
}
