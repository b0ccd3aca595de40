package dev.praline.lepix.tree;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.tree.Term.Const;
import dev.praline.lepix.tree.Type.Basic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Makes terms, folding constants on the way. */
public final class Terms {
    public static final Const UNIT = new Const(Basic.VOID, 0, null);
    public static final Const TRUE = new Const(Basic.BOOL, 1, null);
    public static final Const FALSE = new Const(Basic.BOOL, 0, null);

    private Terms() {}

    public static Const integer(int value) {
        return number(Basic.INT, value);
    }

    public static Const number(Type type, long value) {
        return new Const(type, Operations.convert(type.scalar(), ScalarType.I64, value, false), null);
    }

    public static Const real(Type type, double value) {
        return new Const(type, Operations.fromDouble(type.scalar(), value), null);
    }

    /** A literal in its default type. */
    public static Const literal(Number value) {
        return value instanceof Double real
                ? new Const(Basic.FLOAT, Operations.fromDouble(ScalarType.F32, real), value)
                : new Const(value.longValue() == value.intValue() ? Basic.INT : Basic.INT64, value.longValue(), value);
    }

    public static Term zero(Type type, SourceSection place) {
        return switch (type) {
            case Basic basic -> basic == Basic.STRING ? new Term.Text("") : new Const(type, 0, null);
            case Struct _ -> new Term.Zeros(type, List.of(), place);
            case Type.Array array -> new Term.Zeros(type, Collections.nCopies(array.rank(), integer(0)), place);
        };
    }

    public static Term unary(UnaryOp op, Term operand) {
        Type type = operand.type();
        return operand instanceof Const known
                ? new Const(type, Operations.unary(op, type.scalar(), known.bits()), null)
                : new Term.Unary(type, op, operand);
    }

    /** For an operation that cannot fail. */
    public static Term binary(BinaryOp op, Term left, Term right) {
        return binary(op, left, right, null);
    }

    public static Term binary(BinaryOp op, Term left, Term right, SourceSection place) {
        Type type = left.type();
        if (left instanceof Const a
                && right instanceof Const b
                && !(Operations.divides(op, type.scalar()) && b.bits() == 0)) {
            return new Const(type, Operations.binary(op, type.scalar(), a.bits(), b.bits()), null);
        }
        return new Term.Binary(type, op, left, right, place);
    }

    public static Term compare(Comparison op, Term left, Term right) {
        return compare(op, false, left, right);
    }

    public static Term compare(Comparison op, boolean swapped, Term left, Term right) {
        if (left instanceof Const a && right instanceof Const b) {
            return Operations.compare(op, a.type().scalar(), (swapped ? b : a).bits(), (swapped ? a : b).bits())
                    ? TRUE
                    : FALSE;
        }
        return new Term.Compare(op, swapped, left, right);
    }

    /** Converts as the machine does, so a float is truncated. */
    public static Term convert(Type type, Term operand) {
        if (operand instanceof Const known) {
            return known.written() instanceof Double exact && type.isFloat()
                    ? real(type, exact)
                    : new Const(
                            type, Operations.convert(type.scalar(), known.type().scalar(), known.bits(), false), null);
        }
        return operand.type() == type ? operand : new Term.Convert(type, operand);
    }

    public static Term choice(Term condition, Term then, Term otherwise) {
        if (condition instanceof Const known) {
            return known.bits() != 0 ? then : otherwise;
        }
        return new Term.Choice(then.type(), condition, then, otherwise);
    }

    public static Term element(Term array, Term index, SourceSection place) {
        return new Term.Element(((Type.Array) array.type()).row(), array, index, place);
    }

    public static Term after(List<Stmt> effects, Term value) {
        return effects.isEmpty() ? value : new Term.Sequence(List.copyOf(effects), value);
    }

    /** Evaluates a value now, and gives a term for it that is cheap to repeat. Arrays and structs are not copied. */
    public static Term hold(Term value, List<Stmt> effects) {
        if (value instanceof Const || (value instanceof Term.Var && value.type().isAggregate())) {
            return value;
        }
        Variable holder = value.type().isAggregate() ? Variable.aliasOf(value) : Variable.temporary(value.type());
        effects.add(new Stmt.Declare(holder, value));
        return new Term.Var(holder);
    }

    /** Evaluates a value once for a formula that mentions it several times. */
    public static Term let(Term value, UnaryOperator<Term> formula) {
        List<Stmt> effects = new ArrayList<>();
        Term result = formula.apply(hold(value, effects));
        return after(effects, result);
    }

    /** The variable that a term is a part of, if it is not a new value. */
    public static Optional<Variable> rootOf(Term term) {
        return switch (term) {
            case Term.Var name -> Optional.of(name.variable().root());
            case Term.Element element -> rootOf(element.array());
            case Term.Field field -> rootOf(field.struct());
            case Term.Sequence sequence -> rootOf(sequence.value());
            default -> Optional.empty();
        };
    }

    /** Whether evaluating a term may change a variable of the program. */
    public static boolean mayWrite(Term term) {
        return term.contains(part -> part instanceof Term.Call || part instanceof Stmt.Assign);
    }
}
