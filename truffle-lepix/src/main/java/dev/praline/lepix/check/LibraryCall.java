package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Checks one call of a function of {@code lib}. The arithmetic ones become plain terms, so kernels can run them. */
record LibraryCall(String name, List<Term> arguments, SourceSection place, Struct bounds) {
    Term check() {
        return switch (name) {
            case "print" -> print(text());
            case "print_n" ->
                print(
                        arguments.isEmpty()
                                ? new Term.Text("\n")
                                : call(Basic.STRING, Service.JOIN, text(), new Term.Text("\n")));
            case "to_string" -> text();
            case "to_int" -> service(Basic.INT, Service.TO_INT, Basic.STRING);
            case "to_float" -> service(Basic.FLOAT, Service.TO_FLOAT, Basic.STRING);
            case "argc" -> service(Basic.INT, Service.ARGC);
            case "arg" -> service(Basic.STRING, Service.ARG, Basic.INT);
            case "time" -> service(Basic.FLOAT64, Service.TIME);
            case "seed" -> service(Basic.VOID, Service.SEED, Basic.INT64);
            case "random_int" -> service(Basic.INT, Service.RANDOM_INT, Basic.INT, Basic.INT);
            case "random_float" -> service(Basic.FLOAT, Service.RANDOM_FLOAT);
            case "image" -> service(Type.image(), Service.IMAGE, Basic.INT, Basic.INT);
            case "load" -> service(Type.image(), Service.LOAD, Basic.STRING);
            case "save" ->
                service(
                        Basic.VOID,
                        Service.SAVE,
                        Basic.STRING,
                        arguments.size() == 2 && arguments.getLast().type().equals(Conversions.BITMAP)
                                ? Conversions.BITMAP
                                : Type.image());
            case "pixel" -> pixel();
            case "bounds_for" -> boundsFor(as(Basic.INT, Basic.INT, Basic.INT));
            case "trunc" -> Terms.convert(Basic.INT, floats(1).getFirst());
            case "floor" -> Terms.convert(Basic.INT, function(UnaryOp.FLOOR));
            case "ceil" -> Terms.convert(Basic.INT, function(UnaryOp.CEIL));
            case "round" -> round(floats(1).getFirst());
            case "abs" -> Terms.unary(UnaryOp.ABS, numbers(1).getFirst());
            case "min" -> pair(BinaryOp.MIN, numbers(2));
            case "max" -> pair(BinaryOp.MAX, numbers(2));
            case "clamp" ->
                Terms.binary(
                        BinaryOp.MIN, pair(BinaryOp.MAX, numbers(3)), numbers(3).getLast());
            case "pow" -> pair(BinaryOp.POW, floats(2));
            case "atan2" -> pair(BinaryOp.ATAN2, floats(2));
            case "sqrt" -> function(UnaryOp.SQRT);
            case "exp" -> function(UnaryOp.EXP);
            case "log" -> function(UnaryOp.LOG);
            case "sin" -> function(UnaryOp.SIN);
            case "cos" -> function(UnaryOp.COS);
            case "tan" -> function(UnaryOp.TAN);
            default -> throw new CompileError(place, "'lib' has no function '" + name + "'");
        };
    }

    private void requireCount(int count) {
        if (arguments.size() != count) {
            throw new CompileError(
                    place,
                    "lib." + name + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                            + arguments.size());
        }
    }

    private List<Term> as(Type... types) {
        requireCount(types.length);
        return IntStream.range(0, types.length)
                .mapToObj(i -> Conversions.implicit(arguments.get(i), types[i], place))
                .toList();
    }

    private Term call(Type result, Service service, Term... values) {
        return new Term.Library(result, service, List.of(values), place);
    }

    private Term service(Type result, Service service, Type... parameters) {
        return new Term.Library(result, service, as(parameters), place);
    }

    private Term print(Term text) {
        return call(Basic.VOID, Service.PRINT, text);
    }

    private Term text() {
        requireCount(1);
        Term value = arguments.getFirst();
        if (value.type() == Basic.VOID) {
            throw new CompileError(place, "lib." + name + " needs a value, not void");
        }
        if (Conversions.isEmptyLiteral(value)) {
            return new Term.Text("[]");
        }
        return value.type() == Basic.STRING ? value : call(Basic.STRING, Service.TO_STRING, value);
    }

    /** The arguments in the widest of their types, where a float is wider than any integer. */
    private List<Term> numbers(int count) {
        requireCount(count);
        Type leading = Conversions.leadingType(arguments);
        Basic widest = Basic.INT8;
        for (Term argument : arguments) {
            if (!(Conversions.adapt(argument, leading).type() instanceof Basic type) || !type.isNumber()) {
                throw new CompileError(place, "lib." + name + " takes numbers, not " + argument.type());
            }
            widest = type.compareTo(widest) > 0 ? type : widest;
        }
        return as(Collections.nCopies(count, widest).toArray(Type[]::new));
    }

    private List<Term> floats(int count) {
        List<Term> numbers = numbers(count);
        return numbers.getFirst().type().isFloat()
                ? numbers
                : as(Collections.nCopies(count, Basic.FLOAT).toArray(Type[]::new));
    }

    private Term function(UnaryOp op) {
        return Terms.unary(op, floats(1).getFirst());
    }

    private static Term pair(BinaryOp op, List<Term> operands) {
        return Terms.binary(op, operands.get(0), operands.get(1));
    }

    private static Term round(Term value) {
        Type type = value.type();
        // Adding exactly one half would round the largest number below it up.
        Term half = Terms.real(type, type == Basic.FLOAT ? Math.nextDown(0.5f) : Math.nextDown(0.5));
        return Terms.convert(
                Basic.INT,
                Terms.let(
                        value,
                        x -> Terms.binary(
                                BinaryOp.ADD,
                                x,
                                Terms.choice(
                                        Terms.compare(Comparison.LT, x, Terms.real(type, 0)),
                                        Terms.unary(UnaryOp.NEG, half),
                                        half))));
    }

    private Term pixel() {
        List<Term> levels = arguments.size() == 4
                ? as(Basic.INT, Basic.INT, Basic.INT, Basic.INT)
                : as(Basic.INT, Basic.INT, Basic.INT);
        return Channel.pixel(
                levels.get(0), levels.get(1), levels.get(2), levels.size() == 4 ? levels.get(3) : Terms.integer(255));
    }

    private Term boundsFor(List<Term> values) {
        List<Stmt> steps = new ArrayList<>();
        Term index = Terms.hold(values.get(0), steps);
        Term count = Terms.hold(values.get(1), steps);
        Term total = Terms.hold(values.get(2), steps);
        Term valid = Terms.binary(
                BinaryOp.AND,
                Terms.compare(Comparison.LE, Terms.integer(0), index),
                Terms.compare(Comparison.LT, index, count));
        steps.add(new Stmt.Require(
                valid, "the index given to lib.bounds_for must be at least 0 and less than the count", place));
        Term share = Terms.hold(Terms.binary(BinaryOp.DIV, total, count, place), steps);
        Term spare = Terms.hold(Terms.binary(BinaryOp.REM, total, count, place), steps);
        Term offset = Terms.binary(
                BinaryOp.ADD, Terms.binary(BinaryOp.MUL, index, share), Terms.binary(BinaryOp.MIN, index, spare));
        Term size =
                Terms.binary(BinaryOp.ADD, share, Terms.convert(Basic.INT, Terms.compare(Comparison.LT, index, spare)));
        Variable result = Variable.temporary(bounds);
        steps.add(new Stmt.Declare(result, Terms.zero(bounds, place)));
        steps.add(Copies.assign(
                new Term.Field(new Term.Var(result), bounds.members().get(0)), offset, place));
        steps.add(Copies.assign(
                new Term.Field(new Term.Var(result), bounds.members().get(1)), size, place));
        return Terms.after(steps, new Term.Var(result));
    }
}
