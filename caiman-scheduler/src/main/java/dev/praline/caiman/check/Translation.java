package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Funclet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Relates the nodes of a callee's funclet to those of its caller's.
 *
 * @param call the node that the callee performs; null if it goes on in the caller's own funclet
 */
record Translation(Graph callee, SpecNode call) {
    static final Translation SAME = new Translation(null, null);

    Translation {
        if (call != null && (callee == null || !callee.implementsCall(call))) {
            throw Rejection.expected(
                    "a schedule of a funclet that implements @"
                            + ((Funclet.Call) call.form).function().text(),
                    callee == null ? "the callee has no such funclet" : "the " + callee + " does not");
        } else if (call != null && callee.parameters.size() != call.operands.size()) {
            throw Rejection.expected(
                    call + " to have the " + callee.parameters.size() + " operands of the " + callee,
                    "it has " + call.operands.size());
        }
    }

    /** The caller's node for one that the callee expects to be given. */
    SpecNode inward(SpecNode node) {
        if (call == null || node == null) {
            return node;
        } else if (node.parameter() < 0) {
            throw Rejection.expected("a callee that starts from the parameters of the " + callee, "it needs " + node);
        }
        return call.operands.get(node.parameter());
    }

    /** The caller's nodes that equal one that the callee leaves behind, results first. */
    Set<SpecNode> outward(SpecNode node) {
        Set<SpecNode> nodes = new LinkedHashSet<>();
        if (node != null && call == null) {
            nodes.add(node);
        } else if (node != null) {
            IntStream.range(0, callee.results.size())
                    .filter(at -> callee.results.get(at) == node)
                    .mapToObj(call::part)
                    .forEach(nodes::add);
            if (node.parameter() >= 0) {
                nodes.add(inward(node));
            }
        }
        return nodes;
    }

    /** One of {@link #outward}, or null. */
    SpecNode event(SpecNode event) {
        return outward(event).stream().findFirst().orElse(null);
    }
}
