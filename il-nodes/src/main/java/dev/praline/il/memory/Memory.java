package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.runtime.GuestError;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The regions of one context that have addresses. An address is a region's number above a 32-bit offset. Numbers are
 * handed out in rising order, so a dangling pointer stays invalid, and their low bits index the table.
 */
public final class Memory {
    private static final int FIRST_CAPACITY = 256;
    private static final int LARGEST_CAPACITY = 1 << 30;
    /** Small integers are not addresses. */
    private static final int FIRST_NUMBER = 0x1000;

    private final Map<String, Long> symbols = new ConcurrentHashMap<>();
    private Region[] table = emptyTable(FIRST_CAPACITY);
    private int live;
    private int next = FIRST_NUMBER;

    private static Region[] emptyTable(int capacity) {
        Region[] table = new Region[capacity];
        Arrays.fill(table, Region.NOWHERE);
        return table;
    }

    private static int slot(long address, Region[] table) {
        return (int) (address >>> Integer.SIZE) & (table.length - 1);
    }

    /** The only region that an address could lie in. */
    Region candidate(long address) {
        Region[] regions = table;
        return regions[slot(address, regions)];
    }

    /** The position of an address, which must have {@code size} bytes of its region after it. */
    public Reference resolve(long address, long size, Node location) {
        Region region = candidate(address);
        long offset = address - region.base;
        if (offset < 0 || offset > region.bytes.length - size || (size == 0 && region.base == 0)) {
            CompilerDirectives.transferToInterpreter();
            throw invalid(address, size, location);
        }
        return new Reference(region, offset);
    }

    @TruffleBoundary
    private GuestError invalid(long address, long size, Node location) {
        long nearest = (address + Integer.MAX_VALUE) & -(1L << Integer.SIZE);
        Region region = candidate(nearest);
        if (nearest == 0) {
            return GuestError.at(
                    location, address == 0 ? "use of a null pointer" : "use of a null pointer, at offset " + address);
        }
        if (region.base == nearest && region.routine != null) {
            return GuestError.at(
                    location, "use of the address of the function '" + region.routine.name() + "' as data");
        }
        if (region.base == nearest) {
            return GuestError.format(
                    location,
                    "an access of %s bytes at offset %d is out of bounds for a region of %d bytes",
                    Long.toUnsignedString(size),
                    address - nearest,
                    region.bytes.length);
        }
        long number = nearest >>> Integer.SIZE;
        return number >= FIRST_NUMBER && number < next
                ? GuestError.at(location, "use of storage that was freed, or whose function has returned")
                : GuestError.format(location, "the address 0x%x is not in any region", address);
    }

    /** The address of a position. Its region enters the table, and stays there until it is released. */
    public long addressOf(Reference position) {
        if (position.region.base == 0 && position.region != Region.NOWHERE) {
            register(position.region);
        }
        return position.region.base + position.offset;
    }

    @TruffleBoundary
    public long addressOf(Routine routine) {
        return addressOf(new Reference(routine.region, 0));
    }

    @TruffleBoundary
    private synchronized void register(Region region) {
        if (++live > table.length / 2) {
            grow();
        }
        long base;
        do {
            base = (long) next << Integer.SIZE;
            next = next == Integer.MAX_VALUE ? FIRST_NUMBER : next + 1;
        } while (candidate(base) != Region.NOWHERE);
        region.base = base;
        table[slot(base, table)] = region;
    }

    private void grow() {
        if (table.length == LARGEST_CAPACITY) {
            throw GuestError.at(null, "too many regions: the limit is " + LARGEST_CAPACITY / 2);
        }
        Region[] larger = emptyTable(table.length * 2);
        for (Region region : table) {
            if (region != Region.NOWHERE) {
                larger[slot(region.base, larger)] = region;
            }
        }
        table = larger;
    }

    /** Makes all addresses of a region invalid. */
    public void release(Reference position) {
        if (position.region.base != 0) {
            unregister(position.region);
        }
    }

    @TruffleBoundary
    private synchronized void unregister(Region region) {
        table[slot(region.base, table)] = Region.NOWHERE;
        live--;
        region.base = 0;
        if (region.alive != null) {
            region.alive.invalidate();
            region.alive = null;
        }
    }

    @TruffleBoundary
    synchronized Assumption watch(Region region) {
        if (region.alive == null) {
            region.alive = Assumption.create("a region is alive");
        }
        return region.alive;
    }

    /** C's {@code malloc}, with zeroed bytes; 0 if they cannot be had. */
    @TruffleBoundary
    public long allocate(long size) {
        try {
            return size < 0 || size > Region.LARGEST ? 0 : addressOf(Reference.allocate(size, Region.Kind.HEAP, null));
        } catch (OutOfMemoryError exhausted) {
            return 0;
        }
    }

    /** The heap block that starts at an address. */
    @TruffleBoundary
    public Reference heapBlock(long address) {
        Region region = candidate(address);
        if (region.base != address || region.kind != Region.Kind.HEAP) {
            boolean known = region.base >>> Integer.SIZE == address >>> Integer.SIZE;
            throw GuestError.at(
                    null,
                    known
                            ? "cannot free an address that is not the start of a heap block"
                            : "cannot free storage that was never allocated, or is already freed");
        }
        return new Reference(region, 0);
    }

    @TruffleBoundary
    public void free(long address) {
        if (address != 0) {
            release(heapBlock(address));
        }
    }

    /** Makes a global, a static or a function known to files that are loaded later. */
    public void publish(String name, long address) {
        symbols.put(name, address);
    }

    public Optional<Long> published(String name) {
        return Optional.ofNullable(symbols.get(name));
    }
}
