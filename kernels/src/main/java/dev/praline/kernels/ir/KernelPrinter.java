package dev.praline.kernels.ir;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Prints a kernel. Names are given in order of appearance, so kernels that differ only in ids print alike. */
public final class KernelPrinter {
    private final StringBuilder out = new StringBuilder();
    private final Map<Var, Integer> variables = new HashMap<>();
    private final Map<ArrayVar, Integer> arrays = new HashMap<>();
    private int depth;

    private final ToIntFunction<Var> numbers;

    private KernelPrinter() {
        numbers = variable -> number(variables, variable);
    }

    private KernelPrinter(ToIntFunction<Var> numbers) {
        this.numbers = numbers;
    }

    /** An expression, whose variables have the given numbers. */
    public static String print(Expr expr, ToIntFunction<Var> numbers) {
        return new KernelPrinter(numbers).expr(expr).out.toString();
    }

    public static String print(Kernel kernel) {
        KernelPrinter printer = new KernelPrinter();
        printer.kernel(kernel);
        return printer.out.toString();
    }

    public static String print(List<Stmt> block) {
        KernelPrinter printer = new KernelPrinter();
        printer.block(block);
        return printer.out.append('\n').toString();
    }

    private void kernel(Kernel kernel) {
        out.append("kernel(");
        String separator = "";
        for (Var scalar : kernel.scalars()) {
            text(separator).expr(scalar).text(": ").word(scalar.type());
            separator = ", ";
        }
        for (ArrayVar array : kernel.arrays()) {
            text(separator).array(array).text(": ").word(array.element()).text("[]");
            separator = ", ";
        }
        out.append(')');
        for (Kernel.Axis axis : kernel.space()) {
            text("\n  over ").range(axis.index(), axis.lower(), axis.upper());
        }
        for (Kernel.Reduction reduction : kernel.reductions()) {
            Var variable = reduction.variable();
            text("\n  reduce ").expr(variable).text(": ").word(variable.type());
            text(" by ").word(reduction.op());
        }
        text("\n").block(kernel.body()).text("\n");
    }

    private KernelPrinter block(List<Stmt> block) {
        out.append('{');
        depth++;
        for (Stmt statement : block) {
            newLine();
            statement(statement);
        }
        depth--;
        newLine();
        return text("}");
    }

    private void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Let let -> {
                text(let.variable().mutable() ? "var " : "let ").expr(let.variable());
                text(": ").word(let.variable().type()).text(" = ").expr(let.value());
            }
            case Stmt.Assign assign -> expr(assign.variable()).text(" = ").expr(assign.value());
            case Stmt.Accumulate step ->
                expr(step.variable()).text(" ").word(step.op()).text("= ").expr(step.value());
            case Stmt.Allocate allocate -> {
                text("allocate ").array(allocate.array()).text(": ");
                word(allocate.array().element())
                        .text("[")
                        .expr(allocate.length())
                        .text("]");
            }
            case Stmt.Store store ->
                array(store.array()).text("[").expr(store.index()).text("] = ").expr(store.value());
            case Stmt.If branch -> {
                text("if ").expr(branch.condition()).text(" ").block(branch.then());
                if (!branch.otherwise().isEmpty()) {
                    text(" else ").block(branch.otherwise());
                }
            }
            case Stmt.For loop -> {
                text(loop.independent() ? "forall " : "for ").range(loop.index(), loop.lower(), loop.upper());
                text(" ").block(loop.body());
            }
            case Stmt.While loop ->
                text("loop ")
                        .block(loop.header())
                        .text(" while ")
                        .expr(loop.condition())
                        .text(" ")
                        .block(loop.body());
            case Stmt.Check check -> {
                text("check ").expr(check.condition()).text(" else fail ");
                call(Integer.toString(check.site()), check.details());
            }
        }
    }

    private KernelPrinter expr(Expr expr) {
        return switch (expr) {
            case Const constant -> constant(constant);
            case Var variable -> name('v', numbers.applyAsInt(variable));
            case Expr.Load load ->
                array(load.array()).text("[").expr(load.index()).text("]");
            case Expr.Unary unary -> call(lower(unary.op()), Walk.operands(expr));
            case Expr.Binary binary -> call(lower(binary.op()), Walk.operands(expr));
            case Expr.Compare compare -> call(lower(compare.op()), Walk.operands(expr));
            case Expr.Select _ -> call("select", Walk.operands(expr));
            case Expr.Convert convert ->
                text(convert.unsigned() ? "unsigned_" : "").call(lower(convert.type()), Walk.operands(expr));
        };
    }

    private KernelPrinter constant(Const constant) {
        long bits = constant.bits();
        switch (constant.type()) {
            case BOOL -> out.append(bits != 0);
            case I32 -> out.append(bits);
            case F64 -> out.append(Operations.toDouble(bits));
            case F32 -> out.append((float) Operations.toDouble(bits)).append("_f32");
            default -> out.append(bits).append('_').append(lower(constant.type()));
        }
        return this;
    }

    private KernelPrinter call(String function, List<Expr> operands) {
        out.append(function).append('(');
        for (int i = 0; i < operands.size(); i++) {
            text(i == 0 ? "" : ", ").expr(operands.get(i));
        }
        return text(")");
    }

    private void range(Var index, Expr lower, Expr upper) {
        expr(index).text(" in ").expr(lower).text(" .. ").expr(upper);
    }

    private KernelPrinter array(ArrayVar array) {
        return name('a', number(arrays, array));
    }

    private static <T> int number(Map<T, Integer> numbers, T named) {
        numbers.putIfAbsent(named, numbers.size());
        return numbers.get(named);
    }

    private KernelPrinter name(char prefix, int number) {
        out.append(prefix).append(number);
        return this;
    }

    private KernelPrinter word(Enum<?> word) {
        return text(lower(word));
    }

    private static String lower(Enum<?> word) {
        return word.name().toLowerCase(Locale.ROOT);
    }

    private KernelPrinter text(String text) {
        out.append(text);
        return this;
    }

    private void newLine() {
        out.append('\n').repeat("  ", depth);
    }
}
