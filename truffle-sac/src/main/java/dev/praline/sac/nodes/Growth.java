package dev.praline.sac.nodes;

import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;

/**
 * Limits how much unrolled with-loops and merged calls add to a function. Graal's time grows with the graph, and it
 * gives up for good on one that is too large. Sizes are in nodes, each counted as often as Graal meets it.
 */
final class Growth {
    private static final int LARGEST_FUNCTION = 2600;

    /** What a loop adds to its body. */
    private static final int LOOP = 40;

    private Growth() {}

    /** Whether the function around a node has room for so much more at that place. */
    static boolean allows(Node place, long more) {
        long added = more;
        for (Node node = place; node != null; node = node.getParent()) {
            added *= copies(node);
        }
        return added + size(place.getRootNode(), Calls.MERGED) <= LARGEST_FUNCTION;
    }

    /** The size of some code as it is now. */
    static long size(Node code) {
        return size(code, Calls.MERGED);
    }

    /** The size that a library function will have once its own calls are merged into it. */
    static long finalSize(Node function) {
        return size(function, Calls.ALL);
    }

    /** The library calls whose functions are counted. */
    private enum Calls {
        MERGED,
        ALL
    }

    private static long size(Node node, Calls counted) {
        long size = node instanceof LoopNode && copies(node) == 1 ? LOOP : 1;
        if (node instanceof LibraryCallNode call && (call.isMerged() || (counted == Calls.ALL && call.hasRun()))) {
            size += finalSize(call.callee());
        }
        for (Node child : node.getChildren()) {
            if (size > LARGEST_FUNCTION) {
                break;
            }
            size += size(child, counted);
        }
        return size * copies(node);
    }

    private static int copies(Node node) {
        return node instanceof LoopNode loop && node.getParent() instanceof WithLoopNode with ? with.copiesOf(loop) : 1;
    }
}
