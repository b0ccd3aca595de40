package dev.praline.il.nodes.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each node gives the bits that {@link Operations} gives, for every type that its operation takes. */
class OperatorsTest {
    private static final long[] INTEGERS = {
        0,
        1,
        2,
        3,
        7,
        8,
        15,
        16,
        31,
        32,
        33,
        63,
        64,
        127,
        128,
        255,
        256,
        32_767,
        32_768,
        65_535,
        16_777_217,
        Integer.MAX_VALUE,
        1L << 31,
        (1L << 32) - 1,
        (1L << 53) + 1,
        (1L << 60) + (1L << 36) + 1,
        Long.MAX_VALUE - (1L << 39),
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    private static final double[] REALS = {
        0,
        Double.MIN_VALUE,
        Float.MIN_VALUE,
        0.1,
        0.5,
        1,
        1.5,
        2.5,
        Math.PI,
        127.9,
        128,
        255.5,
        256,
        32_768,
        65_536,
        0x1p31 - 1,
        0x1p31,
        0x1p32,
        0x1p53,
        0x1p63,
        0x1.8p63,
        0x1p64,
        Float.MAX_VALUE,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };

    private static long[] edges(ScalarType type) {
        LongStream values = type.isFloat()
                ? Arrays.stream(REALS)
                        .flatMap(value -> DoubleStream.of(value, -value))
                        .mapToLong(value -> Operations.fromDouble(type, value))
                : Arrays.stream(INTEGERS)
                        .flatMap(value -> LongStream.of(value, -value))
                        .map(value -> Operations.narrow(type, value));
        return values.distinct().toArray();
    }

    private static ExpressionNode constant(ScalarType type, long bits) {
        return new ConstantNode(Scalars.fromBits(type, bits));
    }

    private static Object execute(ExpressionNode node) {
        return new RootNode(null) {
            @Child
            private ExpressionNode body = node;

            @Override
            public Object execute(VirtualFrame frame) {
                return body.executeGeneric(frame);
            }
        }.getCallTarget().call();
    }

    /** Boxed floats are equal if their bits are, except that all NaNs are one. */
    private static void assertGives(ScalarType type, long bits, ExpressionNode node, Object... operation) {
        assertEquals(Scalars.fromBits(type, bits), execute(node), () -> Arrays.toString(operation));
    }

    private static boolean takes(BinaryOp op, ScalarType type) {
        return switch (op) {
            case ADD, SUB, MUL, DIV, REM, MIN, MAX -> type != ScalarType.BOOL;
            case AND, OR, XOR -> !type.isFloat();
            case POW, ATAN2, HYPOT -> type.isFloat();
            case FLOOR_MOD,
                    UNSIGNED_DIV,
                    UNSIGNED_REM,
                    UNSIGNED_MIN,
                    UNSIGNED_MAX,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    UNSIGNED_SHIFT_RIGHT -> type.isInteger();
        };
    }

    private static boolean takes(UnaryOp op, ScalarType type) {
        return switch (op) {
            case NEG, ABS -> type != ScalarType.BOOL;
            case NOT -> !type.isFloat();
            default -> type.isFloat();
        };
    }

    private static boolean takes(Comparison op, ScalarType type) {
        return switch (op) {
            case EQ, NE -> true;
            case LT, LE -> type != ScalarType.BOOL;
            case UNSIGNED_LT, UNSIGNED_LE -> type.isInteger();
        };
    }

    @ParameterizedTest
    @EnumSource
    void binary(BinaryOp op) {
        Arrays.stream(ScalarType.values()).filter(type -> takes(op, type)).forEach(type -> {
            for (long a : edges(type)) {
                for (long b : edges(type)) {
                    ExpressionNode node = Operators.binary(op, constant(type, a), constant(type, b));
                    if (b == 0 && Operations.divides(op, type)) {
                        assertEquals(
                                Operators.DIVISION_BY_ZERO,
                                assertThrows(GuestError.class, () -> execute(node))
                                        .getMessage());
                    } else {
                        assertGives(type, Operations.binary(op, type, a, b), node, type, a, b);
                    }
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void unary(UnaryOp op) {
        Arrays.stream(ScalarType.values()).filter(type -> takes(op, type)).forEach(type -> {
            for (long a : edges(type)) {
                assertGives(type, Operations.unary(op, type, a), Operators.unary(op, constant(type, a)), type, a);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void comparison(Comparison op) {
        Arrays.stream(ScalarType.values()).filter(type -> takes(op, type)).forEach(type -> {
            for (long a : edges(type)) {
                for (long b : edges(type)) {
                    long truth = Operations.compare(op, type, a, b) ? 1 : 0;
                    assertGives(
                            ScalarType.BOOL,
                            truth,
                            Operators.compare(op, constant(type, a), constant(type, b)),
                            type,
                            a,
                            b);
                    assertGives(
                            ScalarType.BOOL,
                            truth,
                            Operators.compareSwapped(op, constant(type, b), constant(type, a)),
                            "swapped",
                            type,
                            a,
                            b);
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void conversion(ScalarType to) {
        for (ScalarType from : ScalarType.values()) {
            for (long a : edges(from)) {
                for (boolean unsigned : List.of(false, true)) {
                    assertGives(
                            to,
                            Operations.convert(to, from, a, unsigned),
                            Operators.convert(to, constant(from, a), unsigned),
                            from,
                            a,
                            unsigned);
                }
            }
        }
    }
}
