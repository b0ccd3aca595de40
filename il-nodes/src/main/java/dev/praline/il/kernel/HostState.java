package dev.praline.il.kernel;

import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.BufferPool;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;

/** The registers of one run of a host program. */
final class HostState {
    final long[] scalars;
    final Buffer[] arrays;
    final boolean[] givenUp;
    private final boolean[] owned;
    private final BufferPool pool;
    private final Node at;

    HostState(long[] scalars, int arrayCount, BufferPool pool, Node at) {
        this.scalars = scalars;
        this.arrays = new Buffer[arrayCount];
        this.givenUp = new boolean[arrayCount];
        this.owned = new boolean[arrayCount];
        this.pool = pool;
        this.at = at;
    }

    void allocate(int array, ScalarType type, int length) {
        arrays[array] = pool.take(type, length, at);
        owned[array] = true;
    }

    void takeOver(int array, int input) {
        Buffer source = arrays[input];
        if (givenUp[input] && !source.isShared()) {
            source.retain();
            arrays[array] = source;
            owned[array] = true;
        } else {
            allocate(array, source.type(), source.length());
            source.copyTo(0, arrays[array], 0, source.length());
        }
    }

    void free(int array) {
        if (owned[array]) {
            owned[array] = false;
            pool.release(arrays[array]);
        }
    }
}
