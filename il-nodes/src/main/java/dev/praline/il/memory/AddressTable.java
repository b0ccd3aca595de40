package dev.praline.il.memory;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.praline.il.errors.GuestError;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The regions of one context that have addresses. An address is a region's number above a 32-bit offset. Numbers are
 * handed out in rising order, so a dangling pointer stays invalid, and their low bits index the table.
 */
final class AddressTable {
    private static final int FIRST_CAPACITY = 1024;
    private static final int LARGEST_CAPACITY = 1 << 30;
    /** Small integers are not addresses. */
    private static final int FIRST_NUMBER = 0x1000;

    final Map<String, Long> symbols = new ConcurrentHashMap<>();
    private ByteRegion[] table = emptyTable(FIRST_CAPACITY);

    /** The table again, as a constant of compiled code. It is replaced only after its assumption has failed. */
    @CompilationFinal
    private volatile Edition edition = new Edition(table, Assumption.create("the address table has not grown"));

    private int live;
    private int next = FIRST_NUMBER;

    private record Edition(ByteRegion[] table, Assumption isLatest) {}

    private static ByteRegion[] emptyTable(int capacity) {
        ByteRegion[] table = new ByteRegion[capacity];
        Arrays.fill(table, ByteRegion.NOWHERE);
        return table;
    }

    private static int slot(long address, ByteRegion[] table) {
        return (int) (address >>> Integer.SIZE) & (table.length - 1);
    }

    /** The only region that an address could lie in. */
    ByteRegion candidate(long address) {
        Edition known = edition;
        ByteRegion[] regions =
                CompilerDirectives.isPartialEvaluationConstant(this) && known.isLatest.isValid() ? known.table : table;
        return regions[slot(address, regions)];
    }

    /** Whether a region has had this address as its base. */
    boolean wasHandedOut(long base) {
        long number = base >>> Integer.SIZE;
        return number >= FIRST_NUMBER && number < next;
    }

    @TruffleBoundary
    synchronized void register(ByteRegion region) {
        if (++live > table.length / 2) {
            grow();
        }
        long base;
        do {
            base = (long) next << Integer.SIZE;
            next = next == Integer.MAX_VALUE ? FIRST_NUMBER : next + 1;
        } while (candidate(base) != ByteRegion.NOWHERE);
        region.base = base;
        table[slot(base, table)] = region;
    }

    private void grow() {
        if (table.length == LARGEST_CAPACITY) {
            throw GuestError.at(null, "too many regions: the limit is " + LARGEST_CAPACITY / 2);
        }
        ByteRegion[] larger = emptyTable(table.length * 2);
        for (ByteRegion region : table) {
            if (region != ByteRegion.NOWHERE) {
                larger[slot(region.base, larger)] = region;
            }
        }
        table = larger;
        edition.isLatest.invalidate();
        edition = new Edition(larger, Assumption.create(edition.isLatest.getName()));
    }

    @TruffleBoundary
    synchronized void unregister(ByteRegion region) {
        table[slot(region.base, table)] = ByteRegion.NOWHERE;
        live--;
        region.base = 0;
        if (region.alive != null) {
            region.alive.invalidate();
            region.alive = null;
        }
    }

    @TruffleBoundary
    synchronized Assumption watch(ByteRegion region) {
        if (region.alive == null) {
            region.alive = Assumption.create("a region is alive");
        }
        return region.alive;
    }
}
