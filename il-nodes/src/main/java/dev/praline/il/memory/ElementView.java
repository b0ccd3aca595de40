package dev.praline.il.memory;

import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;

/**
 * The whole region around a position as the array of a kernel, in which that position is an element. The region keeps
 * the buffer, so the next kernel finds it wherever this one left it.
 */
public final class ElementView {
    private final ByteRegion region;
    private final KeptBuffers.Layout layout;
    private final long start;

    public ElementView(Reference position, ScalarType type) {
        region = position.region;
        layout = new KeptBuffers.Layout(type, Math.floorMod(position.offset, type.bytes()));
        start = Math.floorDiv(position.offset, type.bytes());
    }

    /** The index of the element at the position, which may lie outside the buffer. */
    public long start() {
        return start;
    }

    public int length() {
        return layout.length(region.size());
    }

    public int regionBytes() {
        return region.size();
    }

    public boolean isWritable() {
        return region.kind != ByteRegion.Kind.CONSTANT;
    }

    /** The elements, up to date. */
    public Buffer buffer() {
        return length() == 0 ? Buffer.allocate(layout.type(), 0) : region.buffer(layout);
    }

    /** Says that a kernel stores to the {@link #buffer}. */
    public void beforeStores() {
        if (length() > 0) {
            region.beforeStoresTo(layout);
        }
    }

    /** How many bytes must be copied before a kernel can load the elements. */
    public long bytesToFill() {
        return region.hasCurrent(layout) ? 0 : region.size();
    }

    /** How many more bytes must some day be copied back if a kernel stores to the elements. */
    public long bytesToWriteBack() {
        return region.areBytesOutdated() ? 0 : region.size();
    }

    public boolean sharesRegionWith(ElementView other) {
        return region == other.region;
    }

    /** Whether a buffer holds the same bytes as this view's, but as other elements. */
    public boolean isRetypedBy(Buffer other) {
        return region.layoutOf(other).filter(found -> !found.equals(layout)).isPresent();
    }
}
