package dev.praline.caiman.scheduler;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.kernels.device.Device;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Residence;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** The slot on the device that mirrors a buffer, and which of the two has the newest elements. */
final class Mirror extends Slot implements Residence {
    /** Which side has the newest elements. */
    enum Newest {
        HOST,
        DEVICE,
        BOTH,
        /** Nobody needs them. */
        NEITHER
    }

    /** Learns of the buffer's death from the garbage collector. */
    final class Owner extends WeakReference<Buffer> {
        private Owner(Buffer buffer, ReferenceQueue<Buffer> deaths) {
            super(buffer, deaths);
        }

        Mirror mirror() {
            return Mirror.this;
        }
    }

    /** The buffer's elements, reached without keeping it alive or calling back here. */
    final Buffer host;

    final Owner owner;
    final Device.Memory memory;
    volatile Newest newest = Newest.HOST;
    private final Offloader offloader;

    Mirror(Offloader offloader, Buffer buffer, Device.Memory memory, ReferenceQueue<Buffer> deaths) {
        super(Place.GPU);
        this.offloader = offloader;
        this.host = buffer.unmanaged();
        this.owner = new Owner(buffer, deaths);
        this.memory = memory;
    }

    boolean belongsTo(Offloader other) {
        return offloader == other;
    }

    @Override
    public void beforeHostRead() {
        if (newest == Newest.DEVICE) {
            download();
        }
    }

    /** Graal reaches this from every array access, and would give up on the driver behind it. */
    @TruffleBoundary
    private void download() {
        offloader.download(this);
    }

    @Override
    public void beforeHostWrite() {
        beforeHostRead();
        newest = Newest.HOST;
    }

    @Override
    public void discard() {
        newest = Newest.NEITHER;
    }

    void release() {
        Buffer buffer = owner.get();
        if (buffer != null && buffer.residence() == this) {
            buffer.setResidence(null);
        }
        owner.clear();
        memory.release();
        kill();
    }
}
