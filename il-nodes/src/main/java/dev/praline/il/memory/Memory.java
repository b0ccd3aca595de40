package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.RunContext;
import java.util.Optional;

/** The memory of the current context, whichever that is, so nodes may keep it. */
public final class Memory {
    private final PerContext<AddressTable> tables = PerContext.of(AddressTable::new);

    private Memory() {}

    public static Memory of(RunContext run) {
        return run.perEngine(Memory.class, Memory::new);
    }

    private AddressTable table() {
        return tables.get(null);
    }

    /** The only region that an address could lie in. */
    ByteRegion candidate(long address) {
        return table().candidate(address);
    }

    /** The position of an address, which must have {@code size} bytes of its region after it. */
    public Reference resolve(long address, long size, Node location) {
        ByteRegion region = candidate(address);
        long offset = address - region.base;
        if (offset < 0 || offset > region.size() - size || (size == 0 && region.base == 0)) {
            CompilerDirectives.transferToInterpreter();
            throw invalid(address, size, location);
        }
        return new Reference(region, offset);
    }

    @TruffleBoundary
    private GuestError invalid(long address, long size, Node location) {
        long nearest = (address + Integer.MAX_VALUE) & -(1L << Integer.SIZE);
        ByteRegion region = candidate(nearest);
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
                    region.size());
        }
        return table().wasHandedOut(nearest)
                ? GuestError.at(location, "use of storage that was freed, or whose function has returned")
                : GuestError.format(location, "the address 0x%x is not in any region", address);
    }

    /** The address of a position. Its region enters the table, and stays there until it is released. */
    public long addressOf(Reference position) {
        if (position.region.base == 0 && position.region != ByteRegion.NOWHERE) {
            table().register(position.region);
        }
        return position.region.base + position.offset;
    }

    @TruffleBoundary
    public long addressOf(AddressableFunction routine) {
        return addressOf(new Reference(routine.region.get(null), 0));
    }

    /** Makes all addresses of a region invalid. */
    public void release(Reference position) {
        if (position.region.base != 0) {
            table().unregister(position.region);
        }
    }

    Assumption watch(ByteRegion region) {
        return table().watch(region);
    }

    /** C's {@code malloc}, with zeroed bytes; 0 if they cannot be had. */
    @TruffleBoundary
    public long allocate(long size) {
        try {
            return size < 0 || size > ByteRegion.LARGEST
                    ? 0
                    : addressOf(Reference.allocate(size, ByteRegion.Kind.HEAP, null));
        } catch (OutOfMemoryError exhausted) {
            return 0;
        }
    }

    /** The heap block that starts at an address. */
    @TruffleBoundary
    public Reference heapBlock(long address) {
        ByteRegion region = candidate(address);
        if (region.base != address || region.kind != ByteRegion.Kind.HEAP) {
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
        table().symbols.put(name, address);
    }

    public Optional<Long> published(String name) {
        return Optional.ofNullable(table().symbols.get(name));
    }
}
