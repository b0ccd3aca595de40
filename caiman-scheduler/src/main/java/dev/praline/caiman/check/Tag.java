package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Flow;
import java.util.Optional;

/** Where a variable stands in one of a schedule's three funclets. A bare tag has no node. */
record Tag(Optional<SpecNode> node, Flow flow) {
    /** For what a hole decides. It breaks no rule. */
    static final Tag OPEN = bare(Flow.OPEN);

    static Tag bare(Flow flow) {
        return new Tag(Optional.empty(), flow);
    }

    static Tag usable(SpecNode node) {
        return new Tag(Optional.of(node), Flow.USABLE);
    }

    Tag with(Flow other) {
        return flow == Flow.OPEN ? this : new Tag(node, other);
    }

    boolean isAt(SpecNode wanted) {
        return node.equals(Optional.of(wanted));
    }

    /** A node may be forgotten if the flow can be dropped, and made up if it is still needed. */
    boolean fits(Tag wanted) {
        if (flow == Flow.OPEN || wanted.flow == Flow.OPEN) {
            return true;
        }
        return flow == wanted.flow
                && (node.equals(wanted.node)
                        || (wanted.node.isEmpty() && flow.isDroppable())
                        || (node.isEmpty() && flow == Flow.NEED));
    }

    @Override
    public String toString() {
        return flow.label() + node.map(at -> " at " + at).orElse("");
    }
}
