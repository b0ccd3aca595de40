package dev.praline.lepix.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Aggregate;
import java.util.Arrays;
import java.util.Objects;

/** A new array or struct. A small one of scalars is made in line, so that the compiler can keep it in registers. */
public final class ZerosNode extends ExpressionNode {
    private static final int SMALL = 64;

    private final Type type;

    @CompilationFinal(dimensions = 1)
    private final ScalarType[] leaves;

    private final boolean onlyScalars;

    @Children
    private final ExpressionNode[] extents;

    public ZerosNode(Type type, ExpressionNode[] extents) {
        this.type = type;
        this.extents = extents;
        this.leaves = Struct.leavesOf(type).stream().map(Type::scalar).toArray(ScalarType[]::new);
        this.onlyScalars = Arrays.stream(leaves).allMatch(Objects::nonNull);
    }

    @Override
    @ExplodeLoop
    public Aggregate executeGeneric(VirtualFrame frame) {
        if (onlyScalars && type instanceof Struct struct) {
            Buffer[] fields = new Buffer[leaves.length];
            for (int i = 0; i < leaves.length; i++) {
                fields[i] = Buffer.allocate(leaves[i], 1);
            }
            return Aggregate.of(struct, fields);
        }
        int[] lengths = new int[extents.length];
        for (int i = 0; i < extents.length; i++) {
            lengths[i] = extents[i].asInt(frame);
        }
        if (onlyScalars && leaves.length == 1 && extents.length == 1 && lengths[0] >= 0 && lengths[0] <= SMALL) {
            return Aggregate.of((Type.Array) type, Buffer.allocate(leaves[0], lengths[0]), lengths);
        }
        try {
            return Aggregate.zeros(type, lengths);
        } catch (GuestError failure) {
            throw failure.orAt(this);
        }
    }
}
