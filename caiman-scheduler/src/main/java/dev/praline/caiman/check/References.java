package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Reference;
import dev.praline.il.source.CompileError;
import java.util.List;

/** Finds the nodes that the tags and commands of one schedule point at. */
record References(Declarations declarations, Graph values) {
    /** Null for a reference that is bare or a hole. */
    SpecNode resolve(Reference reference, Funclet.Kind kind) {
        return switch (reference) {
            case Reference.Bare _, Reference.Hole _ -> null;
            case Reference.Parameter(int position, SourceSection place) ->
                at(values.parameters, position, "parameter", place);
            case Reference.Result(int position, SourceSection place) -> at(values.results, position, "result", place);
            case Reference.Named named -> named(named, kind);
        };
    }

    private SpecNode at(List<SpecNode> nodes, int position, String what, SourceSection place) {
        if (position >= nodes.size()) {
            throw new CompileError(place, "the " + values + " has no " + what + " " + position);
        }
        return nodes.get(position);
    }

    private SpecNode named(Reference.Named named, Funclet.Kind kind) {
        SourceSection place = named.node().place();
        Graph graph = declarations.graph(named.kind(), named.funclet());
        if (named.kind() != kind || (kind == Funclet.Kind.VALUE && graph != values)) {
            String wanted = kind == Funclet.Kind.VALUE ? "the " + values : "a " + kind.label() + " funclet";
            throw new CompileError(place, "expected a node of " + wanted + " but found one of the " + graph);
        }
        SpecNode node = graph.resolve(named.node());
        if (named.role() == Reference.Role.INPUT && node.parameter() < 0) {
            throw new CompileError(place, "expected a parameter of the " + graph + " but found " + named.node());
        } else if (named.role() == Reference.Role.OUTPUT && !graph.results.contains(node)) {
            throw new CompileError(
                    place,
                    "expected the node that the " + graph + " returns, " + graph.results.getFirst() + ", but found "
                            + named.node());
        }
        return node;
    }
}
