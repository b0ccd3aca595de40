package dev.praline.il.language.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.language.check.Composite.Part;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Storage;
import dev.praline.il.language.code.Unit;
import dev.praline.il.language.code.Variable;
import dev.praline.il.language.library.Library;
import dev.praline.il.memory.Memory;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.source.Diagnostics;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks a file: first its declarations in order, and then the bodies of its procedures. */
public final class Checker {
    final RunContext run;
    final Library library;
    final Diagnostics errors = new Diagnostics();
    final Scope root = new Scope(null, Scope.Kind.STATIC);
    final List<Callable> callables = new ArrayList<>();
    final List<Scope> modules = new ArrayList<>();
    final List<Procedure> startup = new ArrayList<>();
    final List<Type> thrown = new ArrayList<>();
    final Map<String, Storage> commons = new HashMap<>();
    final IdentityHashMap<Tree, Type> definitions = new IdentityHashMap<>();
    final Set<Tree> laidOut = Collections.newSetFromMap(new IdentityHashMap<>());
    /** Methods that were called before their bodies were seen. */
    final Map<Callable, SourceSection> needed = new LinkedHashMap<>();

    final Body file;
    private final List<Part> tags = new ArrayList<>();

    private Checker(RunContext run, Tree tree) {
        this.run = run;
        this.library = new Library(Memory.of(run));
        this.file = new Body(this, root, new Procedure("<globals>", tree.place()));
    }

    public static Unit check(Tree tree, RunContext run) {
        return new Checker(run, tree).check(tree.children());
    }

    private Unit check(List<Tree> units) {
        List<Procedure> entries = new ArrayList<>();
        file.declarations.index(units);
        for (Tree unit : units) {
            if (unit.is(Operator.PROGRAM) || unit.is(Operator.BLOCK_STATEMENT)) {
                entries.add(program(unit));
            } else {
                file.statements.check(unit);
            }
        }
        file.statements.indexed(List.of());
        for (int i = 0; i < callables.size(); i++) {
            callables.get(i).define();
        }
        needed.forEach((method, use) -> {
            if (!method.isDefined()) {
                errors.error(use, "the method '" + method.name + "' has no body");
            }
        });
        errors.throwIfAny();
        Map<String, List<Unit.Export>> exports = new LinkedHashMap<>();
        Stream.concat(Stream.of(root), modules.stream())
                .forEach(scope -> scope.procedures.forEach((name, overloads) -> overloads.stream()
                        .filter(function -> function.isDefined() && !scope.privateNames.contains(name))
                        .forEach(function -> Linked.export(function)
                                .ifPresent(export -> exports.computeIfAbsent(name, key -> new ArrayList<>())
                                        .add(export)))));
        if (entries.isEmpty()) {
            root.procedures.getOrDefault("main", List.of()).stream()
                    .filter(Callable::isDefined)
                    .findFirst()
                    .ifPresent(main -> entries.add(entry(main)));
        }
        callables.stream().filter(method -> method.dispatcher != null).forEach(this::dispatch);
        startup.addFirst(file.procedure);
        return new Unit(startup, entries, exports);
    }

    private Procedure program(Tree unit) {
        boolean isNamed = unit.is(Operator.PROGRAM) && !unit.child(1).isNone();
        Callable program = new Callable(
                isNamed ? unit.child(1).value() : "program", new Scope(root, Scope.Kind.BLOCK), this, unit.place());
        program.block = unit.is(Operator.PROGRAM) ? unit.child(3) : unit;
        return program.code;
    }

    /** Gives {@code main} C's count and vector of arguments, if it takes them. */
    private Procedure entry(Callable main) {
        Body body = new Body(this, root, new Procedure(main.name, null));
        List<String> words = Stream.concat(
                        Stream.of(main.code.place().getSource().getName()), run.arguments().stream())
                .toList();
        body.place = main.code.place();
        Value vector = new Value.Scalar(
                new Type.Pointer(Type.Basic.VOID, false),
                body.host(ScalarType.I64, none -> library.argumentVector(words)));
        List<Body.Piece> arguments = Stream.of(Values.integer(PureExpressions.size(words.size())), vector)
                .limit(main.formals().size())
                .map(value -> new Body.Piece(List.of(), value))
                .toList();
        Value status = body.calls.call(new Value.Procedures(main.name, List.of(main)), arguments, null, false);
        body.emit(new Action.Return(status.type().isNumber() ? body.values.as(status, Type.Basic.INTEGER) : null));
        return body.procedure;
    }

    /** The number that marks one part of the objects of one class. */
    int tagOf(Part part) {
        if (!tags.contains(part)) {
            tags.add(part);
        }
        return tags.indexOf(part) + 1;
    }

    /** Writes the procedure that goes from a virtual method to its override, by the tag of the object. */
    private void dispatch(Callable root) {
        Body body = new Body(this, root.scope, root.dispatcher);
        List<Variable> parameters = root.dispatcher.parameters();
        parameters.add(new Variable(null, null, root.dispatcher));
        root.formals().forEach(formal -> parameters.add(new Variable(null, formal.passed(), root.dispatcher)));
        if (Callable.returnsInMemory(root.result())) {
            parameters.add(new Variable(null, null, root.dispatcher));
        }
        PureExpression self = parameters.getFirst().read();
        PureExpression tag =
                body.hold(body.values.load(ScalarType.I64, PureExpressions.offset(self, root.owner().tagOffset)));
        Variable result = root.result().scalar() == null
                ? null
                : body.variable(root.result().scalar());
        for (Part part :
                tags.stream().filter(tagged -> tagged.type() == root.owner()).toList()) {
            Callable override = root;
            long distance = 0;
            for (Part outer = part; outer != null; outer = outer.within()) {
                Optional<Callable> found =
                        outer.type().members.procedures.getOrDefault(Classes.key(root.name), List.of()).stream()
                                .filter(method -> method.roots.containsKey(root))
                                .findFirst();
                override = found.orElse(override);
                distance = found.isPresent() ? outer.offset() - part.offset() : distance;
            }
            List<PureExpression> arguments = Stream.concat(
                            Stream.of(PureExpressions.offset(self, distance)),
                            parameters.stream().skip(1).map(Variable::read))
                    .toList();
            Action call = override.isDefined()
                    ? new Action.Call(result, override.code, arguments, null)
                    : new Action.Fail("the virtual method '" + root.name + "' has no body", List.of(), null);
            body.emit(new Action.If(
                    PureExpressions.compare(Comparison.EQ, tag, PureExpressions.size(tagOf(part))),
                    new Action.Block(List.of(call, new Action.Return(result == null ? null : result.read()))),
                    Action.nothing()));
        }
        body.require(
                PureExpressions.FALSE,
                "the virtual method '" + root.name + "' is called on an object that was never built");
    }
}
