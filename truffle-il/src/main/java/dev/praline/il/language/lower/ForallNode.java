package dev.praline.il.language.lower;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.runtime.RunContext;

/** Runs one assignment of a forall as a kernel, or else in the Truffle tier. */
final class ForallNode extends StatementNode {
    private final ForallKernel kernel;
    private final CountingConditionProfile ranAsKernel = CountingConditionProfile.create();

    @Children
    private final ExpressionNode[] inputs;

    @Child
    private StatementNode fallback;

    ForallNode(ForallKernel kernel, ExpressionNode[] inputs, StatementNode fallback) {
        this.kernel = kernel;
        this.inputs = inputs;
        this.fallback = fallback;
    }

    @Override
    public void executeVoid(VirtualFrame frame) {
        Object[] values;
        try {
            values = ExpressionNode.evaluateAll(inputs, frame);
        } catch (GuestError premature) {
            // Whether the program itself reaches this error depends on its bounds and its mask.
            values = null;
        }
        if (!ranAsKernel.profile(kernel.run(RunContext.current().kernels(), values))) {
            fallback.executeVoid(frame);
        }
    }
}
