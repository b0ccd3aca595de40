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
        producer.owner = computing.peekLast();
        producers.add(producer);
    }

    void begin(Producer producer) {
        computing.addLast(producer);
    }

    void end(Producer producer, double work) {
        computing.remove(producer);
        // The cells of an array inside a cell are computed later, but are part of that cell's work.
        List<Producer> affected = new ArrayList<>();
        for (Producer outer = producer; outer != null && !computing.contains(outer); outer = outer.owner) {
            outer.work += work;
            affected.addFirst(outer);
        }
        for (Producer wasteful : affected) {
            double cost = wasteful.work / wasteful.repeats / wasteful.elements();
            if (wasteful.repeats > 1 && (wasteful.repeats - 1) * (cost - 1) > TRAFFIC) {
                store(lastRepeated(wasteful));
            }
        }
    }

    /** Storing the last of a chain of repeated arrays spares the repeats of them all. */
    private Producer lastRepeated(Producer wasteful) {
        for (Producer consumer : computing) {
            if (consumer.repeats >= REPEATED) {
                return consumer;
            }
        }
        return wasteful;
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
