package dev.praline.test.sac.random;

import java.util.List;
import java.util.Random;

/** The element type and the shape that the arrays {@code a}, {@code b} and {@code c} of a program share. */
record Grid(Element element, List<Integer> shape) {
    private static final List<List<Integer>> SHAPES = List.of(
            List.of(7),
            List.of(67),
            List.of(700),
            List.of(3, 4),
            List.of(1, 47),
            List.of(9, 9),
            List.of(17, 40),
            List.of(40, 3),
            List.of(150, 130),
            List.of(2, 3, 11),
            List.of(12, 2, 5),
            List.of(10, 9, 19));

    /** A SaC type, with the function that converts to it. */
    enum Element {
        INT("int", "toi"),
        DOUBLE("double", "tod"),
        FLOAT("float", "tof");

        final String type;
        final String conversion;

        Element(String type, String conversion) {
            this.type = type;
            this.conversion = conversion;
        }
    }

    static Grid of(Random random) {
        return new Grid(
                Element.values()[random.nextInt(Element.values().length)], SHAPES.get(random.nextInt(SHAPES.size())));
    }

    int rank() {
        return shape.size();
    }

    int cells() {
        return shape.stream().reduce(1, (left, right) -> left * right);
    }

    /** The names of a cell's indices. */
    List<String> indices() {
        return List.of("i", "j", "k").subList(0, rank());
    }

    /** The names of the variables that hold the shape. */
    List<String> extents() {
        return List.of("n", "m", "l").subList(0, rank());
    }
}
