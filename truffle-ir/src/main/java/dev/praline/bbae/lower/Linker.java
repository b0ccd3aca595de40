package dev.praline.bbae.lower;

import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Unit;
import dev.praline.bbae.library.HostSymbols;
import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.AddressableFunction;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.Reference;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.HostCallNode;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.runtime.Buffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The symbols of one file. */
public final class Linker {
    final PralineLanguage<?> language;
    final RunContext run;
    private final HostSymbols host;
    private final PerContext<Map<String, Long>> own = PerContext.of(HashMap::new);
    private final Map<String, AddressableFunction> routines = new HashMap<>();
    private final Map<String, GuestFunction> functions = new HashMap<>();

    public Linker(PralineLanguage<?> language, RunContext run, HostSymbols host, Unit unit) {
        this.language = language;
        this.run = run;
        this.host = host;
        unit.functions()
                .forEach((name, procedure) -> functions.put(
                        name, new GuestFunction(name, () -> new FunctionLowering(this, procedure).lower())));
        unit.functions()
                .forEach((name, procedure) -> routines.put(
                        name, AddressableFunction.of(language, function(procedure), procedure.signature())));
    }

    /** Gives every symbol its address, and makes the public ones known to later files. */
    public void load(Unit unit) {
        for (Unit.Data datum : unit.data()) {
            byte[] bytes = Arrays.copyOf(datum.constant().orElse(new byte[0]), (int) datum.size());
            Reference start = Reference.to(
                    bytes, datum.constant().isPresent() ? ByteRegion.Kind.CONSTANT : ByteRegion.Kind.VARIABLE);
            define(datum.name(), Memory.of(run).addressOf(start), datum.isPrivate());
        }
        for (Procedure procedure : unit.functions().values()) {
            AddressableFunction routine = routines.get(procedure.name());
            define(procedure.name(), Memory.of(run).addressOf(routine), procedure.isPrivate());
        }
    }

    private void define(String name, long address, boolean isPrivate) {
        own.get(null).put(name, address);
        if (!isPrivate) {
            Memory.of(run).publish(name, address);
        }
    }

    public GuestFunction function(Procedure procedure) {
        return functions.get(procedure.name());
    }

    /** Searches the file, then the linked files, then the host. */
    Optional<Long> address(String symbol) {
        return Optional.ofNullable(own.get(null).get(symbol))
                .or(() -> Memory.of(run).published(symbol))
                .or(() -> run.linked(symbol).map(foreign -> host.linked(symbol)))
                .or(() -> host.address(symbol));
    }

    /** A function as other languages call it. An aggregate is an array of its bytes. */
    public ExportedFunction export(Procedure procedure) {
        ExpressionNode[] arguments = new ExpressionNode[procedure.parameters().size()];
        return new ExportedFunction(
                AddressableFunction.hidden(language, procedure.name(), () -> {
                    Arrays.setAll(
                            arguments,
                            i -> argument(
                                    procedure.parameters().get(i).type(),
                                    "argument " + (i + 1) + " of '" + procedure.name() + "'",
                                    new ArgumentNode(i)));
                    return new CallNode(function(procedure), arguments);
                }),
                arguments.length,
                List.of(new ExportedFunction.Overload(procedure.parameters().stream()
                        .map(parameter -> Optional.ofNullable(parameter.type().scalar()))
                        .toList())));
    }

    private static ExpressionNode argument(Type type, String role, ExpressionNode value) {
        if (type.scalar() != null) {
            return new FromForeignNode(type.scalar(), role, value);
        }
        return new HostCallNode(
                values -> {
                    byte[] bytes = new byte[(int) type.size()];
                    if (!ForeignRows.copyIfFits(values[0], new Buffer.Bytes(bytes))) {
                        throw GuestError.at(
                                null, role + " must be an array of the " + type.size() + " bytes of " + type);
                    }
                    return Reference.to(bytes, ByteRegion.Kind.CONSTANT);
                },
                value);
    }
}
