package dev.praline.test.sac.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Fills the holes of SaC text, such as {@code $array}, at random. What fills a hole may have holes itself. */
final class Templates {
    private static final Pattern HOLE = Pattern.compile("\\$([a-zA-Z]+)");
    private static final int EXPRESSION_DEPTH = 3;
    private static final int CELLS_PER_SLIP = 150;

    /** Whether a cell now and then goes out of bounds or divides by zero. */
    enum Slips {
        RARE,
        NONE
    }

    private final Random random;
    private final Grid grid;
    private final Slips slips;

    Templates(Random random, Grid grid, Slips slips) {
        this.random = random;
        this.grid = grid;
        this.slips = slips;
    }

    String oneOf(List<String> forms) {
        return fill(pick(forms));
    }

    String fill(String form) {
        return fill(form, EXPRESSION_DEPTH);
    }

    private String fill(String form, int depth) {
        String same = variable();
        return HOLE.matcher(form)
                .replaceAll(hole ->
                        Matcher.quoteReplacement(hole.group(1).equals("same") ? same : hole(hole.group(1), depth)));
    }

    private String hole(String name, int depth) {
        return switch (name) {
            case "array" -> depth <= 1 ? variable() : fill(pick(Expressions.arrays(grid)), depth - 1);
            case "cell" -> fill(pick(cells(depth)), depth - 1);
            case "statement" -> oneOf(Statements.simple(grid));
            case "range" -> oneOf(Expressions.RANGES);
            case "var" -> variable();
            case "offset" -> pick(List.of("0", "1", "2", "-1", "-3", "s % 4"));
            case "offsets" -> fill(Collections.nCopies(grid.rank(), "$offset").toString());
            case "steps" ->
                IntStream.range(0, grid.rank())
                        .mapToObj(_ -> 2 + random.nextInt(4))
                        .toList()
                        .toString();
            case "turns" -> pick(List.of("2", "5", "12", "37"));
            case "number" -> fill("$to($offset)");
            case "type" -> grid.element().type;
            case "to" -> grid.element().conversion;
            case "iv" -> grid.indices().toString();
            case "shape" -> grid.extents().toString();
            case "zeros" -> Collections.nCopies(grid.rank(), 0).toString();
            case "ones" -> Collections.nCopies(grid.rank(), 1).toString();
            case "dots" -> Collections.nCopies(grid.rank(), ".").toString();
            case "lastIndex" -> grid.indices().getLast();
            case "lastExtent" -> grid.extents().getLast();
            case "lastAxis" -> Integer.toString(grid.rank() - 1);
            case "row" -> withLastIndex("").replace(", ]", "]");
            case "left" -> withLastIndex(grid.indices().getLast() + " - 1");
            case "right" -> withLastIndex(grid.indices().getLast() + " + 1");
            case "along" -> withLastIndex("r");
            default -> throw new IllegalArgumentException("there is no hole named " + name);
        };
    }

    private List<String> cells(int depth) {
        if (slips == Slips.RARE && random.nextInt(CELLS_PER_SLIP) == 0) {
            return Expressions.FAILING_CELLS;
        }
        return depth <= 1 ? Expressions.PLAIN_CELLS : Expressions.CELLS;
    }

    private String withLastIndex(String last) {
        List<String> indices = new ArrayList<>(grid.indices());
        indices.set(grid.rank() - 1, last);
        return indices.toString();
    }

    private String variable() {
        return pick(List.of("a", "b", "c"));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
