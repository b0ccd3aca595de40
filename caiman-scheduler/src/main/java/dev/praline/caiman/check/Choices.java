package dev.praline.caiman.check;

import java.util.ArrayList;
import java.util.List;

/** Counts through the ways to fill the holes of one command, which is checked once for each. */
final class Choices {
    private final List<Integer> taken = new ArrayList<>();
    private final List<Integer> available = new ArrayList<>();
    private int position;

    /** One of the candidates for a hole. */
    <T> T among(List<T> candidates, String what) {
        if (candidates.isEmpty()) {
            throw new Rejection("there is no " + what + " to put in a hole");
        }
        if (position == taken.size()) {
            taken.add(0);
            available.add(candidates.size());
        }
        return candidates.get(taken.get(position++));
    }

    /** Moves to the next way, if there is one. */
    boolean advance() {
        position = 0;
        while (!taken.isEmpty() && taken.getLast() + 1 == available.getLast()) {
            taken.removeLast();
            available.removeLast();
        }
        if (taken.isEmpty()) {
            return false;
        }
        taken.add(taken.removeLast() + 1);
        return true;
    }
}
