package dev.praline.test.sac.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A program that mixes array expressions, with-loops, sequential loops, updates and aliases at random. Its sums are
 * exact, so every tier has to print the same checksums.
 *
 * @param cells how many elements each of its main arrays has
 */
public record RandomProgram(String text, int cells) {
    private static final int STATEMENTS = 6;

    /** A program with two errors, and a part of the message of the one that comes first. */
    public record Failing(RandomProgram program, String firstMessage) {}

    /** A few of these go out of bounds or divide by zero. */
    public static RandomProgram of(long seed) {
        Random random = new Random(seed);
        Grid grid = Grid.of(random);
        Templates templates = new Templates(random, grid, Templates.Slips.RARE);
        List<String> statements = new ArrayList<>();
        while (statements.size() < STATEMENTS) {
            statements.add(templates.oneOf(random.nextBoolean() ? Statements.COMPOUND : Statements.simple(grid)));
        }
        return assemble(grid, templates, statements);
    }

    public static Failing withTwoErrors(long seed) {
        Random random = new Random(seed);
        Grid grid = Grid.of(random);
        Templates templates = new Templates(random, grid, Templates.Slips.NONE);
        TwoErrors errors = TwoErrors.of(random);
        List<String> statements = List.of(templates.oneOf(Statements.simple(grid)), templates.fill(errors.form()));
        return new Failing(assemble(grid, templates, statements), errors.firstMessage());
    }

    private static RandomProgram assemble(Grid grid, Templates templates, List<String> statements) {
        StringBuilder text = new StringBuilder(Prelude.of(grid)).append("int main() {\n");
        for (int axis = 0; axis < grid.rank(); axis++) {
            text.append(
                    "%s = %d; ".formatted(grid.extents().get(axis), grid.shape().get(axis)));
        }
        text.append("""
                s = 2;
                a = { $iv -> $to(i * 7 - sum($iv) * 2) / $to(2) | $iv < $shape };
                b = $to(reshape($shape, iota(prod($shape))));
                c = a;
                %s
                printf("%%d %%d %%d %%d\\n", check(a), check(b), check(c), s);
                return 0;
                }
                """.formatted(String.join("\n", statements)));
        return new RandomProgram(templates.fill(text.toString()), grid.cells());
    }
}
