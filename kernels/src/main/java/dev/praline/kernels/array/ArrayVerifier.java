package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel.Axis;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds what is malformed in an array program: names that are out of scope or defined twice, and wrong types or ranks. */
public final class ArrayVerifier {
    /** The type and the rank of an operand. */
    private record Form(ScalarType element, int rank) {
        static List<Form> of(List<? extends Operand> operands) {
            return operands.stream()
                    .map(operand -> new Form(operand.element(), operand.shape().size()))
                    .toList();
        }
    }

    private static final Form INT = new Form(ScalarType.I32, 0);
    private static final Form BOOL = new Form(ScalarType.BOOL, 0);

    private final ArrayProgram program;
    private final Set<Operand> defined = new HashSet<>();
    private Set<Operand> visible = new HashSet<>();
    private boolean mayRequire;

    private ArrayVerifier(ArrayProgram program) {
        this.program = program;
    }

    /** Throws {@link IllegalStateException} at the first fault. */
    public static void verify(ArrayProgram program) {
        for (ArrayFunction function : program.functions()) {
            ArrayVerifier verifier = new ArrayVerifier(program);
            verifier.mayRequire = function == program.entry();
            verifier.define(function.parameters());
            verifier.block(function.body());
        }
    }

    private void block(Block block) {
        for (Op op : block.ops()) {
            mayRequire &= op instanceof Op.Let || op instanceof Op.Require;
            Parts parts = Parts.of(op);
            use(parts.operands());
            Set<Operand> outside = visible;
            for (Block inner : parts.blocks()) {
                if (visible == outside || op instanceof Op.If) {
                    visible = new HashSet<>(outside);
                    define(Parts.boundBy(op));
                }
                block(inner);
                for (Op definition : inner.ops()) {
                    Parts.of(definition).results().stream()
                            .filter(Array.class::isInstance)
                            .forEach(visible::remove);
                }
            }
            visible = outside;
            define(parts.results());
            require(isWellTyped(op), "wrong types or ranks in", op);
        }
        use(block.results());
    }

    private boolean isWellTyped(Op op) {
        if (op instanceof Op.Loop loop
                && !loop.axes().stream().allMatch(axis -> areInts(List.of(axis.index(), axis.lower(), axis.upper())))) {
            return false;
        }
        return switch (op) {
            case Op.Let let -> let.result().type() == let.value().type() && hasOperandsAlike(let.value());
            case Op.Read read ->
                isIndex(read.index(), read.array())
                        && read.result().type() == read.array().element();
            case Op.Check check ->
                check.condition().type() == ScalarType.BOOL
                        && check.details().size()
                                == check.fault().format().replace("%%", "").split("%d", -1).length - 1;
            case Op.Require require -> mayRequire && require.condition().type() == ScalarType.BOOL;
            case Op.Literal literal ->
                areAll(literal.elements(), literal.result().element())
                        && Extents.constantSize(literal.result().shape())
                                == literal.elements().size();
            case Op.Table(Array result, Buffer elements) ->
                elements.type() == result.element() && Extents.constantSize(result.shape()) == elements.length();
            case Op.Combine combine ->
                Operations.commutes(combine.combiner())
                        && !combine.terms().isEmpty()
                        && areAll(combine.terms(), combine.result().type());
            case Op.Generate generate -> isWellTyped(generate);
            case Op.Reduce reduce ->
                agree(Operand.scalars(reduce.results()), reduce.body().results())
                        && agree(Operand.scalars(reduce.results()), Operand.scalars(reduce.initial()))
                        && reduce.combiners().size() == reduce.results().size()
                        && reduce.combiners().stream().allMatch(Operations::commutes);
            case Op.Update update -> {
                List<Form> cell =
                        new ArrayList<>(Collections.nCopies(update.source().rank(), INT));
                cell.add(new Form(update.source().element(), 0));
                yield agree(update.result(), update.source())
                        && Form.of(update.body().results()).equals(cell);
            }
            case Op.Put put ->
                agree(put.result(), put.source())
                        && isIndex(put.index(), put.source())
                        && put.value().type() == put.source().element();
            case Op.Reshape reshape ->
                reshape.result().element() == reshape.source().element();
            case Op.View view ->
                view.result().element() == view.source().element()
                        && isIndex(view.corner(), view.source())
                        && view.steps().size() == view.result().rank();
            case Op.Grow grow -> agree(grow.result(), grow.source());
            case Op.If branch ->
                branch.condition().type() == ScalarType.BOOL
                        && agree(branch.results(), branch.then().results())
                        && agree(branch.results(), branch.otherwise().results());
            case Op.For loop -> carriesAlike(loop);
            case Op.While loop ->
                carriesAlike(loop) && Form.of(loop.header().results()).equals(List.of(BOOL));
            case Op.Call call ->
                call.function() > 0
                        && call.function() < program.functions().size()
                        && fits(call, program.functions().get(call.function()));
            case Op.Effect _ -> true;
        };
    }

    private static boolean isWellTyped(Op.Generate generate) {
        int axes = generate.axes().size();
        List<Form> cells = generate.results().stream()
                .map(result -> new Form(result.element(), result.rank() - axes))
                .toList();
        List<Expr> frame = generate.axes().stream().map(Axis::upper).toList();
        return axes > 0
                && cells.equals(Form.of(generate.body().results()))
                && generate.axes().stream().allMatch(axis -> axis.lower().equals(Const.of(0)))
                && generate.results().stream()
                        .allMatch(result -> result.shape().subList(0, axes).equals(frame));
    }

    private static boolean hasOperandsAlike(Expr value) {
        List<Expr> operands = Walk.operands(value);
        if (value instanceof Expr.Select select) {
            return select.condition().type() == ScalarType.BOOL && areAll(operands.subList(1, 3), value.type());
        }
        return !(value instanceof Expr.Load)
                && !operands.isEmpty()
                && areAll(operands, operands.getFirst().type());
    }

    private static boolean fits(Op.Call call, ArrayFunction callee) {
        return agree(call.arguments(), callee.parameters())
                && agree(call.results(), callee.body().results());
    }

    private static boolean carriesAlike(Op.Sequential loop) {
        return agree(loop.carried(), loop.initial())
                && agree(loop.carried(), loop.body().results())
                && agree(loop.carried(), loop.results());
    }

    private static boolean agree(Array first, Array second) {
        return agree(List.of(first), List.of(second));
    }

    private static boolean agree(List<? extends Operand> first, List<? extends Operand> second) {
        return Form.of(first).equals(Form.of(second));
    }

    private static boolean isIndex(List<Expr> index, Array array) {
        return index.size() == array.rank() && areInts(index);
    }

    private static boolean areInts(List<Expr> atoms) {
        return areAll(atoms, ScalarType.I32);
    }

    private static boolean areAll(List<Expr> atoms, ScalarType type) {
        return atoms.stream().allMatch(atom -> atom.type() == type);
    }

    private void define(List<? extends Operand> names) {
        for (Operand name : names) {
            boolean isName = name instanceof Scalar scalar
                    ? scalar.atom() instanceof Var variable && !variable.mutable()
                    : !name.shape().isEmpty() && areInts(name.shape());
            require(isName, "a malformed name:", name);
            require(defined.add(name), "defined twice:", name);
            visible.add(name);
        }
        for (Operand name : names) {
            use(Operand.scalars(name.shape()));
        }
    }

    private void use(List<? extends Operand> operands) {
        for (Operand operand : operands) {
            boolean isConstant = operand instanceof Scalar scalar && scalar.atom() instanceof Const;
            require(isConstant || visible.contains(operand), "out of scope:", operand);
        }
    }

    private static <T> void require(boolean condition, String complaint, T culprit) {
        if (!condition) {
            throw new IllegalStateException(complaint + " " + culprit);
        }
    }
}
