package dev.praline.sac.nodes;

import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.PerContext;

/** How a node reaches the {@link Meter}, which nothing reads unless there are kernels. */
public sealed interface Metering {
    void count(Node at, long work);

    void endTrial(Node at);

    boolean isOnTrial(Node at);

    /** For a program that may have kernels. */
    record On(PerContext<Meter> meters) implements Metering {
        @Override
        public void count(Node at, long work) {
            meters.get(at).count(work);
        }

        @Override
        public void endTrial(Node at) {
            meters.get(at).endTrial();
        }

        @Override
        public boolean isOnTrial(Node at) {
            return meters.get(at).isOnTrial();
        }
    }

    /** For a program that stays in the Truffle tier. */
    record Off() implements Metering {
        @Override
        public void count(Node at, long work) {}

        @Override
        public void endTrial(Node at) {}

        @Override
        public boolean isOnTrial(Node at) {
            return false;
        }
    }
}
