package dev.praline.bbae;

import dev.praline.bbae.check.Verifier;
import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Unit;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.lower.Linker;
import dev.praline.il.errors.GuestError;
import dev.praline.il.io.Output;
import dev.praline.il.io.Printf;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Reference;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A verified file, ready to run. */
record BbaeProgram(Unit unit, Linker linker) implements Program {
    private static final String MAIN = "main";
    private static final int ROUND_TRIP_DIGITS = 17;

    @Override
    public Map<String, Object> exports() {
        Map<String, Object> exports = new LinkedHashMap<>();
        unit.functions().values().stream()
                .filter(function -> !function.isPrivate())
                .forEach(function -> exports.put(function.name(), linker.export(function)));
        return exports;
    }

    @Override
    public void initialize() {
        linker.load(unit);
        Optional.ofNullable(unit.functions().get(Unit.INITIALIZER))
                .ifPresent(
                        initializer -> linker.function(initializer).callTarget().call());
    }

    @Override
    public boolean hasEntryPoint() {
        return unit.functions().containsKey(MAIN);
    }

    @Override
    public Object run() {
        Procedure main = unit.functions().get(MAIN);
        List<String> given = RunContext.current().arguments();
        if (given.size() > main.parameters().size()) {
            throw GuestError.atPlace(
                    main.place(),
                    "'main' takes " + main.parameters().size() + " arguments, but is given " + given.size());
        }
        Object[] arguments = new Object[main.parameters().size()];
        Arrays.setAll(arguments, i -> argument(main, main.parameters().get(i), i < given.size() ? given.get(i) : "0"));
        return linker.function(main).callTarget().call(arguments);
    }

    private static Object argument(Procedure main, Value.Variable parameter, String text) {
        ScalarType type = parameter.type().scalar();
        if (type == null && text.equals("0")) {
            return Reference.allocate(parameter.type().size(), ByteRegion.Kind.CONSTANT, null);
        }
        return Optional.ofNullable(type)
                .flatMap(scalar -> Verifier.number(text, scalar))
                .map(bits -> Scalars.fromBits(type, bits))
                .orElseThrow(() -> GuestError.atPlace(
                        main.place(),
                        "the argument '" + parameter.name() + "' of 'main' is " + parameter.type() + ", which '" + text
                                + "' is not"));
    }

    @Override
    public int conclude(Object result, Output out) {
        if (result instanceof Reference aggregate) {
            ByteBuffer bytes = aggregate.bytes(aggregate.room(), false);
            out.print(IntStream.range(0, bytes.limit())
                    .mapToObj(i -> String.valueOf(bytes.get(i) & 0xFF))
                    .collect(Collectors.joining(" ", "", "\n")));
        } else if (result instanceof Number number) {
            out.print((Scalars.typeOf(number).isFloat()
                            ? Printf.formatDouble(number.doubleValue(), 'g', ROUND_TRIP_DIGITS)
                            : number.toString())
                    + "\n");
        }
        return 0;
    }
}
