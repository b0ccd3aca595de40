package dev.praline.test.sac.random;

import java.util.List;
import java.util.stream.Stream;

/** The forms of statements. Each leaves the shapes of {@code a}, {@code b} and {@code c} alone, and {@code s} below 100. */
final class Statements {
    /** Branches and sequential loops. They do not nest, so they can share their counter. */
    static final List<String> COMPOUND = List.of(
            "for (t = 0; t < 3; t++) { $statement $statement }",
            "t = 0; do { $statement t++; } while (t < 2);",
            "if (s % 2 == 0) { $statement } else { $statement $statement }",
            "if (sum(small($var)) > $to(0)) { $statement }",
            // Time loops.
            "for (t = 0; t < $turns; t++) { b = small(a + rotate($offsets, a) - c); a, b = swap(a, b); }",
            "for (t = 0; t < $turns; t++) { old = a; a = small(b - shift($offsets, a)); b = c; c = old; }",
            "for (t = 0; t < $turns; t++) { $same = with { ($range) : small($cell + $to(t)); } : modarray($same); }",
            "for (t = 0; t < $turns; t++) { $same = small($same + $array); if (t % 5 == 1) printf(\"%d\\n\", check($same)); }",
            "t = 0; while (t < $turns && check($same) % 7 != 0) { $same = small($same + reverse($var)); t++; } s = t;",
            // Updates of a few elements.
            "for (t = 0; t < 9 * $turns; t++) { $same[mod($steps * t, $shape)] = small($same[mod($ones * t, $shape)] + $number); }",
            "for (t = 0; t < $turns; t++) { row = $same[t % n]; $same[t % n] = $same[(t * t + s) % n]; $same[(t * t + s) % n] = row; }",
            "for (t = 1; t < min(n, 40); t++) { $same = with { ([t] <= [i] <= [t]) : small($same[i - 1] + $same[i]); } : modarray($same); }",
            "for (t = 0; t < $turns; t++) { from = mod($steps * t, $shape); $same = with { (from <= $iv < min(from + 2, $shape)) :"
                    + " small($same[max($iv - 1, 0)] + $cell); } : modarray($same); }",
            // Loops that carry an array whose shape changes.
            "rest = $array; for (t = 0; t < $turns && shape(rest)[0] > 0; t++) { s = abs(s + check(take([1], rest))) % 100;"
                    + " rest = reverse(drop([1], rest)); } $var = take($shape, rest);",
            "grown = take([0], $var); for (t = 0; t < $turns; t++) { grown = grown ++ [$var[t % n] + $to(t)]; }"
                    + " s = abs(check(grown)) % 100; $var = take($shape, grown);",
            "queue = $var; for (t = 0; t < $turns; t++) { queue = drop([1], queue) ++ small(take([1 + t % 2], queue) + $number); }"
                    + " $var = take(-$shape, queue);",
            "part = $array; while (shape(part)[0] > 1) { half = shape(part)[0] / 2;"
                    + " part = take([half], part) - take([-half], part); } $var[0] = part[0];");

    private static final List<String> SIMPLE = List.of(
            "$var = $array;",
            "$var = $array; $var = $array;",
            "$var = $var;",
            "$var[$shape - 1] = $to(s);",
            "$var[0] = $array[n - 1];",
            "a, b = swap($var, $array);",
            "s = abs(toi(sum(small($array))) % 100);",
            "s = abs(with { ($range) : toi($cell); ($range) : toi($cell); } : fold(odd, 1) % 100);",
            "s = abs(sum(with { ($range) : [toi($cell), i]; } : fold(both, [0, 0])) % 100);",
            "$same = with { ($range) : $cell; } : modarray($same);",
            "$same = with { ([n - 1] <= [i] < [n]) : $same[0] + $to(i); } : modarray($same);",
            "a, b = { $iv -> ($cell, $cell) | $iv < $shape };",
            "printf(\"%d\\n\", check($array));");

    private static final String STRUCTS =
            "p = { [i, j] -> Pair{$cell, [$to(j), $cell]} | [i, j] < [n, m] }; q = p; p[0, 0].right[1] = $to(s);"
                    + " p.left += $var; a = p.left + q.right[..., 1]; b = p.right[., ., 1];";

    private Statements() {}

    static List<String> simple(Grid grid) {
        return grid.rank() == 2
                ? Stream.concat(SIMPLE.stream(), Stream.of(STRUCTS)).toList()
                : SIMPLE;
    }
}
