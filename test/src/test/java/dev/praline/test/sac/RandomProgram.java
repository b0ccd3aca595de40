package dev.praline.test.sac;

import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes a program that mixes array expressions, with-loops, updates and aliases at random. Its arrays hold ints, so
 * every tier has to print the same checksums. A few programs go out of bounds or divide by zero.
 */
public final class RandomProgram {
    private static final String PRELUDE = """
            use Array: all;
            use StdIO: all;
            struct Pair { int left; int[2] right; };
            int check(int[.,.] x) { return sum({ [i, j] -> x[i, j] * (1 + (i * 7 + j * 3) % 11) }); }
            int[d:shp] twice(int[d:shp] x) { return x + x; }
            int[.,.] poke(int[.,.] x, int k) { x[0, 0] = k; return x; }
            int[.,.], int[.,.] swap(int[.,.] x, int[.,.] y) { return (y, x); }
            int[k] scan(int[k] v) { for (i = 1; i < k; i++) v[i] = v[i] + v[i - 1]; return v; }
            int[k] keep(int[k] v) { w = v; for (i = 1; i < k; i++) { old = w; if (v[i] % 2 == 0) w[i] = 1; w[0] += old[i]; } return w; }
            int[k] blend(int[k] v) { w = v; for (t = 0; t < 9; t++) { u = w; w = v; v = u + rotate([1], w); } return v; }
            int collatz(int x) { x = abs(x) % 50 + 1; for (k = 0; x != 1; k++) x = x % 2 == 0 ? x / 2 : 3 * x + 1; return k; }
            int odd(int p, int q) { return p * 3 + q; }
            int[2] both(int[2] p, int[2] q) { return [max(p[0], q[0]), p[1] + q[1]]; }
            """;
    private static final int[][] SHAPES = {{3, 4}, {1, 7}, {9, 9}, {17, 40}, {40, 3}, {150, 130}};

    private final Random random;

    private RandomProgram(long seed) {
        random = new Random(seed);
    }

    public static String of(long seed) {
        return new RandomProgram(seed).program();
    }

    private String program() {
        int[] shape = SHAPES[random.nextInt(SHAPES.length)];
        StringBuilder text = new StringBuilder(PRELUDE);
        text.append("int main() {\nn = %d; m = %d; s = 2;\n".formatted(shape[0], shape[1]));
        text.append("a = { [i, j] -> i * 5 - j | [i, j] < [n, m] };\nb = reshape([n, m], iota(n * m));\nc = a;\n");
        for (int i = 0; i < 6; i++) {
            text.append(statement(2)).append('\n');
        }
        return text.append("printf(\"%d %d %d %d\\n\", check(a), check(b), check(c), s);\nreturn 0;\n}\n")
                .toString();
    }

    /** One of the forms, with each {@code $LETTER} in it filled at random. */
    private String fill(int depth, String... forms) {
        String form = forms[random.nextInt(forms.length)];
        String same = variable();
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < form.length(); at++) {
            Supplier<String> part = form.charAt(at) != '$'
                    ? null
                    : switch (form.charAt(++at)) {
                        case 'A' -> () -> array(depth - 1);
                        case 'C' -> () -> cell(depth - 1);
                        case 'S' -> () -> statement(depth - 1);
                        case 'R' -> this::range;
                        case 'V' -> this::variable;
                        case 'X' -> () -> same;
                        case 'L' -> () -> "k" + depth;
                        default -> () -> fill(0, "0", "1", "2", "-1", "-3", "s % 4");
                    };
            text.append(part == null ? String.valueOf(form.charAt(at)) : part.get());
        }
        return text.toString();
    }

    private String variable() {
        return String.valueOf("abc".charAt(random.nextInt(3)));
    }

    private String statement(int depth) {
        if (depth > 0 && random.nextInt(4) == 0) {
            return fill(
                    depth,
                    "for ($L = 0; $L < 3; $L++) { $S $S }",
                    "$L = 0; do { $S $L++; } while ($L < 2);",
                    "if (s % 2 == 0) { $S } else { $S $S }",
                    "if (sum($V) > 0) { $S }");
        }
        return fill(
                3,
                "$V = $A;",
                "$V = $A; $V = $A;",
                "$V = $V;",
                "$V[n - 1, 0] = s;",
                "$V[0] = $A[n - 1];",
                "a, b = swap($V, $A);",
                "s = abs(sum($A) % 100);",
                "s = abs(with { ($R) : $C; ($R) : $C; } : fold(odd, 1) % 100);",
                "s = abs(sum(with { ($R) : [$C, i]; } : fold(both, [0, 0])) % 100);",
                "$X = with { ($R) : $C; } : modarray($X);",
                "$X = with { ([n - 1] <= [i] < [n]) : $X[0] + i; } : modarray($X);",
                "a, b = { [i, j] -> ($C, $C) | [i, j] < [n, m] };",
                "p = { [i, j] -> Pair{$C, [j, $C]} | [i, j] < [n, m] }; q = p; p[0, 0].right[1] = s; p.left += $V;"
                        + " a = p.left + q.right[..., 1]; b = p.right[., ., 1];",
                "printf(\"%d\\n\", check($A));");
    }

    private String range() {
        return fill(
                0,
                "[0, 0] <= [i, j] < [n, m]",
                "[1, 1] <= [i, j] < [n - 1, m - 1]",
                "[0, 0] < [i, j] <= [n - 1, m / 2]",
                "[0, 1] <= [i, j] < [n, m] step [2, 3] width [1, 2]",
                "[0, 0] <= [i, j] < [1, m]",
                "[0, s % 3] <= [i, j] < [n, s % 3 + 1]");
    }

    private String array(int depth) {
        return depth <= 0
                ? variable()
                : fill(
                        depth,
                        "$V",
                        "($A + $A)",
                        "($A * $K - $A)",
                        "twice($A)",
                        "poke($A, $K)",
                        "where($A > $A, $A, $K)",
                        "(s > 40 ? $A : $A)",
                        "rotate([$K, $K], $A)",
                        "shift([$K, $K], $A)",
                        "reverse(1, $A)",
                        "reshape([n, m], transpose($A))",
                        "take([n, -m], drop([$K, $K], $A))",
                        "tile([n, m], [1, $K], $A ++ $A)",
                        "{ [i, j] -> $C | [i, j] < [n, m] }",
                        "{ [i] -> $X[i] - maxval($X[i]) }",
                        "{ [., j] -> $V[., j] + j }",
                        "{ [i] -> scan($V[i]) }",
                        "{ [i] -> keep($V[i]) }",
                        "{ [i] -> blend($V[i]) }",
                        "with { ([0] <= [i] < [n] step [2]) : $V[i] * 2; } : genarray([n], iota(m))",
                        "with { ($R) : $C; ($R) : $C; } : genarray([n, m], $K)",
                        "with { ($R) : $C; } : modarray($A)",
                        "genarray([n], with { ([0] <= [r] < [n]) : $V[r]; } : fold(+, $V[0]))");
    }

    private String cell(int depth) {
        if (random.nextInt(150) == 0) {
            return fill(0, "$V[i, j + 1]", "(7 / (i - 2))");
        }
        return depth <= 0
                ? fill(0, "i", "j", "$K", "$V[i, j]")
                : fill(
                        depth,
                        "($C + $C)",
                        "($C < $C ? $C : $C)",
                        "$V[mod([i + $K, j - 1], [n, m])]",
                        "(j > 0 ? $V[i, j - 1] : $C)",
                        "sum($V[i])",
                        "collatz($C)",
                        "[4, $C, s, 1, 9][abs($C % 5)]",
                        "toi(with { ([0] <= [r] <= [j]) : $V[i, r] == 3; } : foldfix(|, false, true))",
                        "sum({ ov -> $V[min([i, j] + ov, [n, m] - 1)] | ov < [2, 3] })");
    }
}
