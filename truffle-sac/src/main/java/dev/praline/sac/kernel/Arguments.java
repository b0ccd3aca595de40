package dev.praline.sac.kernel;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.List;

/** The inputs of a region, taken apart in a fixed order: ranks, numbers and buffers. */
final class Arguments {
    /** The longest int vector whose elements count as numbers, since it may be a shape or an index. */
    static final int LONGEST_INDEX = 8;

    /** What a number is. */
    enum Role {
        EXTENT,
        INT,
        OTHER
    }

    /** The rank of each value and field, in order; negative for a short int vector. */
    final List<Integer> ranks = new ArrayList<>();

    final List<Long> numbers = new ArrayList<>();
    final List<Role> roles = new ArrayList<>();
    final List<Buffer> buffers = new ArrayList<>();
    final List<Boolean> givenUp = new ArrayList<>();

    private Arguments() {}

    /** Null if some value has no flat form. */
    static Arguments of(Object[] values, List<Boolean> consumed) {
        Arguments arguments = new Arguments();
        for (int i = 0; i < values.length; i++) {
            if (!arguments.add(values[i], consumed.get(i))) {
                return null;
            }
        }
        return arguments;
    }

    static boolean isIndex(ArrayValue array) {
        return array.shape().length == 1
                && array.buffer().type() == ScalarType.I32
                && array.shape()[0] <= LONGEST_INDEX;
    }

    private boolean add(Object value, boolean isConsumed) {
        if (value instanceof ArrayValue vector && isIndex(vector)) {
            ranks.add(-1 - vector.shape()[0]);
            for (int i = 0; i < vector.shape()[0]; i++) {
                add(vector.buffer().bitsAt(i), Role.INT);
            }
            return true;
        }
        ranks.add(Shapes.of(value).length);
        for (int extent : Shapes.of(value)) {
            add(extent, Role.EXTENT);
        }
        if (value instanceof ArrayValue array) {
            buffers.add(array.buffer());
            givenUp.add(isConsumed);
            return true;
        } else if (value instanceof RecordValue struct) {
            boolean isFlat = true;
            for (int i = 0; isFlat && i < struct.layout().names().size(); i++) {
                isFlat = add(struct.field(i), isConsumed);
            }
            return isFlat;
        }
        ScalarType type = Scalars.typeOf(value);
        if (type != null) {
            add(Scalars.toBits(value), type == ScalarType.I32 ? Role.INT : Role.OTHER);
        }
        return type != null;
    }

    private void add(long number, Role role) {
        numbers.add(number);
        roles.add(role);
    }

    int largest() {
        int largest = 0;
        for (Buffer buffer : buffers) {
            largest = Math.max(largest, buffer.length());
        }
        return largest;
    }
}
