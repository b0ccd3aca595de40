package dev.praline.lepix.emit;

import dev.praline.kernels.ir.Comparison;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the run-time does with whole arrays and structs, as LéPiX procedures that are translated with the rest. */
final class Helpers {
    private final Map<Type, Procedure> fillers = new HashMap<>();
    private final Map<Type, Procedure> printers = new HashMap<>();

    private static Procedure procedure(String name, Type result, Type... parameters) {
        Procedure procedure = new Procedure(
                name,
                Arrays.stream(parameters)
                        .map(type -> new Variable("value", type, Variable.Kind.REFERENCE, true, null))
                        .toList(),
                null);
        procedure.setResult(result);
        return procedure;
    }

    private static Term length(Term array) {
        return new Term.Extent(array, ((Type.Array) array.type()).rank() - 1);
    }

    /** Copies the elements of one array into another of its shape. */
    Stmt fill(Term target, Term source) {
        Procedure filler = fillers.computeIfAbsent(target.type(), type -> {
            Procedure procedure = procedure("fill", Basic.VOID, type, type);
            Term to = new Term.Var(procedure.parameters().getFirst());
            Term from = new Term.Var(procedure.parameters().getLast());
            procedure.setBody(new Stmt.Block(List.of(
                    new Stmt.Require(
                            Terms.compare(Comparison.EQ, length(to), length(from)),
                            "the rows of an array must be equally long",
                            null),
                    Flow.counting(
                            length(to),
                            index -> Copies.assign(
                                    Terms.element(to, index, null), Terms.element(from, index, null), null)))));
            return procedure;
        });
        return new Stmt.Evaluate(new Term.Call(filler, List.of(target, source), null));
    }

    Term copy(Term original) {
        List<Stmt> steps = new ArrayList<>();
        Term source = Terms.hold(original, steps);
        Term copy = Terms.hold(
                new Term.Zeros(
                        source.type(),
                        IntStream.range(0, ((Type.Array) source.type()).rank())
                                .<Term>mapToObj(axis -> new Term.Extent(source, axis))
                                .toList(),
                        null),
                steps);
        steps.add(fill(copy, source));
        return Terms.after(steps, copy);
    }

    Term text(Term value) {
        if (!printers.containsKey(value.type())) {
            Procedure procedure = procedure("text", Basic.STRING, value.type());
            printers.put(value.type(), procedure);
            procedure.setBody(print(new Term.Var(procedure.parameters().getFirst())));
        }
        return new Term.Call(printers.get(value.type()), List.of(value), null);
    }

    private static Stmt.Block print(Term whole) {
        Variable text = Variable.temporary(Basic.STRING);
        Function<Term, Stmt> append = part -> new Stmt.Assign(
                new Term.Var(text),
                new Term.Library(
                        Basic.STRING,
                        Service.JOIN,
                        List.of(
                                new Term.Var(text),
                                part.type() == Basic.STRING
                                        ? part
                                        : new Term.Library(Basic.STRING, Service.TO_STRING, List.of(part), null)),
                        null),
                null);
        List<Stmt> steps = new ArrayList<>(
                List.of(new Stmt.Declare(text, new Term.Text(whole.type() instanceof Struct ? "{" : "["))));
        if (whole.type() instanceof Struct struct) {
            for (Struct.Member member : struct.members()) {
                steps.add(append.apply(new Term.Text((steps.size() == 1 ? "" : ", ") + member.name() + ": ")));
                steps.add(append.apply(new Term.Field(whole, member)));
            }
        } else {
            steps.add(Flow.counting(
                    length(whole),
                    index -> new Stmt.Block(List.of(
                            new Stmt.If(
                                    Terms.compare(Comparison.EQ, index, Terms.integer(0)),
                                    Stmt.NOTHING,
                                    append.apply(new Term.Text(", "))),
                            append.apply(Terms.element(whole, index, null))))));
        }
        steps.add(append.apply(new Term.Text(whole.type() instanceof Struct ? "}" : "]")));
        steps.add(new Stmt.Return(new Term.Var(text)));
        return new Stmt.Block(steps);
    }
}
