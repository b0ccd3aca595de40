package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.il.source.CompileError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A funclet whose names are resolved to nodes. */
final class Graph {
    final Funclet funclet;
    final List<SpecNode> parameters = new ArrayList<>();
    final List<SpecNode> results;
    /** Each after its operands. */
    final Set<SpecNode> nodes = new LinkedHashSet<>();

    private final Declarations declarations;
    private final Map<String, Funclet.Line> lines = new HashMap<>();
    private final Map<String, SpecNode> named = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    Graph(Funclet funclet, Declarations declarations) {
        this.funclet = funclet;
        this.declarations = declarations;
        for (Funclet.Parameter parameter : funclet.parameters()) {
            declarations.type(parameter.type());
            SpecNode node =
                    new SpecNode(new Funclet.Phi(parameters.size()), List.of(), "parameter " + parameters.size());
            parameters.add(node);
            parameter.name().filter(name -> !name.isThrowaway()).ifPresent(name -> {
                requireNew(name);
                named.put(name.text(), node);
                node.name(name);
            });
        }
        for (Funclet.Line line : funclet.lines()) {
            boolean renamesItself = line.form() instanceof Funclet.Phi phi
                    && named.containsKey(line.name().text())
                    && named.get(line.name().text()).parameter() == phi.position();
            if (!line.name().isThrowaway() && !renamesItself) {
                requireNew(line.name());
                lines.put(line.name().text(), line);
            }
        }
        for (Funclet.Line line : funclet.lines()) {
            nodes.add(line.name().isThrowaway() ? define(line) : resolve(line.name()));
        }
        results = funclet.returned().stream().map(this::operand).toList();
        nameResults();
    }

    private void nameResults() {
        if (results.size() != funclet.results().size()) {
            throw new CompileError(
                    funclet.name().place(),
                    "expected this funclet to return " + funclet.results().size() + " nodes but it returns "
                            + results.size());
        }
        for (int position = 0; position < results.size(); position++) {
            SpecNode result = results.get(position);
            declarations.type(funclet.results().get(position).type());
            funclet.results().get(position).name().ifPresent(name -> {
                if (named.get(name.text()) != result) {
                    requireNew(name);
                }
                named.put(name.text(), result);
            });
        }
    }

    private void requireNew(Name name) {
        if (named.containsKey(name.text()) || lines.containsKey(name.text())) {
            throw new CompileError(name.place(), name + " is already defined in this funclet");
        }
    }

    SpecNode resolve(Name name) {
        SpecNode node = named.get(name.text());
        if (node != null) {
            return node;
        }
        Funclet.Line line = lines.get(name.text());
        if (line == null) {
            throw new CompileError(name.place(), "the " + this + " has no node " + name);
        } else if (!open.add(name.text())) {
            throw new CompileError(name.place(), name + " depends on itself");
        }
        node = define(line);
        node.name(line.name());
        named.put(name.text(), node);
        return node;
    }

    private SpecNode operand(Name name) {
        SpecNode node = resolve(name);
        if (isTuple(node)) {
            throw new CompileError(name.place(), name + " is a tuple; take one of its results with extract");
        }
        return node;
    }

    private static boolean isTuple(SpecNode node) {
        return node.form instanceof Funclet.Call
                || node.is(Funclet.Plain.ENCODING_EVENT)
                || node.form instanceof Funclet.Separation;
    }

    private SpecNode define(Funclet.Line line) {
        requireKind(line);
        if (line.form() instanceof Funclet.Phi phi) {
            if (phi.position() >= parameters.size()) {
                throw new CompileError(
                        line.name().place(),
                        "there is no parameter " + phi.position() + ": the funclet has " + parameters.size());
            }
            return parameters.get(phi.position());
        } else if (line.form() instanceof Funclet.Extract extract) {
            return extract(line.operands().getFirst(), extract.position());
        } else if (line.form() instanceof Funclet.Constant constant) {
            declarations.scalar(constant.type());
        } else if (line.form() instanceof Funclet.Call call) {
            declarations.requireFunction(call.function(), line.operands().size());
        }
        SpecNode node = new SpecNode(
                line.form(),
                line.operands().stream().map(this::operand).toList(),
                line.name().toString());
        nodes.add(node);
        // Without a version line, a call has one result and stands for it.
        return isTuple(node) && !declarations.unit.versioned() ? node.part(0) : node;
    }

    private SpecNode extract(Name tuple, int position) {
        SpecNode node = resolve(tuple);
        if (!declarations.unit.versioned() && position == 0) {
            return node;
        } else if (!isTuple(node) || (node.is(Funclet.Plain.ENCODING_EVENT) && position > 1)) {
            throw new CompileError(tuple.place(), tuple + " has no result " + position + " to extract");
        }
        return node.part(position);
    }

    private void requireKind(Funclet.Line line) {
        Funclet.Kind home =
                switch (line.form()) {
                    case Funclet.Phi _, Funclet.Call _, Funclet.Extract _ -> funclet.kind();
                    case Funclet.Constant _ -> Funclet.Kind.VALUE;
                    case Funclet.Separation _ -> Funclet.Kind.SPATIAL;
                    case Funclet.Plain plain ->
                        switch (plain) {
                            case SELECT -> Funclet.Kind.VALUE;
                            default -> Funclet.Kind.TIMELINE;
                        };
                };
        if (home != funclet.kind()) {
            throw new CompileError(line.name().place(), "only a " + home.label() + " funclet may have this node");
        }
    }

    /** Whether this funclet may compute a call. */
    boolean implementsCall(SpecNode call) {
        return call.form instanceof Funclet.Call called
                && funclet.function()
                        .filter(own -> own.text().equals(called.function().text()))
                        .isPresent();
    }

    @Override
    public String toString() {
        return funclet.kind().label() + " funclet " + declarations.spell(funclet.name());
    }
}
