package dev.praline.sac.arrays;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.profiles.IntValueProfile;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.tree.RunErrors;

/** An int vector that serves as an index, a bound or a shape. It gives an array that nobody changes. */
public abstract class IndexNode extends Node {
    public abstract int[] execute(VirtualFrame frame);

    public static IndexNode of(ExpressionNode[] elements) {
        return new Written(elements);
    }

    public static IndexNode of(LentArray vector) {
        return new Computed(vector);
    }

    public static IndexNode shapeOf(LentArray array) {
        return new ShapeOf(array);
    }

    /** Part of another vector. */
    public final IndexNode slice(ExpressionNode from, ExpressionNode count) {
        return new Slice(this, from, count);
    }

    public final ExpressionNode asArray() {
        return new AsArrayNode(this);
    }

    public final ExpressionNode sameAs(IndexNode other) {
        return new SameNode(this, other);
    }

    private static final class Written extends IndexNode {
        @Children
        private final ExpressionNode[] elements;

        Written(ExpressionNode[] elements) {
            this.elements = elements;
        }

        @Override
        @ExplodeLoop
        public int[] execute(VirtualFrame frame) {
            int[] index = new int[elements.length];
            for (int i = 0; i < elements.length; i++) {
                index[i] = elements[i].asInt(frame);
            }
            return index;
        }
    }

    private static final class Computed extends IndexNode {
        private final IntValueProfile length = IntValueProfile.create();

        @Child
        private LentArray vector;

        Computed(LentArray vector) {
            this.vector = vector;
        }

        @Override
        public int[] execute(VirtualFrame frame) {
            Object value = vector.get(frame);
            ArrayValue array = (ArrayValue) value;
            int[] index =
                    Shapes.part(((Buffer.Ints) array.buffer()).read(), array.start(), length.profile(array.shape()[0]));
            vector.done(value);
            return index;
        }
    }

    private static final class ShapeOf extends IndexNode {
        private final IntValueProfile rank = IntValueProfile.create();

        @Child
        private LentArray array;

        ShapeOf(LentArray array) {
            this.array = array;
        }

        @Override
        public int[] execute(VirtualFrame frame) {
            int[] shape = array.shape(frame);
            return Shapes.part(shape, 0, rank.profile(shape.length));
        }
    }

    private static final class Slice extends IndexNode {
        private final IntValueProfile length = IntValueProfile.create();

        @Child
        private IndexNode vector;

        @Child
        private ExpressionNode from;

        @Child
        private ExpressionNode count;

        Slice(IndexNode vector, ExpressionNode from, ExpressionNode count) {
            this.vector = vector;
            this.from = from;
            this.count = count;
        }

        @Override
        public int[] execute(VirtualFrame frame) {
            int[] whole = vector.execute(frame);
            int start = from.asInt(frame);
            int size = length.profile(count.asInt(frame));
            if (start < 0 || size < 0 || size > whole.length - start) {
                throw Shapes.error(this, RunErrors.SLICE, whole);
            }
            return Shapes.part(whole, start, size);
        }
    }

    private static final class AsArrayNode extends ExpressionNode {
        @Child
        private IndexNode vector;

        AsArrayNode(IndexNode vector) {
            this.vector = vector;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return ArrayValue.ofInts(vector.execute(frame));
        }
    }

    private static final class SameNode extends ExpressionNode {
        @Child
        private IndexNode left;

        @Child
        private IndexNode right;

        SameNode(IndexNode left, IndexNode right) {
            this.left = left;
            this.right = right;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return Shapes.endsWith(left.execute(frame), 0, right.execute(frame));
        }
    }
}
