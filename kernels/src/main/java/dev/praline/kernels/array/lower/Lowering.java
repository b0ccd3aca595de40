package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Parts;
import dev.praline.kernels.host.HostMethod;
import dev.praline.kernels.host.HostProgram;
import java.util.ArrayList;
import java.util.List;

/** Lowers a whole program. */
public final class Lowering {
    private Lowering() {}

    /** The program has been through {@code ArrayPass.IN_PLACE}. */
    public static HostProgram lower(ArrayProgram program) {
        boolean hasViews = false;
        for (ArrayFunction function : program.functions()) {
            for (Op op : Parts.within(function.body())) {
                hasViews |= op instanceof Op.View;
            }
        }
        List<Fault> faults = new ArrayList<>();
        List<HostMethod> functions = new ArrayList<>();
        for (ArrayFunction function : program.functions()) {
            CallLowering calls = new HostLowering(new FunctionState(function, faults), function, hasViews).calls();
            functions.add(functions.isEmpty() ? calls.entry(function) : calls.function(function));
        }
        return new HostProgram(functions, faults);
    }
}
