package dev.praline.il.offload;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Which loops of one function run directly after which, and the {@link OffloadNode}s that follow from that.
 *
 * @param <S> the language's statements
 * @param <L> those among them that are offered as loops
 */
public final class Neighbours<S, L extends S> {
    /** A loop, and the statements between it and the one before. */
    public record Successor<S, L>(List<S> setup, L loop) {}

    /** The most loops that are offered together, since the node of each evaluates the operands of all after it. */
    private static final int MOST_LOOPS = 8;

    private final FrameLayout layout;
    private final Class<L> loopType;
    private final IdentityHashMap<L, Successor<S, L>> successors = new IdentityHashMap<>();

    /** For each loop with a predecessor, where that one leaves its {@link KernelResults}. */
    private final IdentityHashMap<L, Local> handedOver = new IdentityHashMap<>();

    public Neighbours(FrameLayout layout, Class<L> loopType) {
        this.layout = layout;
        this.loopType = loopType;
    }

    /**
     * Finds the neighbours among statements that always run in this order.
     *
     * @param isSetup whether a statement between two loops may also run before the first
     */
    public void find(List<S> statements, Predicate<S> isSetup) {
        for (int first = 0; first < statements.size(); first++) {
            if (!loopType.isInstance(statements.get(first))) {
                continue;
            }
            int next = first + 1;
            while (next < statements.size() && isSetup.test(statements.get(next))) {
                next++;
            }
            if (next < statements.size() && loopType.isInstance(statements.get(next))) {
                L loop = loopType.cast(statements.get(next));
                successors.put(
                        loopType.cast(statements.get(first)),
                        new Successor<>(List.copyOf(statements.subList(first + 1, next)), loop));
                handedOver.computeIfAbsent(loop, key -> layout.reference(null));
            }
        }
    }

    /**
     * The node that tries a loop as a kernel, and gives the {@link KernelResults}.
     *
     * @param needs whether the operands of a later loop need a result of an earlier one, so that it cannot be offered
     * @param operands lowers a loop's setup and operands
     */
    public ExpressionNode offload(
            L loop, BiPredicate<Successor<S, L>, L> needs, BiFunction<List<S>, L, OperandsNode> operands) {
        List<L> loops = new ArrayList<>(List.of(loop));
        List<OperandsNode> nodes = new ArrayList<>(List.of(operands.apply(List.of(), loop)));
        while (loops.size() < MOST_LOOPS && successors.containsKey(loops.getLast())) {
            Successor<S, L> next = successors.get(loops.getLast());
            if (loops.stream().anyMatch(earlier -> needs.test(next, earlier))) {
                break;
            }
            loops.add(next.loop);
            nodes.add(operands.apply(next.setup, next.loop));
        }
        ExpressionNode node = new OffloadNode(
                handedOver.containsKey(loop) ? handedOver.get(loop).read() : new ConstantNode(KernelResults.NOT_RUN),
                nodes);
        if (!successors.containsKey(loop)) {
            return node;
        }
        Local results = handedOver.get(successors.get(loop).loop);
        return new BlockExpressionNode(results.assign(node), results.read());
    }
}
