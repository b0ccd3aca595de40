package dev.praline.sac.lower;

import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.calls.TupleNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.nodes.variables.PerContextNode;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PerContext;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.arrays.ArrayAccessNode;
import dev.praline.sac.arrays.ArrayConstructorNode;
import dev.praline.sac.arrays.ArrayUpdateNode;
import dev.praline.sac.arrays.ExtentNode;
import dev.praline.sac.arrays.FieldAccessNode;
import dev.praline.sac.arrays.IndexNode;
import dev.praline.sac.arrays.LentArray;
import dev.praline.sac.arrays.Ownership;
import dev.praline.sac.arrays.ReshapeNode;
import dev.praline.sac.nodes.ConformNode;
import dev.praline.sac.nodes.ConstructNode;
import dev.praline.sac.nodes.LibraryCallNode;
import dev.praline.sac.nodes.MatchesNode;
import dev.praline.sac.nodes.ShapeFailNode;
import dev.praline.sac.nodes.VectorApplyNode;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.ScalarOp;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.SacString;
import dev.praline.sac.values.Tables;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Lowers terms. The parts of each are lowered last to first. */
final class TermLowering {
    private final Activation activation;
    private final StepLowering steps;
    private final RegionLowering regions;
    private Term result;
    private Place exit;

    TermLowering(Activation activation, StepLowering steps, RegionLowering regions) {
        this.activation = activation;
        this.steps = steps;
        this.regions = regions;
    }

    /** Makes the result of the function a step for the debugger. */
    void markExit(Term term, Place place) {
        result = term;
        exit = place == null || place.isInLibrary() ? null : place;
    }

    ExpressionNode lower(Term term) {
        ExpressionNode node;
        if (term instanceof Term.Read || term instanceof Term.Constant) {
            node = nodeOf(term);
        } else if (regions.isRegion(term)) {
            Set<Variable> after = new HashSet<>(activation.live());
            node = regions.wrap(term, after, term instanceof Term.Block block ? block(block, false) : nodeOf(term));
        } else {
            Term split = Hoisting.apart(term, regions);
            node = split == term ? nodeOf(term) : block((Term.Block) split, true);
        }
        return term == result && exit != null
                ? new BlockExpressionNode(BlockStatementNode.of(List.of()), node).statementAt(exit.section())
                : node;
    }

    ExpressionNode[] lowerAll(List<? extends Term> terms) {
        ExpressionNode[] nodes = new ExpressionNode[terms.size()];
        for (int i = nodes.length - 1; i >= 0; i--) {
            nodes[i] = lower(terms.get(i));
        }
        return nodes;
    }

    private ExpressionNode nodeOf(Term term) {
        return switch (term) {
            case Term.Read read -> activation.read(read.variable());
            case Term.Constant constant ->
                ConstantNode.ofBits(constant.primitive().scalar(), constant.bits());
            case Term.Apply apply -> apply(apply);
            case Term.Call call -> Activation.at(call.place(), call(call));
            case Term.Select select -> Activation.at(select.place(), select(select));
            case Term.Block block -> block(block, true);
            case Term.Conditional choice -> conditional(choice);
            case Term.Native call ->
                Activation.at(call.place(), activation.program().external(call, lowerAll(call.arguments())));
            case Term.With with -> new WithLowering(activation, this, with).lower();
            case Term.Tuple tuple ->
                tuple.members().isEmpty() ? new ConstantNode(Nothing.VALUE) : new TupleNode(lowerAll(tuple.members()));
            case Term.Text text -> new ConstantNode(new SacString(text.bytes()));
            case Term.Fail fail ->
                Activation.at(fail.place(), new ShapeFailNode(fail.message(), lowerAll(fail.details())));
            case Term.ReadGlobal read ->
                Activation.at(
                        read.place(), activation.program().slot(read.global()).read(read.taken()));
            case Term.Conform conform ->
                Activation.at(conform.place(), new ConformNode(lower(conform.value()), conform.type(), conform.role()));
            case Term.ShapeOf _ -> Activation.at(null, plainIndex(term).asArray());
            case Term.Slice slice ->
                Activation.at(slice.place(), plainIndex(term).asArray());
            case Term.RankOf rank -> new ExtentNode(null, operand(rank.array()));
            case Term.Same same -> {
                IndexNode right = index(same.right());
                yield index(same.left()).sameAs(right);
            }
            case Term.Matches matches -> new MatchesNode(operand(matches.value()), matches.shape());
            case Term.Vector vector -> vector(vector, layoutOf(vector));
            case Term.Modify modify -> modify(modify);
            case Term.Reshape reshape -> reshape(reshape);
            case Term.Field field -> new FieldAccessNode(operand(field.structure()), field.index());
            case Term.Construct construct -> construct(construct);
            case Term.Zero zero -> {
                Layout layout = layoutOf(zero);
                yield constant(() -> layout.zero(zero.type().shape().least(), null), layout);
            }
        };
    }

    private Layout layoutOf(Term term) {
        return activation.layout(term.type().element());
    }

    private ExpressionNode call(Term.Call call) {
        Routine routine = call.routine();
        GuestFunction function = activation.program().function(routine);
        ExpressionNode[] arguments = lowerAll(call.arguments());
        return activation.program().isPureLibrary(routine)
                ? new LibraryCallNode(function, arguments)
                : new CallNode(function, arguments);
    }

    private ExpressionNode modify(Term.Modify modify) {
        ExpressionNode array = lower(modify.array());
        ExpressionNode value = lower(modify.value());
        return Activation.at(
                modify.place(), new ArrayUpdateNode(layoutOf(modify), index(modify.index()), value, array));
    }

    private ExpressionNode reshape(Term.Reshape reshape) {
        ExpressionNode array = lower(reshape.array());
        return Activation.at(reshape.place(), new ReshapeNode(layoutOf(reshape), index(reshape.shape()), array));
    }

    private ExpressionNode construct(Term.Construct construct) {
        ExpressionNode[] fields = lowerAll(construct.fields());
        UserType type = (UserType) construct.type().element();
        return Activation.at(
                construct.place(),
                new ConstructNode(type, (RecordLayout) layoutOf(construct), index(construct.frame()), fields));
    }

    /** Each context has its own copy, since a value counts its holders. */
    private static ExpressionNode constant(Supplier<Object> value, Layout layout) {
        return Ownership.share(new PerContextNode(PerContext.of(value)), layout);
    }

    /** @param mayGroup its steps may become regions; not if the block is one itself */
    private ExpressionNode block(Term.Block block, boolean mayGroup) {
        List<Step> all = block.steps();
        int tail = mayGroup && regions.isCandidate(block.result())
                ? regions.startOfRun(all, all.size(), true)
                : all.size();
        ExpressionNode value = lower(
                tail < all.size() ? new Term.Block(all.subList(tail, all.size()), block.result()) : block.result());
        return tail == 0 ? value : new BlockExpressionNode(steps.steps(all.subList(0, tail), mayGroup), value);
    }

    private ExpressionNode conditional(Term.Conditional choice) {
        Set<Variable> after = activation.live();
        activation.setLive(after);
        ExpressionNode otherwise = lower(choice.ifFalse());
        Set<Variable> inOtherwise = activation.live();
        activation.setLive(after);
        ExpressionNode then = lower(choice.ifTrue());
        Set<Variable> inThen = activation.live();
        then = Activation.after(activation.releaseUnread(inOtherwise), then);
        activation.setLive(inOtherwise);
        otherwise = Activation.after(activation.releaseUnread(inThen), otherwise);
        activation.live().addAll(inThen);
        return new IfExpressionNode(lower(choice.condition()), then, otherwise);
    }

    private ExpressionNode apply(Term.Apply apply) {
        ExpressionNode[] operands = lowerAll(apply.operands());
        if (!apply.type().shape().isScalar()) {
            FlatLayout from = (FlatLayout)
                    activation.layout(apply.operands().getFirst().type().element());
            FlatLayout to = (FlatLayout) activation.layout(apply.type().element());
            ExpressionNode right = operands.length > 1 ? operands[1] : null;
            return Activation.at(
                    apply.place(),
                    new VectorApplyNode(apply.op(), from, to, activation.metering(), operands[0], right));
        } else if (apply.op() instanceof ScalarOp.Binary(BinaryOp op) && op == BinaryOp.FLOOR_MOD) {
            return modulo(((Primitive) apply.type().element()).scalar(), operands[0], operands[1]);
        } else if (apply.op() instanceof ScalarOp.Binary binary) {
            ExpressionNode node = Operators.binary(binary.op(), operands[0], operands[1]);
            return Operations.divides(binary.op(), ((Primitive) apply.type().element()).scalar())
                    ? Activation.at(apply.place(), node)
                    : node;
        } else if (apply.op() instanceof ScalarOp.Compare compare) {
            return compare.swapped()
                    ? Operators.compareSwapped(compare.op(), operands[0], operands[1])
                    : Operators.compare(compare.op(), operands[0], operands[1]);
        } else if (apply.op() instanceof ScalarOp.Convert convert) {
            return Operators.convert(convert.type(), operands[0], convert.unsigned());
        }
        return Operators.unary(((ScalarOp.Unary) apply.op()).op(), operands[0]);
    }

    /** As in APL, {@code mod(x, 0)} is {@code x}. */
    private ExpressionNode modulo(ScalarType type, ExpressionNode left, ExpressionNode right) {
        Local dividend = activation.frame().scalar(null, type);
        Local divisor = activation.frame().scalar(null, type);
        ExpressionNode isZero = Operators.compare(Comparison.EQ, divisor.read(), ConstantNode.ofBits(type, 0));
        return new BlockExpressionNode(
                BlockStatementNode.of(dividend.assign(left), divisor.assign(right)),
                new IfExpressionNode(
                        isZero,
                        dividend.read(),
                        Operators.binary(BinaryOp.FLOOR_MOD, dividend.read(), divisor.read())));
    }

    private ExpressionNode select(Term.Select select) {
        if (select.array() instanceof Term.ShapeOf shape
                && select.index().type().shape().isScalar()) {
            LentArray array = operand(shape.array());
            return new ExtentNode(lower(select.index()), array);
        }
        LentArray array = operand(select.array());
        return new ArrayAccessNode(
                index(select.index()), array, select.type().shape().isScalar());
    }

    private ExpressionNode vector(Term.Vector vector, Layout layout) {
        if (Tables.of(vector) != null) {
            return constant(() -> Tables.of(vector), layout);
        }
        return vector.type().element() == Primitive.INT && vector.type().shape().vectorLength() >= 0
                ? IndexNode.of(lowerAll(vector.elements())).asArray()
                : Activation.at(vector.place(), new ArrayConstructorNode(layout, lowerAll(vector.elements())));
    }

    private LentArray operand(Term term) {
        Layout layout = activation.layout(term.type().element());
        if (term instanceof Term.Read read && activation.live().contains(read.variable())) {
            return new LentArray(activation.local(read.variable()).read(), layout, false);
        }
        return new LentArray(lower(term), layout, true);
    }

    /** An int or an int vector; null for null. */
    IndexNode index(Term term) {
        if (term == null) {
            return null;
        }
        return regions.isRegion(term) && !term.type().shape().isScalar()
                ? IndexNode.of(operand(term))
                : plainIndex(term);
    }

    private IndexNode plainIndex(Term term) {
        if (term.type().shape().isScalar()) {
            return IndexNode.of(new ExpressionNode[] {lower(term)});
        } else if (term instanceof Term.Vector vector) {
            return IndexNode.of(lowerAll(vector.elements()));
        } else if (term instanceof Term.ShapeOf shape) {
            return IndexNode.shapeOf(operand(shape.array()));
        } else if (term instanceof Term.Slice slice) {
            ExpressionNode[] range = lowerAll(List.of(slice.from(), slice.count()));
            return index(slice.vector()).slice(range[0], range[1]);
        }
        return IndexNode.of(operand(term));
    }
}
