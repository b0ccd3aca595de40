package dev.praline.kernels.array;

import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.KernelPrinter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints an array program. Names are given in order of appearance, so programs that differ only in ids print alike. */
public final class ArrayPrinter {
    private final ArrayProgram program;
    private final StringBuilder out = new StringBuilder();
    private final Map<Expr, Integer> variables = new HashMap<>();
    private final Map<Array, Integer> arrays = new HashMap<>();
    private int depth;

    private ArrayPrinter(ArrayProgram program) {
        this.program = program;
    }

    public static String print(ArrayProgram program) {
        StringJoiner text = new StringJoiner("\n");
        for (ArrayFunction function : program.functions()) {
            ArrayPrinter printer = new ArrayPrinter(program);
            printer.out.append(function == program.entry() ? "program " : "function ");
            printer.out.append(function.name() + "(" + printer.declared(function.parameters()) + ")");
            printer.block(function.body(), "");
            text.add(printer.out + "\n");
        }
        return text.toString();
    }

    private void block(Block block, String remark) {
        out.append(" {").append(remark);
        depth++;
        for (Op op : block.ops()) {
            newLine();
            List<? extends Operand> results = Parts.of(op).results();
            out.append(results.isEmpty() ? "" : declared(results) + " = ").append(heading(op));
            List<Block> blocks = Parts.blocksOf(op);
            for (int i = 0; i < blocks.size(); i++) {
                out.append(i == 0 ? "" : op instanceof Op.If ? " else" : " do");
                block(blocks.get(i), i == 0 && op instanceof Op.Loop loop ? remark(loop.origins()) : "");
            }
        }
        if (!block.results().isEmpty()) {
            newLine();
            out.append("yield ").append(list(block.results(), this::name));
        }
        depth--;
        newLine();
        out.append('}');
    }

    private String heading(Op op) {
        return switch (op) {
            case Op.Let let -> KernelPrinter.print(let.value(), this::variable);
            case Op.Read read -> name(read.array()) + index(read.index());
            case Op.Check check ->
                "check %s else \"%s\" %s at %s"
                        .formatted(
                                atom(check.condition()),
                                check.fault().format(),
                                index(check.details()),
                                check.fault().origin().position());
            case Op.Require require -> "require " + atom(require.condition());
            case Op.Literal literal -> index(literal.elements());
            case Op.Table _ -> "table";
            case Op.Combine combine -> "combine " + word(combine.combiner()) + " " + index(combine.terms());
            case Op.Generate generate -> "generate " + axes(generate);
            case Op.Reduce reduce ->
                "reduce [%s] from %s over %s"
                        .formatted(list(reduce.combiners(), ArrayPrinter::word), index(reduce.initial()), axes(reduce));
            case Op.Update update -> "update " + name(update.source()) + " over " + axes(update);
            case Op.Put put -> "put " + name(put.source()) + index(put.index()) + " <- " + atom(put.value());
            case Op.Reshape reshape -> "reshape " + name(reshape.source());
            case Op.View view ->
                "view " + name(view.source()) + " from " + index(view.corner()) + " by " + view.steps();
            case Op.Grow grow -> "grow " + name(grow.source());
            case Op.If branch -> "if " + atom(branch.condition());
            case Op.For loop -> "for " + axes(loop) + carried(loop);
            case Op.While loop -> "while" + carried(loop);
            case Op.Call call ->
                "call " + program.functions().get(call.function()).name() + arguments(call.arguments());
            case Op.Effect effect -> "effect " + effect.callee().name() + arguments(effect.arguments());
        };
    }

    private static String remark(List<Origin> origins) {
        return origins.isEmpty()
                ? ""
                : "  // "
                        + list(origins.stream().map(Origin::position).distinct().toList(), position -> position);
    }

    private String carried(Op.Sequential loop) {
        return loop.carried().isEmpty()
                ? ""
                : " with " + declared(loop.carried()) + " from " + list(loop.initial(), this::name);
    }

    private String axes(Op.Loop loop) {
        return list(
                loop.axes(), axis -> atom(axis.index()) + " in " + atom(axis.lower()) + " .. " + atom(axis.upper()));
    }

    private String arguments(List<Operand> operands) {
        return "(" + list(operands, this::name) + ")";
    }

    private String declared(List<? extends Operand> operands) {
        return list(
                operands,
                operand -> name(operand) + ": " + word(operand.element())
                        + (operand instanceof Array ? index(operand.shape()) : ""));
    }

    private String index(List<Expr> atoms) {
        return "[" + list(atoms, this::atom) + "]";
    }

    private String name(Operand operand) {
        return switch (operand) {
            case Scalar scalar -> atom(scalar.atom());
            case Array array -> "a" + arrays.computeIfAbsent(array, _ -> arrays.size());
        };
    }

    private String atom(Expr atom) {
        return KernelPrinter.print(atom, this::variable);
    }

    private int variable(Var variable) {
        return variables.computeIfAbsent(variable, _ -> variables.size());
    }

    private static String word(Enum<?> word) {
        return word.name().toLowerCase(Locale.ROOT);
    }

    private static <T> String list(List<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining(", "));
    }

    private void newLine() {
        out.append('\n').repeat("  ", depth);
    }
}
