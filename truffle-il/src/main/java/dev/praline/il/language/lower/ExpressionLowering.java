package dev.praline.il.language.lower;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.il.errors.GuestError;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.Variable;
import dev.praline.il.memory.MemoryNodes;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.FromForeignNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.CellNodes;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import dev.praline.kernels.ir.ScalarType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers the formulas of one procedure, and knows where its variables live. */
final class ExpressionLowering {
    final FrameLayout layout = new FrameLayout();
    private final Linker linker;
    private final Map<Variable, Local> slots = new HashMap<>();

    ExpressionLowering(Linker linker) {
        this.linker = linker;
    }

    /** A variable whose address is taken holds a reference to its value. */
    static ScalarType heldType(Variable variable) {
        return variable.isAddressed() ? null : variable.type();
    }

    private static boolean isInCell(Variable variable) {
        return variable.owner() == null || variable.isCaptured();
    }

    Local local(String name, ScalarType type) {
        return type == null ? layout.reference(name) : layout.scalar(name, type);
    }

    private Local slot(Variable variable) {
        return slots.computeIfAbsent(variable, key -> local(key.name(), heldType(key)));
    }

    ExpressionNode held(Variable variable) {
        if (variable.owner() == null && variable.isAddressed()) {
            return linker.home(variable);
        }
        return isInCell(variable)
                ? CellNodes.read(heldType(variable), linker.cell(variable))
                : slot(variable).read();
    }

    StatementNode hold(Variable variable, ExpressionNode value) {
        return isInCell(variable)
                ? CellNodes.write(heldType(variable), linker.cell(variable), value)
                : slot(variable).assign(value);
    }

    StatementNode assign(Variable variable, ExpressionNode value) {
        return variable.isAddressed()
                ? MemoryNodes.store(variable.type(), held(variable), value)
                : hold(variable, value);
    }

    ExpressionNode[] lower(List<PureExpression> formulas) {
        return formulas.stream().map(this::lower).toArray(ExpressionNode[]::new);
    }

    ExpressionNode lower(PureExpression formula) {
        return switch (formula) {
            case PureExpression.Const constant -> ConstantNode.ofBits(constant.type(), constant.bits());
            case PureExpression.Read read ->
                read.variable().isAddressed()
                        ? MemoryNodes.load(read.type(), held(read.variable()))
                        : held(read.variable());
            case PureExpression.Unary unary -> Operators.unary(unary.op(), lower(unary.operand()));
            case PureExpression.Binary binary ->
                Operators.binary(binary.op(), lower(binary.left()), lower(binary.right()))
                        .at(binary.place());
            case PureExpression.Compare compare ->
                Operators.compare(compare.op(), lower(compare.left()), lower(compare.right()));
            case PureExpression.Convert convert ->
                Operators.convert(convert.type(), lower(convert.operand()), convert.unsigned());
            case PureExpression.Choice choice ->
                new IfExpressionNode(lower(choice.condition()), lower(choice.then()), lower(choice.otherwise()));
            case PureExpression.Load load ->
                MemoryNodes.load(load.type(), lower(load.position())).at(load.place());
            case PureExpression.Foreign foreign ->
                new FromForeignNode(foreign.type(), foreign.role(), lower(foreign.value()));
            case PureExpression.Index index ->
                new IndexNode(lower(index.fromZero()), lower(index.lower()), lower(index.extent())).at(index.place());
            case PureExpression.AddressOf address -> MemoryNodes.addressOf(linker.memory, lower(address.position()));
            case PureExpression.Entry entry -> linker.address(entry.procedure());
            case PureExpression.Offset offset -> MemoryNodes.offset(lower(offset.position()), lower(offset.distance()));
            case PureExpression.Resolve pointer ->
                MemoryNodes.resolve(linker.memory, pointer.size(), lower(pointer.address()))
                        .at(pointer.place());
            case PureExpression.Home home -> held(home.variable());
            case PureExpression.Static fixed -> linker.start(fixed.storage());
        };
    }

    private static final class IndexNode extends ExpressionNode {
        @Child
        private ExpressionNode index;

        @Child
        private ExpressionNode lower;

        @Child
        private ExpressionNode extent;

        IndexNode(ExpressionNode index, ExpressionNode lower, ExpressionNode extent) {
            this.index = index;
            this.lower = lower;
            this.extent = extent;
        }

        @Override
        public long executeLong(VirtualFrame frame) {
            long fromZero = index.asLong(frame);
            long count = extent.asLong(frame);
            if (Long.compareUnsigned(fromZero, count) >= 0) {
                CompilerDirectives.transferToInterpreter();
                long first = lower.asLong(frame);
                throw GuestError.format(
                        this,
                        "index %d is out of bounds: they are %d to %d",
                        first + fromZero,
                        first,
                        first + count - 1);
            }
            return fromZero;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return executeLong(frame);
        }
    }
}
