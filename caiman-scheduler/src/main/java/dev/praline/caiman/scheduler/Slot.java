package dev.praline.caiman.scheduler;

/** Storage with a place and a stage. Only encoders and fences move a slot of the gpu from stage to stage. */
public abstract class Slot {
    private final Place place;
    private Stage stage = Stage.BOUND;
    /** The encoder that last took this slot. */
    private Encoder user;

    protected Slot(Place place) {
        this.place = place;
    }

    public final Place place() {
        return place;
    }

    public final Stage stage() {
        return stage;
    }

    final void joins(Encoder encoder) {
        user = encoder;
        stage = Stage.ENCODED;
    }

    /** Has no effect if a later encoder has taken the slot over. */
    final void advance(Encoder encoder, Stage next) {
        if (user == encoder) {
            stage = next;
            user = next == Stage.READY ? null : user;
        }
    }

    /** Notes that the host has put something in the slot. */
    protected final void filled() {
        stage = Stage.READY;
    }

    protected final void kill() {
        stage = Stage.DEAD;
        user = null;
    }
}
