package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A node of a funclet. Nodes are equal only if they are the same: the checker never compares numbers. */
final class SpecNode {
    final Funclet.Form form;
    final List<SpecNode> operands;
    private String label;
    private boolean named;
    private final Map<Integer, SpecNode> parts = new TreeMap<>();

    SpecNode(Funclet.Form form, List<SpecNode> operands, String label) {
        this.form = form;
        this.operands = operands;
        this.label = label;
    }

    /** One result of a call or an encoding event, whether or not the funclet extracts it. */
    SpecNode part(int position) {
        return parts.computeIfAbsent(
                position,
                _ -> new SpecNode(new Funclet.Extract(position), List.of(this), "result " + position + " of " + this));
    }

    /** The first name that a node is given is the one that messages use. */
    void name(Name name) {
        if (!named) {
            label = name.toString();
            named = true;
        }
    }

    boolean is(Funclet.Plain plain) {
        return form == plain;
    }

    /** The position of a parameter; -1 for any other node. */
    int parameter() {
        return form instanceof Funclet.Phi phi ? phi.position() : -1;
    }

    /** The node whose computation gives this one: the tuple of a part, or else itself. */
    SpecNode producer() {
        return form instanceof Funclet.Extract ? operands.getFirst() : this;
    }

    /** This node and all that it depends on, each after its operands. */
    Set<SpecNode> ancestry() {
        Set<SpecNode> all = new LinkedHashSet<>();
        collect(all);
        return all;
    }

    private void collect(Set<SpecNode> all) {
        if (!all.contains(this)) {
            operands.forEach(operand -> operand.collect(all));
            all.add(this);
        }
    }

    @Override
    public String toString() {
        return label;
    }
}
