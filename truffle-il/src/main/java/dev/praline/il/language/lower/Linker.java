package dev.praline.il.language.lower;

import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.Storage;
import dev.praline.il.language.code.Unit;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.AddressableFunction;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.Reference;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.HostCallNode;
import dev.praline.il.nodes.variables.Cell;
import dev.praline.il.nodes.variables.PerContextNode;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The procedures and static variables of one file, as its nodes refer to them. */
public final class Linker {
    final PralineLanguage<?> language;
    final Memory memory;
    private final Map<Procedure, GuestFunction> functions = new ConcurrentHashMap<>();
    private final Map<Procedure, PerContext<Long>> addresses = new ConcurrentHashMap<>();
    private final Map<Variable, PerContext<Cell>> cells = new ConcurrentHashMap<>();
    private final Map<Variable, PerContext<Reference>> homes = new ConcurrentHashMap<>();
    private final Map<Storage, PerContext<Reference>> statics = new ConcurrentHashMap<>();

    public Linker(PralineLanguage<?> language, Memory memory) {
        this.language = language;
        this.memory = memory;
    }

    public GuestFunction function(Procedure procedure) {
        return functions.computeIfAbsent(
                procedure, key -> new GuestFunction(key.name(), () -> new ProcedureLowering(this, key).lower()));
    }

    ExpressionNode address(Procedure procedure) {
        return new PerContextNode(addresses.computeIfAbsent(procedure, key -> {
            AddressableFunction routine = AddressableFunction.of(language, function(key), key.signature());
            return PerContext.of(() -> memory.addressOf(routine));
        }));
    }

    ExpressionNode start(Storage storage) {
        return new PerContextNode(statics.computeIfAbsent(storage, key -> PerContext.of(key::allocate)));
    }

    /** The position of a static variable whose address is taken. */
    ExpressionNode home(Variable variable) {
        return new PerContextNode(homes.computeIfAbsent(variable, key -> PerContext.of(() -> initialReference(key))));
    }

    private static Reference initialReference(Variable variable) {
        return variable.isAddressed()
                ? Reference.allocate(variable.type().bytes(), ByteRegion.Kind.VARIABLE, null)
                : Reference.NOWHERE;
    }

    /** Holds a static variable, or one of the latest call of a procedure whose nested procedures use it. */
    ExpressionNode cell(Variable variable) {
        return new PerContextNode(cells.computeIfAbsent(
                variable,
                key -> PerContext.of(() -> {
                    Cell cell = new Cell();
                    cell.reference = initialReference(key);
                    return cell;
                })));
    }

    /** Among overloads, the first whose types the arguments have is called, or else the first that takes as many. */
    public ExportedFunction export(List<Unit.Export> overloads) {
        Unit.Export first = overloads.getFirst();
        List<ExportedFunction.Overload> declared = overloads.stream()
                .map(overload -> new ExportedFunction.Overload(
                        overload.preferred().stream().map(Optional::ofNullable).toList()))
                .toList();
        if (overloads.size() == 1) {
            return new ExportedFunction(
                    function(first.entry()), first.preferred().size(), declared);
        }
        return new ExportedFunction(
                AddressableFunction.hidden(
                        language,
                        first.entry().name(),
                        () -> new HostCallNode(
                                all -> {
                                    Object[] arguments = (Object[]) all[0];
                                    Unit.Export chosen = overloads.stream()
                                            .filter(overload ->
                                                    overload.preferred().size() == arguments.length)
                                            .max(Comparator.comparingLong(
                                                    overload -> IntStream.range(0, arguments.length)
                                                            .filter(i -> ForeignRows.scalarTypeOf(arguments[i])
                                                                    == overload.preferred()
                                                                            .get(i))
                                                            .count()))
                                            .orElseThrow(() -> GuestError.at(
                                                    null,
                                                    "no '" + first.entry().name() + "' takes " + arguments.length
                                                            + " arguments"));
                                    return function(chosen.entry()).callTarget().call(arguments);
                                },
                                new AllArgumentsNode())),
                ExportedFunction.ANY_ARITY,
                declared);
    }

    private static final class AllArgumentsNode extends ExpressionNode {
        @Override
        public Object[] executeGeneric(VirtualFrame frame) {
            return frame.getArguments().clone();
        }
    }
}
