package dev.praline.bbae.library;

import static dev.praline.kernels.ir.ScalarType.F32;
import static dev.praline.kernels.ir.ScalarType.F64;
import static dev.praline.kernels.ir.ScalarType.I32;
import static dev.praline.kernels.ir.ScalarType.I64;

import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.AddressableFunction;
import dev.praline.il.memory.CLibrary;
import dev.praline.il.memory.CallingConvention;
import dev.praline.il.memory.Memory;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.HostCallNode;
import dev.praline.il.nodes.control.FailNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions of the host, which get their addresses when they are first looked up. */
public final class HostSymbols {
    private static final Map<String, UnaryOp> UNARY = Stream.of(
                    UnaryOp.SQRT,
                    UnaryOp.CBRT,
                    UnaryOp.EXP,
                    UnaryOp.LOG,
                    UnaryOp.LOG10,
                    UnaryOp.SIN,
                    UnaryOp.COS,
                    UnaryOp.TAN,
                    UnaryOp.ASIN,
                    UnaryOp.ACOS,
                    UnaryOp.ATAN,
                    UnaryOp.SINH,
                    UnaryOp.COSH,
                    UnaryOp.TANH,
                    UnaryOp.FLOOR,
                    UnaryOp.CEIL)
            .collect(Collectors.toMap(op -> op.name().toLowerCase(Locale.ROOT), op -> op));
    private static final Map<String, BinaryOp> BINARY =
            Map.of("pow", BinaryOp.POW, "atan2", BinaryOp.ATAN2, "hypot", BinaryOp.HYPOT, "fmod", BinaryOp.REM);

    private final PralineLanguage<?> language;
    private final RunContext run;
    private final CLibrary c;
    private final Map<String, AddressableFunction> routines = new ConcurrentHashMap<>();
    private final Map<String, AddressableFunction> linked = new ConcurrentHashMap<>();

    public HostSymbols(PralineLanguage<?> language, RunContext run) {
        this.language = language;
        this.run = run;
        this.c = new CLibrary(run);
    }

    /** The address of a function that another language exports. */
    public long linked(String name) {
        return Memory.of(run).addressOf(linked.computeIfAbsent(name, key -> AddressableFunction.linked(language, key)));
    }

    public Optional<Long> address(String name) {
        return Optional.ofNullable(routines.computeIfAbsent(name, this::routine))
                .map(Memory.of(run)::addressOf);
    }

    /** Null for an unknown name. */
    private AddressableFunction routine(String name) {
        return switch (name) {
            case "printf" -> new AddressableFunction(name, this::printf);
            case "putchar" -> host(name, I32, List.of(I32), values -> c.putchar((Integer) values[0]));
            case "puts" -> host(name, I32, List.of(I64), values -> c.puts(values[0]));
            case "getchar" -> host(name, I32, List.of(), values -> run.in().read());
            case "malloc" ->
                host(name, I64, List.of(I64), values -> Memory.of(run).allocate((Long) values[0]));
            case "calloc" -> host(name, I64, List.of(I64, I64), values -> c.calloc((Long) values[0], (Long) values[1]));
            case "realloc" ->
                host(name, I64, List.of(I64, I64), values -> c.realloc((Long) values[0], (Long) values[1]));
            case "free" ->
                define(
                        name,
                        null,
                        List.of(I64),
                        () -> HostCallNode.effect(values -> Memory.of(run).free((Long) values[0]), argument(0)));
            case "memset" ->
                host(
                        name,
                        I64,
                        List.of(I64, I32, I64),
                        values -> c.memset((Long) values[0], (Integer) values[1], (Long) values[2]));
            case "memcpy", "memmove" ->
                host(
                        name,
                        I64,
                        List.of(I64, I64, I64),
                        values -> c.memmove((Long) values[0], (Long) values[1], (Long) values[2]));
            case "memcmp" ->
                host(
                        name,
                        I32,
                        List.of(I64, I64, I64),
                        values -> c.memcmp((Long) values[0], (Long) values[1], (Long) values[2]));
            case "strlen" -> host(name, I64, List.of(I64), values -> c.strlen(values[0]));
            case "strcmp" -> host(name, I32, List.of(I64, I64), values -> c.strcmp(values[0], values[1]));
            case "abs" -> define(name, I32, List.of(I32), () -> Operators.unary(UnaryOp.ABS, argument(0)));
            case "labs" -> define(name, I64, List.of(I64), () -> Operators.unary(UnaryOp.ABS, argument(0)));
            case "exit" -> define(name, null, List.of(I32), () -> HostCallNode.exit(argument(0)));
            case "abort" -> define(name, null, List.of(), () -> new FailNode("the program called 'abort'"));
            default ->
                name.endsWith("f")
                        ? mathematical(name, name.substring(0, name.length() - 1), F32)
                        : mathematical(name, name, F64);
        };
    }

    private AddressableFunction mathematical(String name, String stem, ScalarType type) {
        List<ScalarType> one = List.of(type);
        List<ScalarType> two = List.of(type, type);
        if (UNARY.containsKey(stem)) {
            return define(name, type, one, () -> Operators.unary(UNARY.get(stem), argument(0)));
        }
        if (BINARY.containsKey(stem)) {
            return define(name, type, two, () -> Operators.binary(BINARY.get(stem), argument(0), argument(1)));
        }
        return switch (stem) {
            case "fabs" -> define(name, type, one, () -> Operators.unary(UnaryOp.ABS, argument(0)));
            case "exp2" ->
                define(
                        name,
                        type,
                        one,
                        () -> Operators.binary(
                                BinaryOp.POW, ConstantNode.ofBits(type, Double.doubleToLongBits(2)), argument(0)));
            case "fmin" -> define(name, type, two, () -> ignoringNaN(BinaryOp.MIN));
            case "fmax" -> define(name, type, two, () -> ignoringNaN(BinaryOp.MAX));
            case "trunc" -> real(name, type, x -> x < 0 ? Math.ceil(x) : Math.floor(x));
            case "round" -> real(name, type, x -> Math.copySign(Math.floor(Math.abs(x) + Math.nextDown(0.5)), x));
            case "log2" -> real(name, type, HostSymbols::log2);
            case "fma" ->
                host(
                        name,
                        type,
                        List.of(type, type, type),
                        values -> type == F32
                                ? (Object) Math.fma((Float) values[0], (Float) values[1], (Float) values[2])
                                : (Object) Math.fma((Double) values[0], (Double) values[1], (Double) values[2]));
            default -> null;
        };
    }

    /** Splits off the exponent, so that powers of two are exact. */
    private static double log2(double x) {
        if (!(x > 0) || Double.isInfinite(x)) {
            return Math.log(x);
        }
        int exponent = (int) Math.rint(Math.log(x) / Math.log(2));
        return exponent + Math.log(Math.scalb(x, -exponent)) / Math.log(2);
    }

    private static ExpressionNode ignoringNaN(BinaryOp op) {
        ExpressionNode both = new IfExpressionNode(
                Operators.compare(Comparison.NE, argument(1), argument(1)),
                argument(0),
                Operators.binary(op, argument(0), argument(1)));
        return new IfExpressionNode(Operators.compare(Comparison.NE, argument(0), argument(0)), argument(1), both);
    }

    private static ExpressionNode argument(int index) {
        return new ArgumentNode(index);
    }

    private static ExpressionNode[] arguments(int count) {
        return IntStream.range(0, count).mapToObj(HostSymbols::argument).toArray(ExpressionNode[]::new);
    }

    private AddressableFunction real(String name, ScalarType type, DoubleUnaryOperator function) {
        return host(
                name,
                type,
                List.of(type),
                values -> Scalars.fromBits(
                        type, Double.doubleToRawLongBits(function.applyAsDouble(((Number) values[0]).doubleValue()))));
    }

    private AddressableFunction host(
            String name, ScalarType result, List<ScalarType> parameters, Function<Object[], Object> code) {
        return define(name, result, parameters, () -> new HostCallNode(code, arguments(parameters.size())));
    }

    /** A null result stands for none. */
    private AddressableFunction define(
            String name, ScalarType result, List<ScalarType> parameters, Supplier<ExpressionNode> body) {
        CallingConvention signature = new CallingConvention(
                result == null ? CallingConvention.None.NOTHING : new CallingConvention.Scalar(result),
                parameters.stream()
                        .<CallingConvention.Passed>map(CallingConvention.Scalar::new)
                        .toList());
        return AddressableFunction.of(language, AddressableFunction.hidden(language, name, body), signature);
    }

    private GuestFunction printf(CallingConvention call) {
        List<CallingConvention.Passed> given = call.parameters();
        if (given.isEmpty()
                || !given.getFirst().equals(new CallingConvention.Scalar(I64))
                || (call.result() != CallingConvention.None.ANYTHING
                        && !call.result().equals(new CallingConvention.Scalar(I32)))) {
            throw GuestError.at(null, "the call does not match: 'printf' takes (i64, ...) returning i32, not " + call);
        }
        return AddressableFunction.hidden(
                language,
                "printf",
                () -> new HostCallNode(values -> c.printf(List.of(values)), arguments(given.size())));
    }
}
