package dev.praline.il.nodes.control;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import java.util.List;

/** Straight-line code in a {@link BlockGraphNode}, and the choice of what runs next. */
public final class BasicBlockNode extends Node {
    /** A way out of a block. Its moves, which may be null, run only if it is taken. */
    public record Edge(StatementNode moves, int target) {}

    @CompilationFinal(dimensions = 1)
    final int[] successors;

    @CompilationFinal(dimensions = 1)
    private final CountingConditionProfile[] taken;

    @Child
    private StatementNode body;

    @Children
    private final ExpressionNode[] conditions;

    @Children
    private final StatementNode[] moves;

    @Child
    private ExpressionNode result;

    @Child
    private StatementNode epilogue;

    private BasicBlockNode(
            StatementNode body,
            List<ExpressionNode> conditions,
            List<Edge> edges,
            ExpressionNode result,
            StatementNode epilogue) {
        this.body = body;
        this.conditions = conditions.toArray(ExpressionNode[]::new);
        this.moves = edges.stream().map(Edge::moves).toArray(StatementNode[]::new);
        this.successors = edges.stream().mapToInt(Edge::target).toArray();
        this.taken = conditions.stream()
                .map(condition -> CountingConditionProfile.create())
                .toArray(CountingConditionProfile[]::new);
        this.result = result;
        this.epilogue = epilogue;
    }

    /** Takes the edge of the first condition that holds, or else the one extra edge at the end. */
    public static BasicBlockNode branching(StatementNode body, List<ExpressionNode> conditions, List<Edge> edges) {
        return new BasicBlockNode(body, conditions, edges, null, null);
    }

    /** Ends the graph with a value. */
    public static BasicBlockNode returning(StatementNode body, ExpressionNode result) {
        return returning(body, result, BlockStatementNode.of(List.of()));
    }

    /** The same, with a statement that runs once the value is known. */
    public static BasicBlockNode returning(StatementNode body, ExpressionNode result, StatementNode epilogue) {
        return new BasicBlockNode(body, List.of(), List.of(), result, epilogue);
    }

    void run(VirtualFrame frame) {
        body.executeVoid(frame);
    }

    Object result(VirtualFrame frame) {
        Object value = result.executeGeneric(frame);
        epilogue.executeVoid(frame);
        return value;
    }

    boolean chooses(VirtualFrame frame, int edge) {
        return edge == conditions.length || taken[edge].profile(conditions[edge].asBoolean(frame));
    }

    void leave(VirtualFrame frame, int edge) {
        if (moves[edge] != null) {
            moves[edge].executeVoid(frame);
        }
    }
}
