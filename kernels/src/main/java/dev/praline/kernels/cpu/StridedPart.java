package dev.praline.kernels.cpu;

import java.util.ArrayList;
import java.util.List;

/**
 * One of the whole vectors that cover a load with a small stride. No part reaches beyond the elements of the lanes.
 *
 * @param start where the part starts, from the element of lane zero
 * @param positions for each lane, where in the part its element is
 * @param servedLanes a bit for each lane whose element is in the part
 */
record StridedPart(int start, List<Integer> positions, long servedLanes) {
    static List<StridedPart> covering(int lanes, int stride) {
        List<StridedPart> parts = new ArrayList<>();
        for (int part = 0; part < Math.abs(stride); part++) {
            int start = stride < 0 ? 1 - lanes : Math.min(part * lanes, (stride - 1) * (lanes - 1));
            List<Integer> positions = new ArrayList<>();
            long served = 0;
            for (int lane = 0; lane < lanes; lane++) {
                int position = lane * stride - start;
                positions.add(Math.floorMod(position, lanes));
                served |= position >= 0 && position < lanes ? 1L << lane : 0;
            }
            parts.add(new StridedPart(start, positions, served));
        }
        return parts;
    }
}
