package dev.praline.lepix.lower;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.nodes.calls.CallNode;
import dev.praline.il.nodes.calls.ExternalCallNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.IfExpressionNode;
import dev.praline.il.nodes.variables.ConstantNode;
import dev.praline.il.runtime.Nothing;
import dev.praline.lepix.nodes.AssignArrayNode;
import dev.praline.lepix.nodes.CopyNode;
import dev.praline.lepix.nodes.ExtentNode;
import dev.praline.lepix.nodes.LibraryNode;
import dev.praline.lepix.nodes.LocatorNode;
import dev.praline.lepix.nodes.ReadLeafNode;
import dev.praline.lepix.nodes.TakeForeignNode;
import dev.praline.lepix.nodes.ViewNode;
import dev.praline.lepix.nodes.WriteLeafNode;
import dev.praline.lepix.nodes.ZerosNode;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Effects;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lowers the terms of one function. */
final class TermLowering {
    private record Located(LocatorNode locator, int leaf, SourceSection place) {}

    private final FunctionLowering function;

    TermLowering(FunctionLowering function) {
        this.function = function;
    }

    ExpressionNode lower(Term term) {
        return switch (term) {
            case Term.Const constant ->
                constant.type().scalar() == null
                        ? new ConstantNode(Nothing.VALUE)
                        : ConstantNode.ofBits(constant.type().scalar(), constant.bits());
            case Term.Text text -> new ConstantNode(text.value());
            case Term.Var name -> function.storage.read(name.variable());
            case Term.Element _, Term.Field _ -> {
                Located part = locate(term);
                boolean isView =
                        term instanceof Term.Element ? term.type().isAggregate() : term.type() instanceof Struct;
                yield (isView
                                ? new ViewNode(term.type(), part.leaf, part.locator)
                                : new ReadLeafNode(term.type().scalar(), part.leaf, part.locator))
                        .at(part.place);
            }
            case Term.Extent extent -> new ExtentNode(lower(extent.array()), extent.axis());
            case Term.Unary unary -> Operators.unary(unary.op(), lower(unary.operand()));
            case Term.Binary binary ->
                Operators.binary(binary.op(), lower(binary.left()), lower(binary.right()))
                        .at(binary.place());
            case Term.Compare compare
            when compare.swapped() ->
                Operators.compareSwapped(compare.op(), lower(compare.left()), lower(compare.right()));
            case Term.Compare compare -> Operators.compare(compare.op(), lower(compare.left()), lower(compare.right()));
            case Term.Convert convert
            when convert.type().scalar() == convert.operand().type().scalar() -> lower(convert.operand());
            case Term.Convert convert -> Operators.convert(convert.type().scalar(), lower(convert.operand()), false);
            case Term.Choice choice ->
                new IfExpressionNode(lower(choice.condition()), lower(choice.then()), lower(choice.otherwise()));
            case Term.Sequence sequence ->
                new BlockExpressionNode(function.lower(sequence.effects()), lower(sequence.value()));
            case Term.Zeros zeros -> new ZerosNode(zeros.type(), lower(zeros.extents())).at(zeros.place());
            case Term.Literal literal ->
                literal.isConstant()
                        ? CopyNode.always(new ConstantNode(Aggregate.of(literal)))
                        : lower(Copies.expand(literal));
            case Term.Copy copy -> CopyNode.always(lower(copy.original()));
            case Term.Call call -> call(call).at(call.place());
            case Term.Library call ->
                new LibraryNode(function.linker.services, call, lower(call.arguments())).at(call.place());
        };
    }

    private ExpressionNode[] lower(List<Term> terms) {
        return terms.stream().map(this::lower).toArray(ExpressionNode[]::new);
    }

    StatementNode assign(Stmt.Assign assignment) {
        Term target = assignment.target();
        ExpressionNode value = lower(assignment.value());
        if (target.type().isAggregate()) {
            return new AssignArrayNode(lower(target), value).at(assignment.place());
        }
        if (target instanceof Term.Var name) {
            return function.storage.write(name.variable(), value);
        }
        Located part = locate(target);
        return new WriteLeafNode(target.type().scalar(), part.leaf, part.locator, value).at(part.place);
    }

    /** Merges a run of indices, and the fields after it, into one access. */
    private Located locate(Term part) {
        Term whole = part;
        int leaf = 0;
        while (whole instanceof Term.Field field) {
            leaf += field.member().firstLeaf();
            whole = field.struct();
        }
        SourceSection place = whole instanceof Term.Element element ? element.place() : null;
        List<Term> indices = new ArrayList<>();
        while (whole instanceof Term.Element element) {
            indices.addFirst(element.index());
            whole = element.array();
        }
        return new Located(
                new LocatorNode(
                        lower(whole), whole.type() instanceof Type.Array array ? array.rank() : 0, lower(indices)),
                leaf,
                place);
    }

    private ExpressionNode call(Term.Call call) {
        Procedure callee = call.callee();
        if (callee.body().isEmpty()) {
            return TakeForeignNode.of(
                    callee.result(),
                    "the result of '" + callee.name() + "'",
                    new ExternalCallNode(callee.name(), lower(call.arguments())));
        }
        ExpressionNode[] arguments = new ExpressionNode[call.arguments().size()];
        Arrays.setAll(
                arguments,
                i -> callee.parameters().get(i).kind() == Variable.Kind.PARAMETER
                        ? lend(call.arguments().get(i), call)
                        : lower(call.arguments().get(i)));
        return new CallNode(function.linker.function(callee), arguments);
    }

    /** An argument by value is copied only if the call could change it through a reference or a global. */
    private ExpressionNode lend(Term argument, Term.Call call) {
        if (!argument.type().isAggregate() || Terms.rootOf(argument).isEmpty()) {
            return lower(argument);
        }
        List<Term> endangered = Effects.of(call).written().stream()
                .filter(variable -> variable.type().isAggregate())
                .<Term>map(Term.Var::new)
                .toList();
        if (endangered.isEmpty()) {
            return lower(argument);
        }
        if (argument.type() instanceof Struct && !holdsArrays(argument)) {
            return lower(Copies.owned(argument));
        }
        return CopyNode.ifPartOf(
                lower(argument),
                lower(endangered),
                holdsArrays(argument) || endangered.stream().anyMatch(TermLowering::holdsArrays));
    }

    private static boolean holdsArrays(Term value) {
        return Struct.leavesOf(value.type()).stream().anyMatch(Type::isAggregate);
    }
}
