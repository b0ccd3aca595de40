package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks the rules that passes and devices take for granted, as far as they show in a kernel's text. It cannot tell
 * whether an index is in bounds, or whether the iterations of an independent loop store to the same element.
 */
public final class KernelVerifier {
    /** Says which rule a kernel breaks, and where. */
    public static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Malformed(String fault) {
            super(fault);
        }
    }

    /** What a block can see. Each block works on a copy of the one around it. */
    private record Visible(Set<Var> variables, Set<ArrayVar> arrays) {
        Visible inner() {
            return new Visible(new HashSet<>(variables), new HashSet<>(arrays));
        }
    }

    private final Set<Integer> variableIds = new HashSet<>();
    private final Set<Integer> arrayIds = new HashSet<>();
    private final Map<Var, BinaryOp> reductions = new HashMap<>();

    private KernelVerifier() {}

    /** Throws {@link Malformed} for the first rule that the kernel breaks. */
    public static void verify(Kernel kernel) {
        new KernelVerifier().kernel(kernel);
    }

    private void kernel(Kernel kernel) {
        Visible visible = new Visible(new HashSet<>(), new HashSet<>());
        for (Var scalar : kernel.scalars()) {
            require(!scalar.mutable(), "the parameter " + name(scalar) + " is mutable");
            declare(scalar, visible);
        }
        // The host computes the bounds, so they see neither arrays nor other axes.
        for (Kernel.Axis axis : kernel.space()) {
            expect(ScalarType.I32, axis.lower(), visible);
            expect(ScalarType.I32, axis.upper(), visible);
        }
        for (Kernel.Axis axis : kernel.space()) {
            declareIndex(axis.index(), visible);
        }
        for (ArrayVar array : kernel.arrays()) {
            declare(array, visible);
        }
        for (Kernel.Reduction reduction : kernel.reductions()) {
            declare(reduction.variable(), visible);
            requireFold(reduction.variable(), reduction.op());
            reductions.put(reduction.variable(), reduction.op());
        }
        block(kernel.body(), visible);
    }

    private void block(List<Stmt> block, Visible visible) {
        for (Stmt statement : block) {
            try {
                statement(statement, visible);
            } catch (Malformed fault) {
                // The first line is the brace that opens the block.
                String line = KernelPrinter.print(List.of(statement))
                        .lines()
                        .skip(1)
                        .findFirst()
                        .orElseThrow();
                throw new Malformed(fault.getMessage() + "\n  in " + line.strip());
            }
        }
    }

    private void statement(Stmt statement, Visible visible) {
        switch (statement) {
            case Stmt.Let let -> {
                expect(let.variable().type(), let.value(), visible);
                declare(let.variable(), visible);
            }
            case Stmt.Assign assign -> {
                expect(assign.variable().type(), assign.value(), visible);
                requireVisible(assign.variable(), visible);
                require(assign.variable().mutable(), name(assign.variable()) + " is not mutable");
                require(!reductions.containsKey(assign.variable()), "a reduction is assigned");
            }
            case Stmt.Accumulate step -> {
                expect(step.variable().type(), step.value(), visible);
                requireVisible(step.variable(), visible);
                requireFold(step.variable(), step.op());
                BinaryOp declared = reductions.getOrDefault(step.variable(), step.op());
                require(declared == step.op(), "a reduction by " + declared + " has a step by " + step.op());
            }
            case Stmt.Allocate allocate -> {
                expect(ScalarType.I32, allocate.length(), visible);
                declare(allocate.array(), visible);
            }
            case Stmt.Store store -> {
                element(store.array(), store.index(), visible);
                expect(store.array().element(), store.value(), visible);
            }
            case Stmt.If branch -> {
                expect(ScalarType.BOOL, branch.condition(), visible);
                block(branch.then(), visible.inner());
                block(branch.otherwise(), visible.inner());
            }
            case Stmt.For loop -> countedLoop(loop, visible);
            case Stmt.While loop -> {
                Visible inner = visible.inner();
                block(loop.header(), inner);
                expect(ScalarType.BOOL, loop.condition(), inner);
                block(loop.body(), inner);
            }
            case Stmt.Check check -> {
                expect(ScalarType.BOOL, check.condition(), visible);
                for (Expr detail : check.details()) {
                    expression(detail, visible);
                    require(!detail.type().isFloat(), "a detail of a check is a float");
                }
            }
        }
    }

    private void countedLoop(Stmt.For loop, Visible visible) {
        expect(ScalarType.I32, loop.lower(), visible);
        expect(ScalarType.I32, loop.upper(), visible);
        Visible inner = visible.inner();
        declareIndex(loop.index(), inner);
        block(loop.body(), inner);
        if (loop.independent()) {
            Uses uses = Uses.of(loop.body());
            for (Var variable : uses.changed()) {
                require(
                        !uses.assigned().contains(variable) && !uses.read().contains(variable),
                        "an independent loop carries " + name(variable) + " between its iterations");
            }
        }
    }

    private void expect(ScalarType type, Expr expr, Visible visible) {
        expression(expr, visible);
        require(expr.type() == type, "expected " + type + ", found " + expr.type());
    }

    private void expression(Expr expr, Visible visible) {
        switch (expr) {
            case Expr.Const constant ->
                require(Typing.isCanonical(constant), constant.bits() + " is no constant of " + constant.type());
            case Var variable -> {
                requireVisible(variable, visible);
                require(!reductions.containsKey(variable), "the reduction " + name(variable) + " is read");
            }
            case Expr.Unary unary -> {
                expression(unary.operand(), visible);
                require(Typing.takes(unary.op(), unary.type()), unary.op() + " does not take " + unary.type());
            }
            case Expr.Binary binary -> {
                expression(binary.left(), visible);
                expect(binary.type(), binary.right(), visible);
                require(Typing.takes(binary.op(), binary.type()), binary.op() + " does not take " + binary.type());
            }
            case Expr.Compare compare -> {
                ScalarType type = compare.left().type();
                expression(compare.left(), visible);
                expect(type, compare.right(), visible);
                require(Typing.takes(compare.op(), type), compare.op() + " does not take " + type);
            }
            case Expr.Select select -> {
                expect(ScalarType.BOOL, select.condition(), visible);
                expression(select.ifTrue(), visible);
                expect(select.type(), select.ifFalse(), visible);
            }
            case Expr.Convert convert -> expression(convert.operand(), visible);
            case Expr.Load load -> element(load.array(), load.index(), visible);
        }
    }

    private void element(ArrayVar array, Expr index, Visible visible) {
        require(
                visible.arrays.contains(array),
                "a" + array.id() + " is not in scope as an array of " + array.element());
        expect(ScalarType.I32, index, visible);
    }

    private void declareIndex(Var index, Visible visible) {
        require(index.type() == ScalarType.I32 && !index.mutable(), "the index " + name(index) + " is no fixed I32");
        declare(index, visible);
    }

    /** An id is used once in a whole kernel, because passes keep what they know in maps without scopes. */
    private void declare(Var variable, Visible visible) {
        require(variableIds.add(variable.id()), name(variable) + " is declared twice");
        visible.variables.add(variable);
    }

    private void declare(ArrayVar array, Visible visible) {
        require(arrayIds.add(array.id()), "a" + array.id() + " is declared twice");
        visible.arrays.add(array);
    }

    private static void requireVisible(Var variable, Visible visible) {
        require(visible.variables.contains(variable), name(variable) + " is not in scope as " + variable.type());
    }

    private static void requireFold(Var variable, BinaryOp op) {
        require(variable.mutable(), name(variable) + " is not mutable");
        require(Operations.commutes(op) && Typing.takes(op, variable.type()), op + " does not fold " + variable.type());
    }

    private static String name(Var variable) {
        return "v" + variable.id();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new Malformed(fault);
        }
    }
}
