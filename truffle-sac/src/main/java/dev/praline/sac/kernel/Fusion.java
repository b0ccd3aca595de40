package dev.praline.sac.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Decides which arrays are stored. All others are computed where their elements are used. */
final class Fusion {
    /** What a store and a load of an element cost together, in operations. */
    private static final double TRAFFIC = 6;

    private static final double REPEATED = 1.25;

    private final List<Producer> producers = new ArrayList<>();
    private final Deque<Producer> computing = new ArrayDeque<>();

    /** Has an array stored from the next evaluation on. */
    static void store(Producer producer) {
        producer.site.isStored = true;
        throw new Unstageable.Restart();
    }

    void add(Producer producer) {
        producers.add(producer);
    }

    void begin(Producer producer) {
        computing.addLast(producer);
    }

    /** @param cost the operations for one cell, of which a stored array would need one */
    void end(Producer producer, double cost) {
        if ((producer.repeats - 1) * (cost - 1) > TRAFFIC) {
            // Storing the last of a chain of repeated arrays spares the repeats of them all.
            for (Producer consumer : computing) {
                if (consumer.repeats >= REPEATED || consumer == producer) {
                    store(consumer);
                }
            }
        }
        computing.remove(producer);
    }

    /** Stores the arrays in which an error could go unnoticed because nobody asks for that cell. */
    void keepErrors() {
        for (Producer producer : producers.reversed()) {
            if (!producer.isCovered && producer.mayFail()) {
                store(producer);
            }
        }
    }
}
