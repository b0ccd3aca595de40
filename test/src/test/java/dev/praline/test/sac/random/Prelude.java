package dev.praline.test.sac.random;

/** The functions that every random program has. */
final class Prelude {
    /**
     * Every term of a floating-point sum goes through {@code small}, which gives a multiple of 1/4 below 16. Even a
     * float adds up the largest grid of these without rounding, so the grouping of a sum does not show.
     */
    private static final String SMALL_REAL = "$type small($type x) { return $to(toi(x * $to(4)) % 61) / $to(4); }\n";

    private static final String SMALL_INT = "int small(int x) { return x % 1009; }\n";

    private static final String FUNCTIONS = """
            struct Pair { $type left; $type[2] right; };
            $type[+] small($type[+] x) { return { iv -> small(x[iv]) }; }
            int check($type$dots x) { return sum({ $iv -> toi(x[$iv] * $to(16)) * (1 + (i * 7 + sum($iv) * 3) % 11) }); }
            $type[d:shp] twice($type[d:shp] x) { return x + x; }
            $type$dots poke($type$dots x, $type value) { x[$zeros] = value; return x; }
            $type$dots, $type$dots swap($type$dots x, $type$dots y) { return (y, x); }
            $type$dots mirror($type$dots x) { h = shape(x)[0] / 2; return h < 3 ? x : mirror(drop([h], x)) ++ take([h], x); }
            $type$dots relax($type$dots x, int t) { return t == 0 ? x : relax(small(x + rotate($ones, x)), t - 1); }
            $type[k] scan($type[k] v) { for (i = 1; i < k; i++) v[i] = v[i] + v[i - 1]; return v; }
            $type[k] keep($type[k] v) { w = v; for (i = 1; i < k; i++) { old = w; if (toi(v[i]) % 2 == 0) w[i] = $to(1); w[0] += old[i]; } return w; }
            $type[k] blend($type[k] v) { w = v; for (t = 0; t < 9; t++) { u = w; w = v; v = u + rotate([1], w); } return v; }
            int collatz(int x) { x = abs(x % 50) + 1; for (k = 0; x != 1; k++) x = x % 2 == 0 ? x / 2 : 3 * x + 1; return k; }
            int odd(int p, int q) { return p * 3 + q; }
            int[2] both(int[2] p, int[2] q) { return [max(p[0], q[0]), p[1] + q[1]]; }
            """;

    private Prelude() {}

    static String of(Grid grid) {
        return "use Array: all;\nuse StdIO: all;\n" + (grid.element() == Grid.Element.INT ? SMALL_INT : SMALL_REAL)
                + FUNCTIONS;
    }
}
