package dev.praline.sac.specialise;

import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.tree.RunErrors;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Primitive;
import java.util.List;
import java.util.function.Function;

/** Specialises an operation on scalars, or on the elements of vectors. */
record Arithmetic(Evaluator evaluator) {
    Value apply(Term.Apply apply) {
        Session session = evaluator.session;
        Leaves leaves = session.leaves;
        Value.Leaf left = (Value.Leaf) evaluator.value(apply.operands().getFirst());
        Value.Leaf right = apply.operands().size() > 1
                ? (Value.Leaf) evaluator.value(apply.operands().getLast())
                : left;
        if (left.rank() + right.rank() == 0) {
            return Value.scalar(operate(apply, leaves.at(left, List.of()), leaves.at(right, List.of())));
        }
        Site site = evaluator.site(apply, apply.place());
        if (left.rank() == right.rank()) {
            Expr areAlike = session.builder.equal(left.shape(), right.shape());
            session.checks.check(areAlike, site, RunErrors.SHAPES_DIFFER, left.shape(), right.shape());
        }
        List<Expr> shape =
                left.rank() == 0 || (right.rank() > 0 && Value.isSmall(right.shape())) ? right.shape() : left.shape();
        ScalarType type = ((Primitive) apply.type().element()).scalar();
        Function<List<Expr>, Expr> element = index -> operate(
                apply,
                leaves.at(left, index.subList(0, left.rank())),
                leaves.at(right, index.subList(0, right.rank())));
        // A vector may have no elements, and then a division by zero is no error.
        return Value.isSmall(shape)
                ? leaves.tabulate(type, shape, List.of(), element)
                : leaves.tabulate(
                        type,
                        shape,
                        List.of(site),
                        index -> session.unlessFailing(() -> element.apply(index))
                                .orElse(new Const(type, 0)));
    }

    private Expr operate(Term.Apply apply, Expr left, Expr right) {
        ArrayBuilder builder = evaluator.builder;
        return switch (apply.op()) {
            case ScalarOp.Binary binary ->
                Operations.divides(binary.op(), left.type())
                        ? divide(apply, binary.op(), left, right)
                        : builder.binary(binary.op(), left, right);
            case ScalarOp.Compare compare ->
                compare.swapped()
                        ? builder.compare(compare.op(), right, left)
                        : builder.compare(compare.op(), left, right);
            case ScalarOp.Convert convert -> builder.convert(convert.type(), left, convert.unsigned());
            case ScalarOp.Unary unary -> builder.unary(unary.op(), left);
        };
    }

    /** As in APL, {@code mod(x, 0)} is {@code x}. */
    private Expr divide(Term.Apply apply, BinaryOp op, Expr left, Expr right) {
        Session session = evaluator.session;
        Expr isDefined = session.builder.compare(Comparison.NE, right, new Const(right.type(), 0));
        if (op == BinaryOp.FLOOR_MOD && !session.speculation.holds(isDefined)) {
            return Branches.chooseScalar(session, isDefined, () -> session.builder.binary(op, left, right), () -> left);
        }
        session.checks.check(isDefined, evaluator.site(apply, apply.place()), Operators.DIVISION_BY_ZERO);
        return session.builder.binary(op, left, right);
    }
}
