package dev.praline.kernels.array;

import dev.praline.kernels.runtime.Buffer;

/** Code of a language that an array program calls for its effect, such as printing. */
public interface External {
    String name();

    /**
     * @param scalars the scalar arguments in order, then the position in its buffer at which each array starts. The
     *     results, which are scalars, are left at the front; there is room for them.
     * @param arrays the buffers of the array arguments, which are only lent
     */
    void call(long[] scalars, Buffer[] arrays);
}
