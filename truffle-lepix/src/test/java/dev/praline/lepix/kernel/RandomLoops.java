package dev.praline.lepix.kernel;

import java.util.List;
import java.util.SplittableRandom;

/** Writes a LéPiX program of a few parallel loops over arrays of every numeric type, which prints all that they store. */
final class RandomLoops {
    private static final List<String> TYPES = List.of("int8", "int16", "int", "int64", "float", "float64");
    private static final int LOOPS = 3;

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();
    private final int width;
    private final int height;

    /** The type of the array that the present loop writes, which it therefore reads only at its own element. */
    private String written;

    private RandomLoops(long seed) {
        random = new SplittableRandom(seed);
        width = random.nextInt(3, 70);
        height = random.nextInt(1, 6);
    }

    static String program(long seed) {
        return new RandomLoops(seed).program();
    }

    private String program() {
        TYPES.forEach(
                type -> line("fun mix(a : %1$s, b : %1$s) : %1$s { if (a < b) return b - a; return a + b; }", type));
        line("fun main() : int {");
        line("let w = %d; let h = %d; var total = 0;", width, height);
        for (String type : TYPES) {
            line("var of_%1$s : %1$s[[w, h]];", type);
            line(
                    "for (var y = 0 to h) for (var x = 0 to w) of_%1$s[y, x] = ((x * %2$d + y * 31) %% 401 - 200) as %1$s;",
                    type, random.nextInt(1, 99));
        }
        for (int i = 0; i < LOOPS; i++) {
            loop();
        }
        line("}");
        return text.toString();
    }

    private void loop() {
        written = pick(TYPES);
        String rows = "for (var y = 0 to h)";
        String columns = pick(List.of(
                "for (var x = 0 to w)",
                "for (var x = 1 to w - 1)",
                "for (var x = 0 to w by 3)",
                "for (var x = w - 1 to -1 by -1)"));
        boolean byRows = random.nextBoolean();
        line("parallel %s { %s {", byRows ? rows : columns, byRows ? columns : rows);
        line("var v : %s = %s;", written, value(written, 3));
        for (int i = random.nextInt(3); i > 0; i--) {
            switch (random.nextInt(4)) {
                case 0 -> line("if (%s) v = %s; else v -= %s;", condition(2), value(written, 2), value(written, 1));
                case 1 ->
                    line("for (var k = 0 to x %% 4) { if (%s) break; v += %s; }", condition(1), value(written, 2));
                case 2 -> line("if (%s) continue;", condition(1));
                default -> line("atomic { total += v as int; }");
            }
        }
        line("of_%s[y, x] %s v; } }", written, pick(List.of("=", "+=", "*=")));
        line("lib.print_n(of_%s); lib.print_n(total);", written);
    }

    private String condition(int depth) {
        String type = pick(TYPES);
        String comparison = "(%s %s %s)"
                .formatted(value(type, depth), pick(List.of("<", "<=", ">", ">=", "==", "!=")), value(type, depth - 1));
        return depth > 1 && random.nextBoolean()
                ? comparison + pick(List.of(" && ", " || ")) + condition(depth - 1)
                : comparison;
    }

    private String value(String type, int depth) {
        if (depth <= 0) {
            return leaf(type);
        }
        String left = value(type, depth - 1);
        String right = value(type, depth - 1);
        boolean isReal = type.startsWith("float");
        return switch (random.nextInt(8)) {
            case 0 -> "(%s as %s)".formatted(value(pick(TYPES), depth - 1), type);
            case 1 -> "(lib.%s(%s, %s) as %s)".formatted(pick(List.of("min", "max")), left, right, type);
            case 2 -> "mix(%s, %s)".formatted(left, right);
            case 3 ->
                isReal
                        ? "lib.sqrt(lib.abs(%s))".formatted(left)
                        : "(%s %s %s)".formatted(left, pick(List.of("&", "|", "^", "<<", ">>")), right);
            // Now and then a divisor can be zero.
            case 4 ->
                isReal || random.nextInt(20) == 0
                        ? "(%s / %s)".formatted(left, right)
                        : "(%s %s (%s | 1))".formatted(left, pick(List.of("/", "%")), right);
            default -> "(%s %s %s)".formatted(left, pick(List.of("+", "-", "*")), right);
        };
    }

    private String leaf(String type) {
        if (random.nextInt(3) == 0) {
            return "((%s) as %s)".formatted(pick(List.of("x", "y", "w", "-1", "7", "2147483647")), type);
        }
        // Now and then an index leaves its array.
        String column =
                random.nextInt(50) == 0 ? "x + 1" : pick(List.of("x", "(x + 1) % w", "w - 1 - x", "lib.max(x - 1, 0)"));
        return type.equals(written)
                ? "of_%s[y, x]".formatted(type)
                : "of_%s[%s, %s]".formatted(type, pick(List.of("y", "0", "h - 1 - y")), column);
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void line(String format, Object... arguments) {
        text.append(format.formatted(arguments)).append('\n');
    }
}
