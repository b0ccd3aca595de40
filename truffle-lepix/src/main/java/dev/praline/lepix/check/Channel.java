package dev.praline.lepix.check;

import dev.praline.kernels.ir.BinaryOp;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type.Basic;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The members of a pixel, as arithmetic on its packed form. */
enum Channel {
    R(0x0001_0000),
    G(0x0000_0100),
    B(0x0000_0001),
    A(0x0100_0000),
    GRAY(0x0001_0101);

    private static final int BRIGHTEST = 255;

    /** The pixel in which this channel is 1. */
    private final int unit;

    Channel(int unit) {
        this.unit = unit;
    }

    static Optional<Channel> named(String name) {
        return Arrays.stream(values())
                .filter(channel -> channel.name().toLowerCase(Locale.ROOT).equals(name))
                .findFirst();
    }

    static Term pixel(Term red, Term green, Term blue, Term alpha) {
        Term colour =
                Terms.binary(BinaryOp.OR, Terms.binary(BinaryOp.OR, R.placed(red), G.placed(green)), B.placed(blue));
        return Terms.convert(Basic.PIXEL, Terms.binary(BinaryOp.OR, colour, A.placed(alpha)));
    }

    Term read(Term pixel) {
        if (this == GRAY) {
            return Terms.let(pixel, held -> {
                Term sum = Terms.binary(
                        BinaryOp.ADD,
                        Terms.binary(BinaryOp.ADD, R.weighted(held, 299), G.weighted(held, 587)),
                        B.weighted(held, 114));
                return Terms.binary(
                        BinaryOp.DIV, Terms.binary(BinaryOp.ADD, sum, Terms.integer(500)), Terms.integer(1000));
            });
        }
        Term shifted = Terms.binary(BinaryOp.SHIFT_RIGHT, Terms.convert(Basic.INT, pixel), shift());
        return Terms.binary(BinaryOp.AND, shifted, Terms.integer(BRIGHTEST));
    }

    /** The pixel with this channel replaced. */
    Term written(Term pixel, Term value) {
        Term others = Terms.binary(BinaryOp.AND, Terms.convert(Basic.INT, pixel), Terms.integer(~(unit * BRIGHTEST)));
        return Terms.convert(Basic.PIXEL, Terms.binary(BinaryOp.OR, placed(value), others));
    }

    private Term weighted(Term pixel, int weight) {
        return Terms.binary(BinaryOp.MUL, read(pixel), Terms.integer(weight));
    }

    private Term placed(Term value) {
        Term level = Terms.binary(
                BinaryOp.MIN, Terms.binary(BinaryOp.MAX, value, Terms.integer(0)), Terms.integer(BRIGHTEST));
        return this == GRAY
                ? Terms.binary(BinaryOp.MUL, level, Terms.integer(unit))
                : Terms.binary(BinaryOp.SHIFT_LEFT, level, shift());
    }

    private Term shift() {
        return Terms.integer(Integer.numberOfTrailingZeros(unit));
    }
}
