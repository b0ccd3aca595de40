package dev.praline.sac.specialise;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Array;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.ArrayBuilder.OpenLoop;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.Tables;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Specialises the terms that take arrays and structs apart and put them together. */
final class Structure {
    private final Evaluator evaluator;
    private final Session session;
    private final ArrayBuilder builder;
    private final Leaves leaves;
    private final Checks checks;

    Structure(Evaluator evaluator) {
        this.evaluator = evaluator;
        session = evaluator.session;
        builder = session.builder;
        leaves = session.leaves;
        checks = session.checks;
    }

    Value select(Term.Select select) {
        List<Expr> index = evaluator.ints(select.index());
        Value array = evaluator.value(select.array());
        Site site = evaluator.site(select, select.place());
        if (select.array() instanceof Term.ShapeOf
                && select.index().type().shape().isScalar()) {
            Expr isAxis =
                    builder.within(index.getFirst(), Extents.ZERO, array.shape().getFirst());
            checks.check(isAxis, site, RunErrors.AXIS, index, leaves.elements(array));
        }
        checks.within(index, array.shape(), site, evaluator.boundsFault(site));
        boolean isComplete = !select.type().shape().isScalar() || index.size() == array.rank();
        checks.check(Const.of(isComplete), site, RunErrors.INDEX_TOO_SHORT, index, array.shape());
        return leaves.cell(array, index);
    }

    Value conform(Term.Conform conform) {
        Value value = evaluator.value(conform.value());
        requireType(value, conform.type(), Const.of(true), evaluator.site(conform, conform.place()), conform.role());
        return value;
    }

    private void requireType(Value value, Type type, Expr also, Site site, String role) {
        Expr fits = builder.and(checks.admits(type.shape(), value.shape()), also);
        if (!checks.holds(fits)) {
            String message = RunErrors.misfit(role, type).replace("%", "%%") + "%s";
            checks.emit(fits, site, Fault.Kind.ERROR, message, List.of(Checks.Detail.suffix(value.shape())));
        }
    }

    Value field(Term.Field field) {
        if (evaluator.value(field.structure()) instanceof Value.Struct struct) {
            return struct.fields().get(field.index());
        }
        throw new Refusal(Reasons.OPAQUE);
    }

    Value construct(Term.Construct construct) {
        List<Expr> frame = construct.frame() == null ? List.of() : evaluator.ints(construct.frame());
        List<Value> fields = evaluator.each(construct.fields());
        UserType type = (UserType) construct.type().element();
        if (fields.isEmpty() || Value.leaves(fields).isEmpty()) {
            throw new Refusal(Reasons.OPAQUE);
        }
        for (int i = 0; i < fields.size() && construct.frame() != null; i++) {
            List<Expr> shape = fields.get(i).shape();
            Type own = type.fields().get(i).type();
            Expr hasFrame = builder.equal(shape.subList(0, Math.min(shape.size(), frame.size())), frame);
            Type wanted = own.with(Shape.ofRank(frame.size()).followedBy(own.shape()));
            Expr fits = builder.and(hasFrame, checks.admits(wanted.shape(), shape));
            if (!checks.holds(fits)) {
                // The type in the message has the extents of the frame in it.
                String message = RunErrors.misfit(RunErrors.fieldOf(type, i), wanted) + "%s";
                int shown = wanted.shape().hasRank() ? frame.size() : 0;
                for (int axis = 0; axis < shown; axis++) {
                    message = message.replaceFirst("(?<=[\\[,])\\.", "%s");
                }
                List<Checks.Detail> details = new ArrayList<>();
                frame.subList(0, shown).forEach(extent -> details.add(Checks.Detail.number(extent)));
                details.add(Checks.Detail.suffix(shape));
                checks.emit(fits, evaluator.site(construct, construct.place()), Fault.Kind.ERROR, message, details);
            }
        }
        return new Value.Struct(frame.size(), fields);
    }

    Value slice(Term.Slice slice) {
        List<Expr> whole = evaluator.ints(slice.vector());
        int from = session.speculation.demand(evaluator.scalar(slice.from()));
        int count = session.speculation.demand(evaluator.scalar(slice.count()));
        boolean fits = from >= 0 && count >= 0 && count <= whole.size() - from;
        checks.check(Const.of(fits), evaluator.site(slice, slice.place()), RunErrors.SLICE, whole);
        return Value.vector(whole.subList(from, from + count));
    }

    Value vector(Term.Vector vector) {
        ArrayValue table = Value.isSmall(Extents.of(vector.type().shape().least())) ? null : Tables.of(vector);
        if (table != null) {
            return new Value.Large(builder.table(Extents.of(table.shape()), table.buffer()));
        }
        List<Value> rows = new ArrayList<>();
        for (Term element : vector.elements()) {
            rows.add(evaluator.value(element));
            checks.cellFits(rows.getLast(), rows.getFirst(), evaluator.site(vector, vector.place()));
        }
        List<Value.Leaf> stacked = new ArrayList<>();
        for (Value.Leaf model : rows.getFirst().leaves()) {
            List<Value.Leaf> column = new ArrayList<>();
            for (Value row : rows) {
                column.add(row.leaves().get(stacked.size()));
            }
            stacked.add(stack(column, Extents.concat(Extents.of(rows.size()), model.shape())));
        }
        return rows.getFirst().with(stacked.iterator(), 1);
    }

    private Value.Leaf stack(List<Value.Leaf> rows, List<Expr> shape) {
        ScalarType type = rows.getFirst().type();
        if (!Value.isSmall(Extents.drop(shape, 1))) {
            return leaves.tabulate(type, shape, List.of(), index -> row(rows, 0, index));
        }
        List<Expr> elements = new ArrayList<>();
        for (Value.Leaf row : rows) {
            for (List<Expr> index : Extents.indices(Extents.drop(shape, 1))) {
                elements.add(leaves.at(row, index));
            }
        }
        return Value.isSmall(shape)
                ? new Value.Small(type, shape, elements)
                : new Value.Large(builder.literal(type, shape, elements));
    }

    private Expr row(List<Value.Leaf> rows, int from, List<Expr> index) {
        Expr isHere = from == rows.size() - 1
                ? Const.of(true)
                : builder.compare(Comparison.EQ, index.getFirst(), Const.of(from));
        return Branches.chooseScalar(
                session,
                isHere,
                () -> leaves.at(rows.get(from), Extents.drop(index, 1)),
                () -> row(rows, from + 1, index));
    }

    Value reshape(Term.Reshape reshape) {
        List<Expr> frame = evaluator.ints(reshape.shape());
        Value value = evaluator.value(reshape.array());
        Site site = evaluator.site(reshape, reshape.place());
        checks.isShape(frame, site);
        Expr isAsLarge = builder.compare(Comparison.EQ, size(frame), size(value.shape()));
        checks.check(isAsLarge, site, RunErrors.RESHAPE, value.shape(), frame);
        return value.map(
                frame.size() - value.rank(),
                leaf -> reshape(leaf, Extents.concat(frame, Extents.drop(leaf.shape(), value.rank()))));
    }

    private Value.Leaf reshape(Value.Leaf leaf, List<Expr> shape) {
        if (shape.isEmpty()) {
            return Value.scalar(leaves.at(leaf, Extents.zeros(leaf.rank())));
        } else if (Value.isSmall(leaf.shape()) && Value.isSmall(shape)) {
            return new Value.Small(leaf.type(), shape, leaves.elements(leaf));
        } else if (leaf.rank() == 0 || (leaf.rank() == 1 && builder.isGenerated(leaves.array(leaf)))) {
            // The place in a vector needs no division, so the loop that makes it can still be fused.
            return leaves.tabulate(
                    leaf.type(),
                    shape,
                    List.of(),
                    index -> leaves.at(leaf, leaf.rank() == 0 ? List.of() : List.of(builder.offset(index, shape))));
        }
        return new Value.Large(builder.reshape(leaves.array(leaf), shape), shape);
    }

    private Expr size(List<Expr> shape) {
        Expr size = Extents.ONE;
        for (Expr extent : shape) {
            size = builder.multiply(size, extent);
        }
        return size;
    }

    Value modify(Term.Modify modify) {
        List<Expr> index = evaluator.ints(modify.index());
        Value cell = evaluator.value(modify.value());
        Value array = evaluator.value(modify.array());
        Site site = evaluator.site(modify, modify.place());
        checks.within(index, array.shape(), site, evaluator.boundsFault(site));
        if (index.isEmpty()) {
            checks.check(
                    builder.equal(cell.shape(), array.shape()),
                    site,
                    RunErrors.REPLACEMENT,
                    cell.shape(),
                    array.shape());
            return cell;
        }
        checks.cellFits(cell, leaves.placeOfCell(array, index.size()), site);
        return replace(array, index, cell);
    }

    /** An array with a cell that fits at an index that is in bounds. */
    Value replace(Value array, List<Expr> index, Value cell) {
        Iterator<Value.Leaf> parts = cell.leaves().iterator();
        return array.map(0, leaf -> replace(leaf, index, parts.next()));
    }

    private Value.Leaf replace(Value.Leaf leaf, List<Expr> at, Value.Leaf cell) {
        List<Expr> cellShape = Extents.drop(leaf.shape(), at.size());

        if (leaf instanceof Value.Small small
                && (builder.prefersScalars(small.elements().size())
                        || builder.offset(at, leaf.shape()) instanceof Const)) {
            return leaves.tabulate(
                    leaf.type(),
                    leaf.shape(),
                    List.of(),
                    index -> builder.select(
                            builder.equal(index.subList(0, at.size()), at),
                            leaves.at(cell, Extents.drop(index, at.size())),
                            leaves.at(leaf, index)));
        }
        Array array = leaves.array(leaf);
        if (!Value.isSmall(cellShape)) {
            OpenLoop loop = builder.openCells(cellShape, List.of());
            Expr element = leaves.at(cell, loop.index());
            return new Value.Large(
                    builder.update(loop, array, Extents.concat(at, loop.index()), element), leaf.shape());
        }
        List<List<Expr>> indices = Extents.indices(cellShape);
        List<Expr> elements = new ArrayList<>();
        for (List<Expr> index : indices) {
            elements.add(leaves.at(cell, index));
        }
        for (int i = 0; i < indices.size(); i++) {
            array = builder.put(array, Extents.concat(at, indices.get(i)), elements.get(i));
        }
        return new Value.Large(array, leaf.shape());
    }
}
