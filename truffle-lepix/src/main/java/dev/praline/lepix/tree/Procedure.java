package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A function of the program. Calls refer to it before its body has been checked. */
public final class Procedure {
    private final String name;
    private final List<Variable> parameters;
    private final SourceSection place;
    private Type result;
    private Stmt.Block body;

    public Procedure(String name, List<Variable> parameters, SourceSection place) {
        this.name = name;
        this.parameters = List.copyOf(parameters);
        this.place = place;
    }

    /** The name with its namespaces. */
    public String name() {
        return name;
    }

    public List<Variable> parameters() {
        return parameters;
    }

    public SourceSection place() {
        return place;
    }

    /** Null until it has been declared or inferred. */
    public Type result() {
        return result;
    }

    public void setResult(Type result) {
        this.result = result;
    }

    /** Ends in a return on every path. A function that is only declared has none, and a linked file serves it. */
    public Optional<Stmt.Block> body() {
        return Optional.ofNullable(body);
    }

    public void setBody(Stmt.Block body) {
        this.body = body;
    }

    @Override
    public String toString() {
        return parameters.stream()
                .map(parameter -> (parameter.kind() == Variable.Kind.REFERENCE ? "&" : "") + parameter.type())
                .collect(Collectors.joining(", ", name + "(", ")"));
    }
}
