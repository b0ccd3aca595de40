package dev.praline.caiman.scheduler;

import java.util.ArrayList;
import java.util.List;

/** Collects work on some slots. None of it starts before {@link #submit}. */
public final class Encoder {
    private final Queue queue;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Runnable> commands = new ArrayList<>();

    public Encoder(Queue queue) {
        this.queue = queue;
    }

    /** Makes a slot encoded. */
    public void take(Slot slot) {
        slot.joins(this);
        slots.add(slot);
    }

    public void encode(Runnable command) {
        commands.add(command);
    }

    /** Starts the work in order, and makes the slots submitted. */
    public Fence submit() {
        commands.forEach(Runnable::run);
        commands.clear();
        queue.flush();
        advance(Stage.SUBMITTED);
        return () -> {
            queue.finish();
            advance(Stage.READY);
        };
    }

    private void advance(Stage next) {
        for (Slot slot : slots) {
            slot.advance(this, next);
        }
    }
}
