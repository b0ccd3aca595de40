package dev.praline.kernels.host;

import dev.praline.kernels.array.External;
import dev.praline.kernels.array.Origin;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.List;

/** What generated code refers to by number. It is filled while the code is written. */
final class Linkage {
    final List<LaunchSite> sites = new ArrayList<>();
    final List<External> externals = new ArrayList<>();
    final List<Buffer> constants = new ArrayList<>();
    final List<Origin> calls = new ArrayList<>();
    final List<Origin> neverLaunched = new ArrayList<>();
    final List<LoopMethod> loops = new ArrayList<>();
    int mostChanged;
    final int mostScalarResults;
    final int mostArrayResults;

    Linkage(HostProgram program) {
        int scalars = 0;
        int arrays = 0;
        for (HostMethod function : program.functions()) {
            scalars = Math.max(scalars, function.results().scalars().size());
            arrays = Math.max(arrays, function.results().arrays().size());
        }
        mostScalarResults = scalars;
        mostArrayResults = arrays;
    }

    /** Adds an item to a list, and gives its number. */
    static <T> int number(List<T> list, T item) {
        list.add(item);
        return list.size() - 1;
    }

    /** Gives a loop's method its number. */
    int add(LoopMethod loop) {
        mostChanged = Math.max(mostChanged, loop.changed().size());
        loops.add(loop);
        return loops.size() - 1;
    }
}
