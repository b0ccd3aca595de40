package dev.praline.sac.specialise;

import dev.praline.il.arrays.Aggregate;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.Optional;

/** What a specialised program takes for granted about one of its inputs, and where the parts of it go. */
sealed interface InputPattern {
    /** Takes a value apart, and tells whether it fits. */
    boolean bind(Object value, Arguments arguments);

    /** An int or another scalar of an input. */
    sealed interface Slot {
        boolean bind(long bits, Arguments arguments);

        record Fixed(int value) implements Slot {
            @Override
            public boolean bind(long bits, Arguments arguments) {
                return bits == value;
            }
        }

        /** A scalar parameter. All slots of one parameter have to agree. */
        record Parameter(int position) implements Slot {
            @Override
            public boolean bind(long bits, Arguments arguments) {
                return arguments.setScalar(position, bits);
            }
        }
    }

    record Scalar(ScalarType type, Slot slot) implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            return Scalars.typeOf(value) == type && slot.bind(Scalars.toBits(value), arguments);
        }
    }

    /** A short int vector, whose elements are scalars since it may be a shape or an index. */
    record Index(List<Slot> elements) implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            if (!(value instanceof ArrayValue vector)
                    || vector.shape().length != 1
                    || vector.shape()[0] != elements.size()) {
                return false;
            }
            for (int i = 0; i < elements.size(); i++) {
                if (!elements.get(i).bind(vector.buffer().bitsAt(vector.start() + i), arguments)) {
                    return false;
                }
            }
            return true;
        }
    }

    /**
     * @param start where the elements start in the buffer
     * @param bufferLength present unless they start at its front
     */
    record Elements(ScalarType type, List<Slot> extents, Slot start, Optional<Slot> bufferLength, int position)
            implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            if (!(value instanceof ArrayValue array) || array.shape().length != extents.size()) {
                return false;
            }
            for (int axis = 0; axis < extents.size(); axis++) {
                if (!extents.get(axis).bind(array.shape()[axis], arguments)) {
                    return false;
                }
            }
            arguments.setBuffer(position, array.buffer());
            return start.bind(array.start(), arguments)
                    && (bufferLength.isEmpty()
                            || bufferLength.get().bind(array.buffer().length(), arguments));
        }
    }

    record Fields(int rank, List<InputPattern> fields) implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            if (!(value instanceof RecordValue struct) || struct.shape().length != rank) {
                return false;
            }
            for (int i = 0; i < fields.size(); i++) {
                if (!fields.get(i).bind(struct.field(i), arguments)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** A string or the like, which is the present one of a run's inputs whenever it is asked for. */
    record Opaque(int position) implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            arguments.setOpaque(position, value);
            return value != null && !(value instanceof Aggregate);
        }
    }

    /** A value that the program cannot use, and so does not. */
    record Ignored() implements InputPattern {
        @Override
        public boolean bind(Object value, Arguments arguments) {
            return true;
        }
    }
}
