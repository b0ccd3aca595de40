package dev.praline.kernels.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The parts of expressions and statements, for passes that treat most kinds alike. */
public final class Walk {
    private Walk() {}

    public static List<Expr> operands(Expr expr) {
        return switch (expr) {
            case Expr.Const _, Expr.Var _ -> List.of();
            case Expr.Unary unary -> List.of(unary.operand());
            case Expr.Binary binary -> List.of(binary.left(), binary.right());
            case Expr.Compare compare -> List.of(compare.left(), compare.right());
            case Expr.Select select -> List.of(select.condition(), select.ifTrue(), select.ifFalse());
            case Expr.Convert convert -> List.of(convert.operand());
            case Expr.Load load -> List.of(load.index());
        };
    }

    /** The expressions of the statement itself, without those of its blocks. */
    public static List<Expr> expressions(Stmt statement) {
        return switch (statement) {
            case Stmt.Let let -> List.of(let.value());
            case Stmt.Assign assign -> List.of(assign.value());
            case Stmt.Accumulate step -> List.of(step.value());
            case Stmt.Allocate allocate -> List.of(allocate.length());
            case Stmt.Store store -> List.of(store.index(), store.value());
            case Stmt.If branch -> List.of(branch.condition());
            case Stmt.For loop -> List.of(loop.lower(), loop.upper());
            case Stmt.While loop -> List.of(loop.condition());
            case Stmt.Check check -> {
                List<Expr> all = new ArrayList<>(check.details());
                all.addFirst(check.condition());
                yield all;
            }
        };
    }

    public static List<List<Stmt>> blocks(Stmt statement) {
        if (statement instanceof Stmt.If branch) {
            return List.of(branch.then(), branch.otherwise());
        } else if (statement instanceof Stmt.For loop) {
            return List.of(loop.body());
        } else if (statement instanceof Stmt.While loop) {
            return List.of(loop.header(), loop.body());
        }
        return List.of();
    }

    /** The expression with each of its operands rewritten. */
    public static Expr withOperands(Expr expr, UnaryOperator<Expr> rewrite) {
        return switch (expr) {
            case Expr.Const _, Expr.Var _ -> expr;
            case Expr.Unary unary -> new Expr.Unary(unary.op(), rewrite.apply(unary.operand()));
            case Expr.Binary binary ->
                new Expr.Binary(binary.op(), rewrite.apply(binary.left()), rewrite.apply(binary.right()));
            case Expr.Compare compare ->
                new Expr.Compare(compare.op(), rewrite.apply(compare.left()), rewrite.apply(compare.right()));
            case Expr.Select select ->
                new Expr.Select(
                        rewrite.apply(select.condition()),
                        rewrite.apply(select.ifTrue()),
                        rewrite.apply(select.ifFalse()));
            case Expr.Convert convert ->
                new Expr.Convert(convert.type(), rewrite.apply(convert.operand()), convert.unsigned());
            case Expr.Load load -> new Expr.Load(load.array(), rewrite.apply(load.index()));
        };
    }

    /** The statement with each of its own expressions rewritten. */
    public static Stmt withExpressions(Stmt statement, UnaryOperator<Expr> rewrite) {
        List<Expr> parts = expressions(statement).stream().map(rewrite).toList();
        Expr first = parts.getFirst();
        return switch (statement) {
            case Stmt.Let let -> new Stmt.Let(let.variable(), first);
            case Stmt.Assign assign -> new Stmt.Assign(assign.variable(), first);
            case Stmt.Accumulate step -> new Stmt.Accumulate(step.variable(), step.op(), first);
            case Stmt.Allocate allocate -> new Stmt.Allocate(allocate.array(), first);
            case Stmt.Store store -> new Stmt.Store(store.array(), first, parts.get(1));
            case Stmt.If branch -> new Stmt.If(first, branch.then(), branch.otherwise());
            case Stmt.For loop -> new Stmt.For(loop.index(), first, parts.get(1), loop.independent(), loop.body());
            case Stmt.While loop -> new Stmt.While(loop.header(), first, loop.body());
            case Stmt.Check check -> new Stmt.Check(first, check.site(), parts.subList(1, parts.size()));
        };
    }

    /** The statement with each of its blocks rewritten. */
    public static Stmt withBlocks(Stmt statement, UnaryOperator<List<Stmt>> rewrite) {
        if (statement instanceof Stmt.If branch) {
            return new Stmt.If(branch.condition(), rewrite.apply(branch.then()), rewrite.apply(branch.otherwise()));
        } else if (statement instanceof Stmt.For loop) {
            return new Stmt.For(
                    loop.index(), loop.lower(), loop.upper(), loop.independent(), rewrite.apply(loop.body()));
        } else if (statement instanceof Stmt.While loop) {
            return new Stmt.While(rewrite.apply(loop.header()), loop.condition(), rewrite.apply(loop.body()));
        }
        return statement;
    }

    /** Every statement at any depth, each before those that it contains. */
    public static List<Stmt> statements(List<Stmt> block) {
        List<Stmt> all = new ArrayList<>();
        collect(block, all);
        return all;
    }

    private static void collect(List<Stmt> block, List<Stmt> all) {
        for (Stmt statement : block) {
            all.add(statement);
            for (List<Stmt> inner : blocks(statement)) {
                collect(inner, all);
            }
        }
    }

    public static boolean contains(List<Stmt> block, Class<? extends Stmt> kind) {
        for (Stmt statement : statements(block)) {
            if (kind.isInstance(statement)) {
                return true;
            }
        }
        return false;
    }

    public static boolean containsLoop(List<Stmt> block) {
        return contains(block, Stmt.For.class) || contains(block, Stmt.While.class);
    }
}
