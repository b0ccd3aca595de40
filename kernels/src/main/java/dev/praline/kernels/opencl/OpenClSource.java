package dev.praline.kernels.opencl;

import dev.praline.kernels.device.GridKernel;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.kernels.ir.Uses;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Writes a kernel as OpenCL C 1.2. It needs no driver. */
public final class OpenClSource {
    static final String ENTRY = "run";

    private final GridKernel kernel;
    private final CExpressions c = new CExpressions();
    private final StringBuilder out = new StringBuilder();
    private int depth;
    private int loops;

    private OpenClSource(GridKernel kernel) {
        this.kernel = kernel;
    }

    public static String of(GridKernel kernel) {
        return new OpenClSource(kernel).program();
    }

    private String program() {
        StringJoiner parameters = parameters();
        open("__kernel void " + ENTRY + "(" + parameters + ")");
        line("const uint item = get_global_id(0);");
        line("if (item >= items) return;");
        block(kernel.body());
        close();
        StringBuilder head = new StringBuilder("#pragma OPENCL FP_CONTRACT OFF\n");
        if (kernel.uses(ScalarType.F64)) {
            head.append("#pragma OPENCL EXTENSION cl_khr_fp64 : enable\n");
        }
        c.helpers().forEach(helper -> head.append('\n').append(helper));
        return head.append('\n').append(out).toString();
    }

    private StringJoiner parameters() {
        c.name(kernel.item(), "item");
        c.name(kernel.items(), "items");
        c.name(kernel.scalars().getLast(), "points");
        kernel.failures().ifPresent(failures -> {
            c.name(failures.point(), "point");
            c.name(failures.flag(), "failed");
            c.name(failures.records(), "failures");
        });
        Set<ArrayVar> stored = Uses.of(kernel.body()).stored();
        kernel.failures().ifPresent(failures -> stored.add(failures.flag()));
        StringJoiner parameters = new StringJoiner(",\n        ", "\n        ", "");
        for (Var scalar : kernel.scalars()) {
            parameters.add(declaration(scalar));
        }
        for (ArrayVar array : kernel.arrays()) {
            String access = stored.contains(array) ? "__global " : "__global const ";
            parameters.add(access + CExpressions.type(array.element()) + " *" + c.of(array));
        }
        return parameters;
    }

    private String declaration(Var variable) {
        return (variable.mutable() ? "" : "const ") + CExpressions.type(variable.type()) + " " + c.of(variable);
    }

    private void block(List<Stmt> block) {
        block.forEach(this::statement);
    }

    private void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Let let -> line(declaration(let.variable()) + " = " + c.of(let.value()) + ";");
            case Stmt.Assign assign -> assign(assign.variable(), assign.value());
            case Stmt.Accumulate step ->
                assign(step.variable(), new Expr.Binary(step.op(), step.variable(), step.value()));
            case Stmt.Store store -> assign(new Expr.Load(store.array(), store.index()), store.value());
            case Stmt.Allocate _ -> throw new IllegalArgumentException("a grid kernel does not allocate");
            case Stmt.If branch -> {
                open("if (" + c.of(branch.condition()) + ")");
                block(branch.then());
                if (!branch.otherwise().isEmpty()) {
                    depth--;
                    open("} else");
                    block(branch.otherwise());
                }
                close();
            }
            case Stmt.For loop -> {
                String index = c.of(loop.index());
                String end = "end" + loops++;
                open("for (uint %1$s = %2$s, %3$s = %4$s; (int) %1$s < (int) %3$s; %1$s++)"
                        .formatted(index, c.of(loop.lower()), end, c.of(loop.upper())));
                block(loop.body());
                close();
            }
            case Stmt.While loop -> {
                open(loop.header().isEmpty() ? "while (" + c.of(loop.condition()) + ")" : "for (;;)");
                if (!loop.header().isEmpty()) {
                    block(loop.header());
                    line("if (" + negated(loop.condition()) + ") break;");
                }
                block(loop.body());
                close();
            }
            case Stmt.Check check -> {
                GridKernel.Failures failures = kernel.failures().orElseThrow();
                open("if (" + negated(check.condition()) + ")");
                block(failures.report(failures.fields(check)));
                line("return;");
                close();
            }
        }
    }

    private String negated(Expr condition) {
        return c.of(new Expr.Unary(UnaryOp.NOT, condition));
    }

    private void assign(Expr place, Expr value) {
        line(c.of(place) + " = " + c.of(value) + ";");
    }

    private void open(String head) {
        line(head + " {");
        depth++;
    }

    private void close() {
        depth--;
        line("}");
    }

    private void line(String text) {
        out.repeat("    ", depth).append(text).append('\n');
    }
}
