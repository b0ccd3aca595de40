package dev.praline.test.sac.random;

import java.util.List;
import java.util.Random;

/**
 * Statements with two errors, where fusing, hoisting or threads would meet the second one first.
 *
 * @param firstMessage a part of the message of the error that has to be reported
 */
record TwoErrors(String form, String firstMessage) {
    private enum Fault {
        DIVISION("$to(7 / (%s ? 0 : 1))", "by zero"),
        SELECTION("a[%s ? $shape : $zeros]", "out of bounds");

        final String cell;
        final String message;

        Fault(String cell, String message) {
            this.cell = cell;
            this.message = message;
        }

        String when(String condition) {
            return cell.formatted(condition);
        }
    }

    /** The first cell of the form fails under the first condition, and does so before the second does. */
    private record Race(String form, String first, String second) {}

    private static final String FIRST_CELL = "all($iv == $zeros)";
    private static final String LAST_CELL = "all($iv == $shape - 1)";

    private static final List<Race> RACES = List.of(
            new Race(
                    "x = { $iv -> %s | $iv < $shape }; b = { $iv -> x[$iv] + %s | $iv < $shape };",
                    LAST_CELL, FIRST_CELL),
            new Race(
                    "x = { $iv -> %s | $iv < $shape }; b = { $iv -> x[$zeros] + %s | $iv < $shape };",
                    LAST_CELL, FIRST_CELL),
            new Race("x = { $iv -> %s | $iv < $shape }; b = x + %s;", LAST_CELL, "s >= 0"),
            new Race("b = { $iv -> %2$s + %1$s | $iv < $shape };", FIRST_CELL, LAST_CELL),
            new Race("b = { $iv -> %s + sum({ [r] -> %s | [r] < [50] }) | $iv < $shape };", FIRST_CELL, "r == 40"),
            new Race(
                    "for (t = 0; t < 12; t++) { c = { $iv -> c[$iv] + %2$s | $iv < $shape };"
                            + " b = { $iv -> b[$iv] + %1$s | $iv < $shape }; }",
                    "t == 7 && " + LAST_CELL, "t == 8"));

    static TwoErrors of(Random random) {
        Race race = RACES.get(random.nextInt(RACES.size()));
        Fault first = random.nextBoolean() ? Fault.DIVISION : Fault.SELECTION;
        Fault second = first == Fault.DIVISION ? Fault.SELECTION : Fault.DIVISION;
        return new TwoErrors(race.form.formatted(first.when(race.first), second.when(race.second)), first.message);
    }
}
