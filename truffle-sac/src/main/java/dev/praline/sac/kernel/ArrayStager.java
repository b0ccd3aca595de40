package dev.praline.sac.kernel;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Work;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.Tables;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Evaluates the primitive terms symbolically. */
final class ArrayStager {
    private static final int INTEGER_DIVISION = 4;

    private final Evaluator evaluator;
    private final Emitter out;
    private final KernelBuilder code;

    ArrayStager(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.out = evaluator.out;
        this.code = out.code;
    }

    Value value(Term term) {
        if (term instanceof Term.Apply apply) {
            return apply(apply);
        } else if (term instanceof Term.Select select) {
            List<Expr> index = evaluator.ints(select.index());
            Value array = evaluator.value(select.array());
            requireWithin(index, array, select.place());
            if (select.type().shape().isScalar() && index.size() < array.rank()) {
                throw new Unstageable.Diverges();
            }
            return part(select, array, index);
        } else if (term instanceof Term.ShapeOf shape) {
            return Small.vector(out, evaluator.value(shape.array()).shape());
        } else if (term instanceof Term.RankOf rank) {
            return Small.scalar(out, Expr.Const.of(evaluator.value(rank.array()).rank()));
        } else if (term instanceof Term.Same same) {
            return Small.scalar(out, out.equal(evaluator.ints(same.left()), evaluator.ints(same.right())));
        } else if (term instanceof Term.Matches matches) {
            return Small.scalar(out, fits(evaluator.value(matches.value()).shape(), matches.shape()));
        } else if (term instanceof Term.Conform conform) {
            Value value = evaluator.value(conform.value());
            out.check(fits(value.shape(), conform.type().shape()), true);
            return value;
        } else if (term instanceof Term.Vector vector) {
            return vector(vector);
        } else if (term instanceof Term.Field field) {
            return ((Value.Struct) evaluator.value(field.structure())).fields().get(field.index());
        } else if (term instanceof Term.Construct construct) {
            return construct(construct);
        } else if (term instanceof Term.Slice slice) {
            return slice(slice);
        } else if (term instanceof Term.Reshape reshape) {
            return reshape(evaluator.ints(reshape.shape()), evaluator.value(reshape.array()));
        } else if (term instanceof Term.Modify modify) {
            return modify(modify);
        } else if (term instanceof Term.Zero zero) {
            return zero(zero.type().element(), constants(zero.type().shape().least()));
        }
        throw new Unstageable.Decline("it uses strings or other values of external types");
    }

    private static List<Expr> constants(int[] shape) {
        List<Expr> extents = new ArrayList<>();
        for (int extent : shape) {
            extents.add(Expr.Const.of(extent));
        }
        return extents;
    }

    private Value zero(Element element, List<Expr> shape) {
        if (element instanceof Primitive primitive) {
            return View.of(out, primitive.scalar(), shape, index -> new Expr.Const(primitive.scalar(), 0));
        }
        List<Value> fields = new ArrayList<>();
        for (UserType.Field field : ((UserType) element).fields()) {
            fields.add(zero(
                    field.type().element(),
                    Value.concat(shape, constants(field.type().shape().least()))));
        }
        if (fields.isEmpty()) {
            throw new Unstageable.Decline("it uses strings or other values of external types");
        }
        return new Value.Struct(shape, fields);
    }

    private Expr fits(List<Expr> shape, Shape wanted) {
        boolean hasRank = wanted.hasRank() ? shape.size() == wanted.rank() : shape.size() >= wanted.rank();
        Expr fits = Expr.Const.of(hasRank);
        for (int axis = 0; hasRank && axis < wanted.rank(); axis++) {
            if (wanted.extent(axis) != Shape.UNKNOWN) {
                fits = code.and(fits, code.compare(Comparison.EQ, shape.get(axis), Expr.Const.of(wanted.extent(axis))));
            }
        }
        return fits;
    }

    private void requireWithin(List<Expr> index, Value array, Place place) {
        if (index.size() > array.rank()) {
            throw new Unstageable.Diverges();
        }
        for (int axis = 0; axis < index.size(); axis++) {
            out.check(code.within(index.get(axis), Emitter.ZERO, array.shape().get(axis)), !place.isInLibrary());
        }
    }

    /** A row of an array that is not stored is an array of its own, to be stored if it is read again and again. */
    private Value part(Term.Select select, Value array, List<Expr> index) {
        Value part = array.cell(index);
        if (index.isEmpty() || !(part instanceof View row)) {
            return part;
        }
        List<Value> model = List.of(Small.scalar(out, new Expr.Const(row.type(), 0)));
        Site site = evaluator.site.child(select, select.place());
        return Producer.arrays(out, site, row.shape(), model, at -> List.of(Small.scalar(out, row.at(at))), false)
                .getFirst();
    }

    /** Makes sure that two values have the same shape in every field. */
    static void requireAlike(Emitter out, List<Leaf> left, List<Leaf> right) {
        for (int i = 0; i < left.size(); i++) {
            out.check(out.equal(left.get(i).shape(), right.get(i).shape()), true);
        }
    }

    private Value apply(Term.Apply apply) {
        Leaf left = (Leaf) evaluator.value(apply.operands().getFirst());
        Leaf right = apply.operands().size() > 1
                ? (Leaf) evaluator.value(apply.operands().getLast())
                : left;
        if (left.rank() + right.rank() == 0) {
            return Small.scalar(out, operate(apply.op(), left.at(List.of()), right.at(List.of())));
        } else if (left.rank() == right.rank()) {
            requireAlike(out, List.of(left), List.of(right));
        }
        List<Expr> shape = left.rank() == 0 || (right.rank() > 0 && right.isSmall()) ? right.shape() : left.shape();
        ScalarType type = ((Primitive) apply.type().element()).scalar();
        Function<List<Expr>, Expr> element = index ->
                operate(apply.op(), left.at(index.subList(0, left.rank())), right.at(index.subList(0, right.rank())));
        if (Value.isSmall(shape)) {
            return View.of(out, type, shape, element);
        }
        List<Value> model = List.of(Small.scalar(out, new Expr.Const(type, 0)));
        Site site = evaluator.site.child(apply, apply.place());
        return Producer.arrays(
                        out, site, shape, model, index -> List.of(Small.scalar(out, element.apply(index))), false)
                .getFirst();
    }

    private Expr operate(ScalarOp op, Expr left, Expr right) {
        Expr result;
        if (op instanceof ScalarOp.Binary binary) {
            if (Operations.divides(binary.op(), left.type())) {
                Expr isDefined = code.compare(Comparison.NE, right, new Expr.Const(right.type(), 0));
                if (binary.op() == BinaryOp.FLOOR_MOD && !out.holds(isDefined)) {
                    return Choices.chooseScalar(
                            out, isDefined, () -> code.binary(binary.op(), left, right), () -> left);
                }
                out.check(isDefined, true);
            }
            result = code.binary(binary.op(), left, right);
        } else if (op instanceof ScalarOp.Compare compare) {
            result = compare.swapped()
                    ? code.compare(compare.op(), right, left)
                    : code.compare(compare.op(), left, right);
        } else if (op instanceof ScalarOp.Convert convert) {
            result = code.convert(convert.type(), left, convert.unsigned());
        } else {
            result = code.unary(((ScalarOp.Unary) op).op(), left);
        }
        Expr definition = code.definition(result);
        // Arithmetic on indices mostly leaves the loop, so it does not count.
        if (definition != null && left.type() != ScalarType.I32) {
            out.spend((double) Math.max(1, Work.of(definition)));
        } else if (definition instanceof Expr.Binary binary
                && (binary.op() == BinaryOp.DIV || binary.op() == BinaryOp.REM)) {
            out.spend(INTEGER_DIVISION);
        }
        return result;
    }

    private Value vector(Term.Vector vector) {
        ArrayValue table = Value.isSmall(constants(vector.type().shape().least())) ? null : Tables.of(vector);
        if (table != null) {
            ArrayVar array = out.input(table.buffer());
            out.tables.put(array, table.buffer());
            return new Stored(out, array, constants(table.shape()));
        }
        List<List<Leaf>> rows = new ArrayList<>();
        List<Value> elements = evaluator.each(vector.elements());
        for (Value element : elements) {
            rows.add(element.leaves());
            requireAlike(out, rows.getFirst(), rows.getLast());
        }
        List<Expr> frame = List.of(Expr.Const.of(rows.size()));
        List<Leaf> leaves = new ArrayList<>();
        for (Leaf model : rows.getFirst()) {
            int field = leaves.size();
            leaves.add(View.of(
                    out, model.type(), Value.concat(frame, model.shape()), index -> row(rows, field, 0, index)));
        }
        return Value.rebuild(elements.subList(0, 1), frame, leaves).getFirst();
    }

    private Expr row(List<List<Leaf>> rows, int field, int from, List<Expr> index) {
        List<Expr> rest = index.subList(1, index.size());
        if (index.getFirst() instanceof Expr.Const || from == rows.size() - 1) {
            int position =
                    index.getFirst() instanceof Expr.Const known ? Math.clamp(known.bits(), 0, rows.size() - 1) : from;
            return rows.get(position).get(field).at(rest);
        }
        Expr isHere = code.compare(Comparison.EQ, index.getFirst(), Expr.Const.of(from));
        return Choices.chooseScalar(
                out, isHere, () -> rows.get(from).get(field).at(rest), () -> row(rows, field, from + 1, index));
    }

    private Value construct(Term.Construct construct) {
        List<Expr> frame = construct.frame() == null ? List.of() : evaluator.ints(construct.frame());
        List<Value> fields = evaluator.each(construct.fields());
        for (int i = 0; i < fields.size() && construct.frame() != null; i++) {
            List<Expr> shape = fields.get(i).shape();
            Shape own = ((UserType) construct.type().element())
                    .fields()
                    .get(i)
                    .type()
                    .shape();
            out.check(fits(shape, Shape.ofRank(frame.size()).followedBy(own)), true);
            out.check(out.equal(shape.subList(0, frame.size()), frame), true);
        }
        return new Value.Struct(frame, fields);
    }

    private Value slice(Term.Slice slice) {
        List<Expr> whole = evaluator.ints(slice.vector());
        int from = out.demand(evaluator.scalar(slice.from()));
        int count = out.demand(evaluator.scalar(slice.count()));
        if (from < 0 || count < 0 || count > whole.size() - from) {
            throw new Unstageable.Diverges();
        }
        return Small.vector(out, whole.subList(from, from + count));
    }

    private Value reshape(List<Expr> frame, Value value) {
        for (Expr extent : frame) {
            out.check(code.compare(Comparison.LE, Emitter.ZERO, extent), true);
        }
        out.check(code.compare(Comparison.EQ, out.checkedSize(frame), out.size(value.shape())), true);
        return value.map(value.rank(), frame, leaf -> {
            List<Expr> shape = Value.concat(frame, leaf.shape().subList(value.rank(), leaf.rank()));
            if (leaf instanceof Stored stored) {
                return shape.isEmpty() ? stored.reshaped(shape).part(shape) : stored.reshaped(shape);
            } else if (leaf.isSmall() && Value.isSmall(shape)) {
                return new Small(out, leaf.type(), shape, leaf.elements());
            } else if (leaf.rank() <= 1) {
                return View.of(
                        out,
                        leaf.type(),
                        shape,
                        index -> leaf.at(leaf.rank() == 0 ? List.of() : List.of(out.offset(index, shape))));
            }
            return (out.here().probe() != null ? Stored.allocate(out, leaf.type(), shape) : leaf.whole())
                    .reshaped(shape);
        });
    }

    private Value modify(Term.Modify modify) {
        List<Expr> at = evaluator.ints(modify.index());
        Value cell = evaluator.value(modify.value());
        Value array = evaluator.value(modify.array());
        requireWithin(at, array, modify.place());
        Iterator<Leaf> replacements = cell.leaves().iterator();
        return array.map(0, List.of(), leaf -> {
            Leaf replacement = replacements.next();
            out.check(out.equal(leaf.shape().subList(at.size(), leaf.rank()), replacement.shape()), true);
            Site site = evaluator.site.child(modify, modify.place());
            if (out.workspaces.mayUpdate(leaf, site)) {
                Leaf ready = replacement.isSmall()
                        ? new Small(out, leaf.type(), replacement.shape(), replacement.elements())
                        : Stored.copyOf(replacement);
                Stored target = out.workspaces.claim(leaf, site);
                ready.writeTo(target, at);
                return target;
            }
            return View.of(out, leaf.type(), leaf.shape(), index -> {
                Expr isReplaced = out.equal(index.subList(0, at.size()), at);
                return Choices.chooseScalar(
                        out,
                        isReplaced,
                        () -> replacement.at(index.subList(at.size(), index.size())),
                        () -> leaf.at(index));
            });
        });
    }
}
