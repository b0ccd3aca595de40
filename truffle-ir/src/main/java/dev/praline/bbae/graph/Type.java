package dev.praline.bbae.graph;

import dev.praline.il.memory.CallingConvention;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import java.util.List;
import java.util.stream.Collectors;

/** The type of a value. */
public sealed interface Type {
    long size();

    /** Null for an aggregate. */
    default ScalarType scalar() {
        return this instanceof Scalar known ? known.type : null;
    }

    default CallingConvention.Passed passed() {
        return this instanceof Scalar known
                ? new CallingConvention.Scalar(known.type)
                : new CallingConvention.Bytes(toString(), size());
    }

    record Scalar(ScalarType type) implements Type {
        @Override
        public long size() {
            return type.bytes();
        }

        @Override
        public String toString() {
            return Scalars.name(type);
        }
    }

    /** Neighbouring runs are of different kinds, so equal types have equal runs. */
    record Aggregate(boolean packed, long alignment, List<Run> runs) implements Type {
        @Override
        public long size() {
            return runs.stream().mapToLong(Run::length).sum();
        }

        @Override
        public String toString() {
            return runs.stream()
                    .map(run -> (run.isFloat ? "f." : "i.") + run.length)
                    .collect(Collectors.joining(" ", (packed ? "{ packed" : "{") + " align." + alignment + " ", " }"));
        }
    }

    record Run(boolean isFloat, long length) {}
}
