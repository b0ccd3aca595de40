package dev.praline.il.language.lower;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.offload.KernelResults;

/** Runs one assignment of a forall as a kernel, or else in the Truffle tier. */
final class ForallNode extends StatementNode {
    private final CountingConditionProfile ranAsKernel = CountingConditionProfile.create();

    /** Gives the {@link KernelResults}. */
    @Child
    private ExpressionNode offload;

    @Child
    private StatementNode fallback;

    ForallNode(ExpressionNode offload, StatementNode fallback) {
        this.offload = offload;
        this.fallback = fallback;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        if (!ranAsKernel.profile(offload.executeGeneric(frame) instanceof KernelResults.Ran)) {
            fallback.executeVoid(frame);
        }
    }
}
