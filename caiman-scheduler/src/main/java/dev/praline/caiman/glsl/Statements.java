package dev.praline.caiman.glsl;

import dev.praline.caiman.glsl.GlslParser.BranchContext;
import dev.praline.caiman.glsl.GlslParser.EffectContext;
import dev.praline.caiman.glsl.GlslParser.ExpressionContext;
import dev.praline.caiman.glsl.GlslParser.ForLoopContext;
import dev.praline.caiman.glsl.GlslParser.LeaveContext;
import dev.praline.caiman.glsl.GlslParser.LocalContext;
import dev.praline.caiman.glsl.GlslParser.NestedContext;
import dev.praline.caiman.glsl.GlslParser.ReturnStatementContext;
import dev.praline.caiman.glsl.GlslParser.SequenceContext;
import dev.praline.caiman.glsl.GlslParser.StatementContext;
import dev.praline.caiman.glsl.GlslParser.WhileLoopContext;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Translates the statements of one call. The kernel IR has no jumps, so a variable says what is being skipped. */
final class Statements {
    /** In order of how much is skipped. */
    private enum Flow {
        ONWARD,
        CONTINUE,
        BREAK,
        RETURN;

        Const code() {
            return Const.of(ordinal());
        }
    }

    private final Translator shader;
    private final KernelBuilder builder;
    private final Optional<Symbol.Variable> result;
    private final Var flow;
    private int loopDepth;

    Statements(Translator shader, Optional<Symbol.Variable> result) {
        this.shader = shader;
        this.builder = shader.builder;
        this.result = result;
        flow = builder.declare(Flow.ONWARD.code());
    }

    /** Returns the jumps that may be pending afterwards. */
    Set<Flow> sequence(List<StatementContext> statements) {
        Set<Flow> jumps = EnumSet.noneOf(Flow.class);
        for (int position = 0; position < statements.size() && jumps.isEmpty(); position++) {
            jumps.addAll(statement(statements.get(position)));
            List<StatementContext> rest = statements.subList(position + 1, statements.size());
            if (!jumps.isEmpty() && !rest.isEmpty()) {
                shader.branch(isAtMost(Flow.ONWARD), () -> jumps.addAll(sequence(rest)), () -> {});
            }
        }
        return jumps;
    }

    private Set<Flow> scoped(List<StatementContext> statements) {
        shader.scopes.push(new HashMap<>());
        Set<Flow> jumps = sequence(statements);
        shader.scopes.pop();
        return jumps;
    }

    private Set<Flow> statement(StatementContext statement) {
        Set<Flow> jumps = EnumSet.noneOf(Flow.class);
        switch (statement) {
            case NestedContext nested -> jumps.addAll(scoped(nested.block().statement()));
            case LocalContext local -> shader.declare(local.declaration());
            case BranchContext branch -> {
                List<StatementContext> arms = branch.statement();
                shader.branch(
                        shader.expressions.as(GlslType.BOOL, branch.expression()),
                        () -> jumps.addAll(scoped(arms.subList(0, 1))),
                        () -> jumps.addAll(scoped(arms.subList(1, arms.size()))));
            }
            case WhileLoopContext loop -> jumps.addAll(loop(loop.expression(), loop.statement(), null));
            case ForLoopContext loop -> {
                shader.scopes.push(new HashMap<>());
                if (loop.declaration() != null) {
                    shader.declare(loop.declaration());
                }
                effects(loop.first);
                jumps.addAll(loop(loop.expression(), loop.statement(), loop.step));
                shader.scopes.pop();
            }
            case LeaveContext leave -> {
                if (loopDepth == 0) {
                    throw shader.error(leave, "'" + leave.kind.getText() + "' is outside a loop");
                }
                jumps.add(jump(leave.kind.getText().equals("break") ? Flow.BREAK : Flow.CONTINUE));
            }
            case ReturnStatementContext exit -> {
                if (result.isPresent() != (exit.expression() != null)) {
                    throw shader.error(
                            exit,
                            result.isPresent()
                                    ? "this function must return a value"
                                    : "this function returns no value");
                }
                result.ifPresent(variable ->
                        builder.assign(variable.cell(), shader.expressions.as(variable.type(), exit.expression())));
                jumps.add(jump(Flow.RETURN));
            }
            default -> effects(((EffectContext) statement).sequence());
        }
        return jumps;
    }

    private void effects(SequenceContext sequence) {
        if (sequence != null) {
            shader.expressions.sequence(sequence);
        }
    }

    private Flow jump(Flow kind) {
        builder.assign(flow, kind.code());
        return kind;
    }

    private Expr isAtMost(Flow kind) {
        return builder.compare(Comparison.LE, builder.read(flow), kind.code());
    }

    /** Ends the skipping if it is of the given kind, which is the least that can be pending. */
    private void land(Flow kind) {
        builder.assign(flow, builder.select(isAtMost(kind), Flow.ONWARD.code(), builder.read(flow)));
    }

    /** The condition and the step may be null. */
    private Set<Flow> loop(ExpressionContext condition, StatementContext body, SequenceContext step) {
        Set<Flow> jumps = EnumSet.noneOf(Flow.class);
        Scope header = builder.whileHeader();
        Scope outer = builder.enter(header);
        Var going = builder.declare(Const.of(false));
        shader.branch(
                isAtMost(Flow.ONWARD),
                () -> builder.assign(
                        going, condition == null ? Const.of(true) : shader.expressions.as(GlslType.BOOL, condition)),
                () -> {});
        Expr goes = builder.read(going);
        Scope iteration = shader.fill(builder.arm(goes, true), () -> {
            loopDepth++;
            jumps.addAll(scoped(List.of(body)));
            loopDepth--;
            if (jumps.remove(Flow.CONTINUE)) {
                land(Flow.CONTINUE);
            }
            shader.branch(jumps.isEmpty() ? Const.of(true) : isAtMost(Flow.ONWARD), () -> effects(step), () -> {});
        });
        builder.enter(outer);
        builder.emitWhile(header, goes, iteration);
        if (jumps.remove(Flow.BREAK)) {
            land(Flow.BREAK);
        }
        return jumps;
    }
}
