package dev.praline.lepix.lower;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.variables.ArgumentNode;
import dev.praline.il.nodes.variables.Cell;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.lepix.library.Services;
import dev.praline.lepix.library.Team;
import dev.praline.lepix.nodes.OverloadsNode;
import dev.praline.lepix.nodes.TakeForeignNode;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The functions and globals of one program, as its nodes refer to them. */
public final class Linker {
    final PralineLanguage<?> language;
    final PerContext<Services> services;
    final PerContext<Team> team;
    private final Map<Procedure, GuestFunction> functions = new ConcurrentHashMap<>();
    private final Map<Variable, PerContext<Cell>> globals = new ConcurrentHashMap<>();

    public Linker(PralineLanguage<?> language, PerContext<Services> services, PerContext<Team> team) {
        this.language = language;
        this.services = services;
        this.team = team;
    }

    public GuestFunction function(Procedure procedure) {
        return functions.computeIfAbsent(
                procedure,
                key -> new GuestFunction(key.name(), () -> new FunctionLowering(this, key.name(), null).function(key)));
    }

    PerContext<Cell> global(Variable variable) {
        return globals.computeIfAbsent(
                variable,
                key -> PerContext.of(() -> {
                    Cell cell = new Cell();
                    cell.reference = key.type().scalar() == null ? Aggregate.zero(key.type()) : null;
                    return cell;
                }));
    }

    /** The functions by name, as other languages call them. */
    public Map<String, Object> exports(List<Procedure> procedures) {
        Map<String, List<Procedure>> named = procedures.stream()
                .collect(Collectors.groupingBy(Procedure::name, LinkedHashMap::new, Collectors.toList()));
        Map<String, Object> exports = new LinkedHashMap<>();
        named.forEach((name, overloads) -> exports.put(
                name,
                new ExportedFunction(
                        new GuestFunction(
                                name,
                                () -> new FunctionRootNode(language, new FrameLayout(), name, null, entry(overloads))),
                        overloads.size() == 1
                                ? overloads.getFirst().parameters().size()
                                : ExportedFunction.ANY_ARITY,
                        overloads.stream().map(Linker::declared).toList())));
        return exports;
    }

    private static ExportedFunction.Overload declared(Procedure procedure) {
        return new ExportedFunction.Overload(procedure.parameters().stream()
                .map(parameter -> parameter.type() instanceof Type.Array array ? array.element() : parameter.type())
                .map(type -> Optional.ofNullable(type.scalar()))
                .toList());
    }

    private ExpressionNode entry(List<Procedure> overloads) {
        Procedure first = overloads.getFirst();
        if (overloads.size() > 1) {
            Map<Procedure, GuestFunction> targets = new LinkedHashMap<>();
            overloads.forEach(overload -> targets.put(overload, function(overload)));
            return new OverloadsNode(targets);
        }
        return new CallNode(
                function(first),
                IntStream.range(0, first.parameters().size())
                        .mapToObj(i -> TakeForeignNode.of(
                                first.parameters().get(i).type(),
                                "argument " + (i + 1) + " of '" + first.name() + "'",
                                new ArgumentNode(i)))
                        .toArray(ExpressionNode[]::new));
    }
}
