package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Checks one with-loop or comprehension. */
final class WithLoops {
    private final Body body;
    private final Place place;
    private final Generators generators;
    private final Steps before = new Steps();
    private final List<Term.Operation> operations = new ArrayList<>();
    private final List<Type> types = new ArrayList<>();
    private List<Term.Generator> checked;

    WithLoops(Body body, Place place) {
        this.body = body;
        this.place = place;
        this.generators = new Generators(body, place);
    }

    Term comprehension(Expression.Comprehension comprehension) {
        Shape frame = null;
        for (Expression.Generator partition : comprehension.partitions()) {
            Expression upper = partition.range().upper();
            generators.add(
                    partition,
                    upper == null || upper instanceof Expression.Dot
                            ? InferredBounds.upperBound(body, partition)
                            : null);
            Term bound = generators.bounded().getLast().upper();
            if (bound != null) {
                boolean isExact = comprehension.partitions().size() == 1
                        && (upper == null || !partition.range().upperIncluded());
                frame = isExact ? Terms.denoted(bound) : Shape.ANY;
            }
        }
        if (frame == null) {
            throw new Refusal(place, "no selection tells the range of this index; give a bound, as in `| iv < shape`");
        }
        checked = generators.finish(null);
        int count = checked.getFirst().cells().types().size();
        for (Term.Generator generator : checked) {
            if (count == 0 || generator.cells().types().size() != count) {
                throw new Refusal(
                        generator.place(), "every part of a comprehension must give the same number of values");
            }
        }
        for (int i = 0; i < count; i++) {
            genarray(null, frame, null);
        }
        List<Expression> components =
                comprehension.partitions().getFirst().index().components();
        if (components == null || components.size() == generators.length()) {
            return loop();
        }
        List<Term> moved = new ArrayList<>();
        for (Term value : before.spread(loop())) {
            moved.add(body.call(place, "_moveaxes_", List.of(Selections.axes(place, components), value)));
        }
        return before.finish(Terms.tuple(moved));
    }

    Term withLoop(Expression.WithLoop loop) {
        for (Expression.Generator generator : loop.generators()) {
            generators.add(generator, null);
        }
        List<String> propagated = new ArrayList<>();
        List<List<Term>> operands = new ArrayList<>();
        for (Expression.Operation operation : loop.operations()) {
            propagated.add(operation.kind() == Expression.Operation.Kind.PROPAGATE ? objectOf(operation) : null);
            operands.add(operands(operation));
        }
        noteEdges(loop, operands);
        checked = generators.finish(propagated);
        for (int i = 0; i < operands.size(); i++) {
            List<Term> terms = operands.get(i);
            switch (loop.operations().get(i).kind()) {
                case GENARRAY ->
                    genarray(
                            terms.getFirst(),
                            Terms.denoted(terms.getFirst()),
                            terms.size() > 1 ? terms.getLast() : null);
                case MODARRAY -> modarray(terms.getFirst());
                case FOLD, FOLDFIX -> fold(loop.operations().get(i), terms);
                case PROPAGATE -> {}
            }
        }
        if (operations.size() == propagated.size()) {
            return before.finish(loop());
        }
        Iterator<Term.Read> results = before.temporaries(loop()).iterator();
        List<Term> values = new ArrayList<>();
        for (int i = 0; i < propagated.size(); i++) {
            values.add(
                    propagated.get(i) == null
                            ? results.next()
                            : body.single(loop.operations().get(i).arguments().getFirst()));
        }
        return before.finish(Terms.tuple(values));
    }

    private Term loop() {
        return new Term.With(place, checked, operations, generators.changesObjects(), types);
    }

    private static String objectOf(Expression.Operation operation) {
        if (operation.arguments().getFirst() instanceof Expression.Name name) {
            return name.name().name();
        }
        throw new Refusal(operation.place(), "`propagate` takes the name of an object");
    }

    private List<Term> operands(Expression.Operation operation) {
        List<Expression> arguments = operation.arguments();
        boolean isFold = operation.kind() == Expression.Operation.Kind.FOLD
                || operation.kind() == Expression.Operation.Kind.FOLDFIX;
        List<Term> terms = body.singles(isFold ? arguments.subList(1, arguments.size()) : arguments);
        if (operation.kind() == Expression.Operation.Kind.GENARRAY) {
            terms.set(0, generators.vector(operation.place(), terms.getFirst(), "the shape of a genarray"));
        }
        return terms;
    }

    /** Dots are the edges of the first array that the loop makes. */
    private void noteEdges(Expression.WithLoop loop, List<List<Term>> operands) {
        boolean hasBounds = false;
        Generators.Bounded open = null;
        for (Generators.Bounded generator : generators.bounded()) {
            hasBounds |= generator.lower() != null || generator.upper() != null || generator.step() != null;
            open = generator.upper() == null || generator.written().range().lower() instanceof Expression.Dot
                    ? generator
                    : open;
        }
        for (int i = 0; i < operands.size(); i++) {
            Expression.Operation.Kind kind = loop.operations().get(i).kind();
            Shape shape = operands.get(i).getFirst().type().shape();
            if (kind == Expression.Operation.Kind.MODARRAY
                    && !hasBounds
                    && generators.length() < 0
                    && shape.hasRank()) {
                generators.noteLength(place, shape.rank());
            }
            if (kind == Expression.Operation.Kind.MODARRAY || kind == Expression.Operation.Kind.GENARRAY) {
                return;
            }
        }
        if (open != null) {
            throw new Refusal(
                    open.written().place(),
                    "a dot is no bound here: without genarray or modarray there is no shape for it to stand for");
        }
    }

    /** What the generators' values for the next operation have in common with a type, which may be null. */
    private Type cellType(Type given, boolean mustAgree) {
        Type cell = given;
        for (Term.Generator generator : checked) {
            Type found = generator.cells().types().get(operations.size());
            Shape shape = cell == null
                    ? found.shape()
                    : mustAgree
                            ? cell.shape().meet(found.shape())
                            : cell.shape().join(found.shape());
            if (cell != null && (found.element() != cell.element() || (shape == null && !place.isInLibrary()))) {
                throw new Refusal(generator.place(), "this gives " + found + ", but the other cells are " + cell);
            }
            cell = shape == null ? cell : found.with(shape);
        }
        return cell;
    }

    private void genarray(Term shape, Shape frame, Term filler) {
        Type cell = cellType(filler == null ? null : filler.type(), true);
        if (cell == null) {
            throw new Refusal(place, "a genarray with no generator needs a default element");
        }
        Shape known = frame.hasRank() || generators.length() < 0 ? frame : Shape.ofRank(generators.length());
        operations.add(new Term.Genarray(
                shape, filler == null ? null : Terms.conform(place, filler, cell, "the default element"), cell));
        types.add(cell.with(known.followedBy(cell.shape())));
    }

    private void modarray(Term array) {
        Shape shape = array.type().shape();
        int length = generators.length();
        if (shape.hasRank() && length > shape.rank() && !place.isInLibrary()) {
            throw new Refusal(place, "an index of length " + length + " is too long for " + array.type());
        }
        cellType(array.type().with(length < 0 || length > shape.rank() ? Shape.ANY : shape.drop(length)), true);
        operations.add(new Term.Modarray(array));
        types.add(array.type());
    }

    private void fold(Expression.Operation operation, List<Term> operands) {
        Expression function = operation.arguments().getFirst();
        List<Term> given = new ArrayList<>();
        QualifiedName name;
        if (function instanceof Expression.Call partial) {
            name = partial.function();
            for (Term argument : body.singles(partial.arguments())) {
                given.add(before.keep(argument));
            }
        } else if (function instanceof Expression.Name plain) {
            name = plain.name();
        } else {
            throw new Refusal(function.place(), "expected the name of the function to fold with");
        }
        Term neutral = operands.getFirst();
        Type cell = checked.isEmpty() ? neutral.type() : cellType(null, false);
        Term.Read next = new Term.Read(new Variable(null, cell.element()).holding(cell.shape()), cell);
        Variable accumulator = new Variable(null, neutral.type().element());
        Type total = neutral.type();
        while (true) {
            Term.Read current = new Term.Read(accumulator.holding(total.shape()), total);
            List<Term> arguments = new ArrayList<>(given);
            arguments.addAll(List.of(current, next));
            Term combine = Expressions.apply(body, operation.place(), name, arguments, List.of());
            if (combine.types().size() != 1 || combine.type().element() != total.element()) {
                throw new Refusal(
                        operation.place(),
                        "the fold starts from " + total + ", but `" + name + "` gives "
                                + Terms.listed(combine.types()));
            }
            if (total.shape().includes(combine.type().shape())) {
                Term isFinal = operands.size() == 1
                        ? null
                        : body.call(operation.place(), "_equal_", List.of(current, before.keep(operands.getLast())));
                operations.add(new Term.Fold(neutral, accumulator, next.variable(), combine, isFinal));
                types.add(total);
                return;
            }
            total = total.with(total.shape().join(combine.type().shape()));
        }
    }
}
