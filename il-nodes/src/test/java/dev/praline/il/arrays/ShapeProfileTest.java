package dev.praline.il.arrays;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class ShapeProfileTest {
    private final ShapeProfile profile = new ShapeProfile();

    @Test
    void aSmallShapeThatStaysTheSameBecomesOneConstant() {
        profile.profile(new int[] {2, 3});
        assertSame(profile.profile(new int[] {2, 3}), profile.profile(new int[] {2, 3}));
    }

    @Test
    void aLargeShapeDoesNot() {
        int[] large = {Shapes.MOST_UNROLLED + 1};
        profile.profile(large.clone());
        assertSame(large, profile.profile(large));
    }

    @Test
    void everyShapeComesBackAsItWas() {
        for (int[] shape : new int[][] {{2, 3}, {2, 3}, {3, 2}, {2, 3}, {6}, {}, {2, 3}}) {
            assertArrayEquals(shape, profile.profile(shape.clone()));
        }
    }
}
