package dev.praline.sac.specialise;

import dev.praline.il.arrays.Aggregate;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a specialised program takes for granted about its inputs: their ranks, their small extents, and which ints equal
 * an extent. Large extents stay parameters. After a miss, only what has held both times is kept.
 */
public final class Inputs {
    /** The longest vector whose length is a constant. */
    private static final int SHORT_VECTOR = 8;

    /** The same for the rows of a matrix. */
    private static final int SHORT_ROW = 16;

    /**
     * A variable that some code reads.
     *
     * @param isConsumed nothing reads its old value afterwards
     */
    public record Input(Variable variable, boolean isConsumed) {}

    /** A scalar parameter, with its value for the present inputs. */
    record Sample(ScalarType type, long bits, boolean isExtent) {}

    private final List<Input> inputs;
    private final List<InputPattern> patterns = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final Map<List<Long>, InputPattern.Slot> extents = new HashMap<>();
    private int bufferCount;
    private int opaqueCount;

    /** The arguments of the run in progress, from which the program fetches its opaque inputs. */
    private Optional<Arguments> running = Optional.empty();

    /** @param changing the variables that the code assigns, whose first values say little */
    Inputs(List<Input> inputs, Object[] values, Set<Variable> changing, Optional<Inputs> earlier) {
        this.inputs = inputs;
        patterns.addAll(Collections.nCopies(values.length, new InputPattern.Ignored()));
        // Arrays come first, so that an int finds the extent that it equals.
        for (boolean wantsArrays : new boolean[] {true, false}) {
            for (int i = 0; i < values.length; i++) {
                boolean isArray = values[i] instanceof Aggregate && !isIndex(values[i]);
                if (isArray == wantsArrays) {
                    Optional<InputPattern> before = earlier.isPresent()
                            ? Optional.of(earlier.get().patterns.get(i))
                            : Optional.empty();
                    patterns.set(
                            i,
                            pattern(
                                    values[i],
                                    before,
                                    !changing.contains(inputs.get(i).variable())));
                }
            }
        }
    }

    List<InputPattern> patterns() {
        return patterns;
    }

    List<Sample> samples() {
        return samples;
    }

    int bufferCount() {
        return bufferCount;
    }

    Object opaque(int position) {
        return running.orElseThrow().opaque(position);
    }

    /** Empty if the values do not fit. */
    public Optional<Arguments> bind(Object[] values) {
        Arguments arguments = new Arguments(samples.size(), bufferCount, opaqueCount);
        for (int i = 0; i < values.length; i++) {
            arguments.setLending(!inputs.get(i).isConsumed);
            if (!patterns.get(i).bind(values[i], arguments)) {
                return Optional.empty();
            }
        }
        return Optional.of(arguments);
    }

    /** Makes some arguments those of the run in progress, and gives those that were. */
    public Optional<Arguments> setRunning(Optional<Arguments> arguments) {
        Optional<Arguments> before = running;
        running = arguments;
        return before;
    }

    private static boolean isIndex(Object value) {
        return value instanceof ArrayValue array
                && array.shape().length == 1
                && array.buffer().type() == ScalarType.I32
                && array.shape()[0] <= SHORT_VECTOR;
    }

    private InputPattern pattern(Object value, Optional<InputPattern> earlier, boolean isSteady) {
        InputPattern before = earlier.orElse(null);
        if (value instanceof ArrayValue array) {
            int length = array.shape()[0];
            boolean hasVaried = before instanceof InputPattern.Index index
                    ? index.elements().size() != length
                    : before instanceof InputPattern.Elements old
                            && old.extents().size() == 1;
            if (!isIndex(array) || hasVaried) {
                return elements(array, earlier);
            }
            List<InputPattern.Slot> slots = new ArrayList<>();
            for (int i = 0; i < length; i++) {
                Optional<InputPattern.Slot> was = before instanceof InputPattern.Index index
                        ? Optional.of(index.elements().get(i))
                        : Optional.empty();
                slots.add(number(ScalarType.I32, array.buffer().bitsAt(array.start() + i), was, isSteady));
            }
            return new InputPattern.Index(slots);
        } else if (value instanceof RecordValue struct) {
            List<InputPattern> fields = new ArrayList<>();
            for (int i = 0; i < struct.layout().names().size(); i++) {
                fields.add(pattern(
                        struct.field(i),
                        before instanceof InputPattern.Fields old
                                ? Optional.of(old.fields().get(i))
                                : Optional.empty(),
                        isSteady));
            }
            return fields.isEmpty()
                    ? new InputPattern.Ignored()
                    : new InputPattern.Fields(struct.shape().length, fields);
        }
        ScalarType type = Scalars.typeOf(value);
        if (type != null) {
            Optional<InputPattern.Slot> was =
                    before instanceof InputPattern.Scalar old ? Optional.of(old.slot()) : Optional.empty();
            return new InputPattern.Scalar(type, number(type, Scalars.toBits(value), was, isSteady));
        }
        return value == null || value instanceof Aggregate
                ? new InputPattern.Ignored()
                : new InputPattern.Opaque(opaqueCount++);
    }

    private InputPattern elements(ArrayValue array, Optional<InputPattern> earlier) {
        int[] shape = array.shape();
        List<InputPattern.Slot> before =
                switch (earlier.orElse(null)) {
                    case InputPattern.Elements old -> old.extents();
                    case InputPattern.Index old ->
                        List.of(new InputPattern.Slot.Fixed(old.elements().size()));
                    case null, default -> List.of();
                };
        List<InputPattern.Slot> slots = new ArrayList<>();
        for (int axis = 0; axis < shape.length; axis++) {
            Optional<InputPattern.Slot> was =
                    before.size() == shape.length ? Optional.of(before.get(axis)) : Optional.empty();
            boolean isUnchanged = was.isEmpty()
                    || (was.get() instanceof InputPattern.Slot.Fixed fixed && fixed.value() == shape[axis]);
            List<Long> key = key(shape[axis], was);
            if (!extents.containsKey(key)) {
                boolean isShort = shape[axis] <= (axis == 0 ? SHORT_VECTOR : SHORT_ROW);
                extents.put(
                        key,
                        isShort && isUnchanged
                                ? new InputPattern.Slot.Fixed(shape[axis])
                                : parameter(new Sample(ScalarType.I32, shape[axis], true)));
            }
            slots.add(extents.get(key));
        }
        boolean isView = array.start() != 0
                || (earlier.orElse(null) instanceof InputPattern.Elements old
                        && old.start() instanceof InputPattern.Slot.Parameter);
        InputPattern.Slot start =
                isView ? parameter(new Sample(ScalarType.I32, array.start(), false)) : new InputPattern.Slot.Fixed(0);
        Optional<InputPattern.Slot> bufferLength = isView
                ? Optional.of(
                        parameter(new Sample(ScalarType.I32, array.buffer().length(), false)))
                : Optional.empty();
        return new InputPattern.Elements(array.buffer().type(), slots, start, bufferLength, bufferCount++);
    }

    private InputPattern.Slot number(ScalarType type, long bits, Optional<InputPattern.Slot> was, boolean isSteady) {
        InputPattern.Slot extent = type == ScalarType.I32 && isSteady ? extents.get(key(bits, was)) : null;
        return extent != null ? extent : parameter(new Sample(type, bits, false));
    }

    /** Two ints share a slot if they are equal now, and shared one before. */
    private static List<Long> key(long bits, Optional<InputPattern.Slot> was) {
        if (was.isEmpty()) {
            return List.of(bits);
        }
        return was.get() instanceof InputPattern.Slot.Parameter parameter
                ? List.of(bits, (long) parameter.position())
                : List.of(bits, -1L - ((InputPattern.Slot.Fixed) was.get()).value());
    }

    private InputPattern.Slot parameter(Sample sample) {
        samples.add(sample);
        return new InputPattern.Slot.Parameter(samples.size() - 1);
    }
}
