package dev.praline.test.sac.random;

import java.util.List;
import java.util.stream.Stream;

/** The forms of expressions. An array has the grid's shape, and a cell may use the grid's indices. */
final class Expressions {
    static final List<String> RANGES = List.of(
            "$zeros <= $iv < $shape",
            "$ones <= $iv < $shape - 1",
            "$zeros < $iv <= $shape / 2",
            "$zeros <= $iv < $shape step $steps",
            "$ones <= $iv < $shape step $steps width min($steps - 1, 2)",
            "$zeros <= $iv < min($shape, $steps)",
            "min($ones * (s % 3), $shape - 1) <= $iv < min($ones * (s % 3) + 1, $shape)");

    static final List<String> PLAIN_CELLS = List.of("$to(i)", "$to($lastIndex)", "$number", "$var[$iv]");

    static final List<String> FAILING_CELLS = List.of("$var[$right]", "$to(7 / (i - 2))");

    static final List<String> CELLS = List.of(
            "($cell + $cell)",
            "($cell * $number / $to(2))",
            "($cell < $cell ? $cell : $cell)",
            "$var[mod($iv + $offsets, $shape)]",
            "($lastIndex > 0 ? $var[$left] : $cell)",
            "sum(small($var[$row]))",
            "$to(collatz(toi($cell)))",
            "[$to(4), $cell, $to(s), $to(1), $to(9)][abs(toi($cell) % 5)]",
            "$to(toi(with { ([0] <= [r] <= [$lastIndex]) : $var[$along] == $to(3); } : foldfix(|, false, true)))",
            "sum({ ov -> small($var[min($iv + ov, $shape - 1)]) | ov < $ones * 2 })");

    private static final List<String> ARRAYS = List.of(
            "$var",
            "($array + $array)",
            "($array * $number - $array)",
            "twice($array)",
            "poke($array, $number)",
            "where($array > $array, $array, $number)",
            "(s > 40 ? $array : $array)",
            "rotate($offsets, $array)",
            "shift($offsets, $array)",
            "reverse($lastAxis, $array)",
            "reshape($shape, transpose($array))",
            "take(-$shape, drop($offsets, $array))",
            "tile($shape, $ones, $array ++ $array)",
            "mirror($array)",
            "relax($array, 3)",
            "{ $iv -> $cell | $iv < $shape }",
            "with { ($range) : $cell; ($range) : $cell; } : genarray($shape, $number)",
            "with { ($range) : $cell; } : modarray($array)",
            "with { ([0] <= [i] < [n] step [2]) : twice($var[i]); } : genarray([n], $var[0])",
            "genarray([n], with { ([0] <= [r] < [n]) : small($var[r]); } : fold(+, small($var[0])))",
            // Folds that do not depend on some index of the comprehension around them.
            "{ [i] -> $same[i] - maxval($same[0]) }",
            "{ $iv -> $same[$iv] - sum(small(take([2], $same))) | $iv < $shape }",
            "{ $iv -> $cell + with { ([0] <= [r] < [n]) : small($var[[r] ++ drop([1], $iv)]); } : fold(+, $to(0))"
                    + " | $iv < $shape }");

    private static final List<String> VECTORS = List.of(
            "scan($array)", "keep($array)", "blend($array)", "{ [i] -> $same[i] / ($to(1) + abs(sum(small($same)))) }");

    private static final List<String> MATRICES = List.of(
            "{ [i] -> $same[i] - maxval($same[i]) }",
            "{ [., j] -> $var[., j] + $to(j) }",
            "{ [i] -> scan($var[i]) }",
            "{ [i] -> keep($var[i]) }",
            "{ [i] -> blend($var[i]) }");

    private static final List<String> CUBES = List.of(
            "{ [i, j] -> scan($var[i, j]) }",
            "{ [i, ., k] -> $var[i, ., k] + $to(k) }",
            "{ [i, j, k] -> $same[i, j, k] - sum(small($same[i, ., k])) }");

    private Expressions() {}

    static List<String> arrays(Grid grid) {
        List<String> ofThisRank = List.of(VECTORS, MATRICES, CUBES).get(grid.rank() - 1);
        return Stream.concat(ARRAYS.stream(), ofThisRank.stream()).toList();
    }
}
