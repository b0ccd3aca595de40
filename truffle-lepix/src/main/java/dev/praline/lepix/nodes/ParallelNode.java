package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.DispatchNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.offload.KernelResults;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.ir.Operations;
import dev.praline.lepix.library.Team;
import dev.praline.lepix.tree.ParallelPlan;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a parallel loop, as a kernel or else in pieces on the threads of the {@link Team}. Its value is a tuple of what
 * the loop contributes to each reduction.
 */
public final class ParallelNode extends ExpressionNode {
    /** A fixed number, so that the order of a reduction does not depend on the threads. */
    private static final int PIECES = 256;

    private static final long LONGEST_PIECE = 1L << 30;

    private final ParallelPlan plan;
    private final PerContext<Team> team;
    /** Takes the number of the first iteration, how many to run, and the captured values. */
    private final GuestFunction piece;

    /** Gives the {@link KernelResults}. */
    @Child
    private ExpressionNode offload;

    @Child
    private ExpressionNode trips;

    @Child
    private ExpressionNode threads;

    @Children
    private final ExpressionNode[] captured;

    @Child
    private DispatchNode dispatch = DispatchNode.create();

    public ParallelNode(
            ParallelPlan plan,
            PerContext<Team> team,
            ExpressionNode offload,
            GuestFunction piece,
            ExpressionNode trips,
            ExpressionNode threads,
            ExpressionNode[] captured) {
        this.plan = plan;
        this.team = team;
        this.offload = offload;
        this.piece = piece;
        this.trips = trips;
        this.threads = threads;
        this.captured = captured;
    }

    @Override
    public Tuple executeGeneric(VirtualFrame frame) {
        if (!team.get(this).isEngaged() && offload.executeGeneric(frame) instanceof KernelResults.Ran ran) {
            return boxed(ran.reductions());
        }
        return boxed(runInPieces(trips.asLong(frame), threads.asInt(frame), evaluateAll(captured, frame)));
    }

    @TruffleBoundary
    private Tuple boxed(List<Long> results) {
        Object[] boxed = new Object[results.size()];
        for (int i = 0; i < boxed.length; i++) {
            boxed[i] = Scalars.fromBits(plan.reductions().get(i).type(), results.get(i));
        }
        return new Tuple(boxed);
    }

    @TruffleBoundary
    private List<Long> runInPieces(long count, int wantedThreads, Object[] values) {
        int available = RunContext.current().kernels().threads();
        int threadCount = wantedThreads == 0 ? available : Math.min(wantedThreads, available);
        boolean isBlock = plan.source().isBlock();
        Tuple[] partials = new Tuple[(int) (isBlock ? count : Math.min(count, PIECES))];
        long length = partials.length == 0 ? 0 : Math.ceilDiv(count, partials.length);
        if (length > LONGEST_PIECE) {
            throw GuestError.at(
                    this, "a parallel loop has at most " + LONGEST_PIECE * PIECES + " iterations, not " + count);
        }
        team.get(this)
                .run(
                        partials.length,
                        threadCount,
                        isBlock,
                        index -> {
                            Object[] arguments = new Object[2 + values.length];
                            arguments[0] = index * length;
                            arguments[1] = Math.clamp(count - index * length, 0, (int) length);
                            System.arraycopy(values, 0, arguments, 2, values.length);
                            partials[index] = (Tuple) dispatch.call(piece, arguments);
                        },
                        this);
        List<Long> results = new ArrayList<>();
        for (ParallelPlan.Reduction reduction : plan.reductions()) {
            long total = reduction.neutral().bits();
            for (Tuple partial : partials) {
                total = Operations.binary(
                        reduction.op(), reduction.type(), total, Scalars.toBits(partial.get(results.size())));
            }
            results.add(total);
        }
        return results;
    }
}
