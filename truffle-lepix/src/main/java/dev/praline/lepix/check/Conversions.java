package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Term.Const;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How a value of one type becomes one of another. */
final class Conversions {
    /** How well an argument suits a parameter, best first. */
    enum Fit {
        EXACT,
        WIDER,
        NARROWER,
        OTHER_KIND,
        NONE
    }

    static final Type.Array BITMAP = new Type.Array(Basic.INT, 2);

    private Conversions() {}

    static boolean isEmptyLiteral(Term value) {
        return value instanceof Term.Literal literal && literal.type().element() == Basic.VOID;
    }

    static Fit fit(Term value, Type wanted) {
        Type type = value.type();
        if (type.equals(wanted)) {
            return Fit.EXACT;
        }
        if (value instanceof Term.Literal literal && wanted instanceof Type.Array array) {
            if (isEmptyLiteral(literal)) {
                return Fit.WIDER;
            }
            return array.rank() != literal.type().rank()
                            || array.rank() != literal.shape().size()
                    ? Fit.NONE
                    : literal.elements().stream()
                            .map(element -> fit(element, array.element()))
                            .max(Comparator.naturalOrder())
                            .orElseThrow();
        }
        if ((type.isInteger() && wanted.isInteger()) || (type.isFloat() && wanted.isFloat())) {
            return wanted.scalar().bytes() > type.scalar().bytes() ? Fit.WIDER : Fit.NARROWER;
        }
        boolean converts = (type.isNumber() && wanted.isNumber())
                || (type == Basic.BOOL && wanted.isInteger())
                || (type.isInteger() && wanted == Basic.BOOL)
                || (type == Basic.STRING && wanted.equals(BITMAP));
        return converts ? Fit.OTHER_KIND : Fit.NONE;
    }

    /** The conversion of assignments, arguments and results. */
    static Term implicit(Term value, Type wanted, SourceSection place) {
        Fit fit = fit(value, wanted);
        if (fit == Fit.NONE) {
            throw new CompileError(place, "expected " + wanted + " but found " + value.type());
        }
        if (fit == Fit.EXACT) {
            return value;
        }
        if (!(wanted instanceof Type.Array array)) {
            return cast(value, wanted);
        }
        if (!(value instanceof Term.Literal literal)) {
            return new Term.Library(BITMAP, Service.BITMAP, List.of(value), place);
        }
        if (isEmptyLiteral(literal)) {
            return Terms.zero(wanted, place);
        }
        List<Term> elements = literal.elements().stream()
                .map(element -> implicit(element, array.element(), place))
                .toList();
        return new Term.Literal(array, literal.shape(), elements, literal.place());
    }

    /** Converts between numbers and bools. */
    static Term cast(Term value, Type type) {
        return Terms.convert(
                type, value.type().isFloat() && type.isInteger() ? Terms.unary(UnaryOp.FLOOR, value) : value);
    }

    static Term condition(Term value, SourceSection place) {
        if (value.type() != Basic.BOOL && !value.type().isNumber()) {
            throw new CompileError(place, "a condition must be a bool or a number, not " + value.type());
        }
        return Terms.convert(Basic.BOOL, value);
    }

    /** A literal in the size of another operand, if it fits there; any other value as it is. */
    static Term adapt(Term value, Type other) {
        if (!(value instanceof Const literal) || literal.written() == null) {
            return value;
        }
        if (value.type().isFloat() && other.isFloat()) {
            return Terms.convert(other, value);
        }
        if (!value.type().isInteger() || !other.isInteger()) {
            return value;
        }
        // Masks such as 0xFF000000 fit an int without their sign.
        boolean isMask = other == Basic.INT && literal.bits() >>> Integer.SIZE == 0;
        return isMask || Operations.narrow(other.scalar(), literal.bits()) == literal.bits()
                ? Terms.convert(other, value)
                : value;
    }

    /** The type that literals among some operands should take: that of any other operand, or else the widest. */
    static Type leadingType(List<Term> operands) {
        return operands.stream()
                .filter(operand -> !(operand instanceof Const literal && literal.written() != null))
                .findFirst()
                .orElseGet(() -> Collections.max(
                        operands,
                        Comparator.comparing(operand -> operand.type().scalar().bytes())))
                .type();
    }
}
