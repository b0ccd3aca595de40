package dev.praline.sac.specialise;

import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.types.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Emits the checks that cannot be proved or taken for granted, with the messages of the Truffle tier. */
final class Checks {
    /** What a {@code %s} of a message stands for. */
    record Detail(String format, List<Expr> atoms) {
        static Detail vector(List<Expr> ints) {
            return new Detail("[" + String.join(",", Collections.nCopies(ints.size(), "%d")) + "]", ints);
        }

        static Detail number(Expr atom) {
            return new Detail("%d", List.of(atom));
        }

        /** A shape as it follows the name of a type. */
        static Detail suffix(List<Expr> shape) {
            return shape.isEmpty() ? new Detail("", shape) : vector(shape);
        }
    }

    private final Session session;
    private int errors;

    Checks(Session session) {
        this.session = session;
    }

    /** How many checks for errors of the program have been emitted. */
    int errors() {
        return errors;
    }

    /** Counts a call, which may fail too. */
    void noteCall() {
        errors++;
    }

    /** Whether a check of this condition is needless. */
    boolean holds(Expr condition) {
        return session.settings.isBold() ? session.speculation.holds(condition) : session.builder.proves(condition);
    }

    /** For a message about some int vectors. */
    @SafeVarargs
    final void check(Expr condition, Site site, String message, List<Expr>... vectors) {
        if (!holds(condition)) {
            List<Detail> details = new ArrayList<>();
            for (List<Expr> vector : vectors) {
                details.add(Detail.vector(vector));
            }
            emit(condition, site, Fault.Kind.ERROR, message, details);
        }
    }

    void emit(Expr condition, Site site, Fault.Kind kind, String message, List<Detail> details) {
        boolean isHopeless = session.builder.refutes(condition);
        StringBuilder format = new StringBuilder();
        List<Expr> atoms = new ArrayList<>();
        Iterator<Detail> next = details.iterator();
        for (int at = 0; at < message.length(); at++) {
            if (message.startsWith("%s", at)) {
                Detail detail = next.next();
                format.append(detail.format);
                atoms.addAll(detail.atoms);
                at++;
            } else {
                format.append(message, at, message.charAt(at) == '%' ? ++at + 1 : at + 1);
            }
        }
        // What follows a hopeless check is left out, so nothing may drop it.
        Fault fault = new Fault(site, format.toString(), isHopeless ? Fault.Kind.ERROR : kind);
        errors += fault.kind() == Fault.Kind.ERROR ? 1 : 0;
        session.builder.check(condition, fault, atoms);
        if (isHopeless) {
            throw new AlwaysFails();
        }
    }

    /** Makes sure that an index lies in the first axes of a shape. */
    void within(List<Expr> index, List<Expr> shape, Site site, Fault.Kind kind) {
        check(Const.of(index.size() <= shape.size()), site, Shapes.INDEX_TOO_LONG, index, shape);
        for (int axis = 0; axis < index.size(); axis++) {
            Expr isWithin = session.builder.within(index.get(axis), Extents.ZERO, shape.get(axis));
            if (holds(isWithin)) {
                continue;
            }
            if (session.settings.isBold() && session.speculation.staysWithin(index.get(axis), shape.get(axis))) {
                session.builder.assume(isWithin);
            } else {
                emit(isWithin, site, kind, Shapes.OUT_OF_BOUNDS, List.of(Detail.vector(index), Detail.vector(shape)));
            }
        }
    }

    /** Makes sure that the shape of a cell is that of its place. */
    void cellFits(Value cell, Value place, Site site) {
        check(
                session.builder.equal(cell.shape(), place.shape()),
                site,
                Shapes.CELL_MISFIT,
                cell.shape(),
                place.shape());
        if (cell instanceof Value.Struct struct) {
            for (int i = 0; i < struct.fields().size(); i++) {
                cellFits(struct.fields().get(i), ((Value.Struct) place).fields().get(i), site);
            }
        }
    }

    /** Makes sure that an array can have a shape. */
    void isShape(List<Expr> shape, Site site) {
        ArrayBuilder builder = session.builder;
        Expr size = new Const(ScalarType.I64, 1);
        Expr most = new Const(ScalarType.I64, Extents.MOST_ELEMENTS);
        for (int axis = 0; axis < shape.size(); axis++) {
            check(builder.compare(Comparison.LE, Extents.ZERO, shape.get(axis)), site, Shapes.NEGATIVE_EXTENT, shape);
            size = axis < 2 ? size : builder.binary(BinaryOp.MIN, size, new Const(ScalarType.I64, 1L << 31));
            size = shape.size() == 1 ? size : builder.multiply(size, builder.convert(ScalarType.I64, shape.get(axis)));
        }
        Expr fits = shape.size() == 1
                ? builder.compare(Comparison.LE, shape.getFirst(), Const.of(Extents.MOST_ELEMENTS))
                : builder.compare(Comparison.LE, size, most);
        if (!holds(fits)) {
            // In a cell this would keep loops apart for the sake of an array that is seldom stored.
            Fault.Kind kind = builder.isInCell() ? Fault.Kind.SAFEGUARD : Fault.Kind.ERROR;
            emit(fits, site, kind, Shapes.TOO_LARGE, List.of(Detail.vector(shape)));
        }
    }

    /** Whether a shape is one of those that a type allows. */
    Expr admits(Shape wanted, List<Expr> shape) {
        ArrayBuilder builder = session.builder;
        boolean hasRank = wanted.hasRank() ? shape.size() == wanted.rank() : shape.size() >= wanted.rank();
        Expr fits = Const.of(hasRank);
        for (int axis = 0; hasRank && axis < wanted.rank(); axis++) {
            if (wanted.extent(axis) != Shape.UNKNOWN) {
                fits = builder.and(
                        fits, builder.compare(Comparison.EQ, shape.get(axis), Const.of(wanted.extent(axis))));
            }
        }
        return fits;
    }
}
