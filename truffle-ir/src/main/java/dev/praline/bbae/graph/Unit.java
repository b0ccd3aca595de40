package dev.praline.bbae.graph;

import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A verified file. */
public record Unit(Map<String, Procedure> functions, List<Data> data) {
    /** The function that runs before any other of its file. */
    public static final String INITIALIZER = "_global_init";

    /** A global, or a static with its leading bytes. */
    public record Data(String name, long size, Optional<byte[]> constant, boolean isPrivate, SourceSection place) {}
}
