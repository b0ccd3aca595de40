package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Slot;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;

/** A ref: a slot of the scheduler that holds a value. */
final class Cell extends Slot {
    Object contents;

    Cell(Place place) {
        super(place);
    }

    void write(Object value) {
        contents = value;
        filled();
    }

    /** The contents in the form that host code expects. */
    static Object onHost(Object contents, Storage storage) {
        return storage instanceof Storage.Scalar && contents instanceof Buffer buffer ? only(buffer) : contents;
    }

    @TruffleBoundary
    private static Object only(Buffer buffer) {
        return Scalars.fromBits(buffer.type(), buffer.bitsAt(0));
    }
}
