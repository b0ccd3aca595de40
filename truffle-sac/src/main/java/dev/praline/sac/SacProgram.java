package dev.praline.sac;

import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.Premises;
import dev.praline.il.runtime.Program;
import dev.praline.sac.check.CheckedProgram;
import dev.praline.sac.lower.Lowering;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.types.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A checked SaC file, ready to run or to be called. Its methods guard the checker, which works on as hosts call. */
final class SacProgram implements Program {
    private record Call(String function, List<Type> arguments) {}

    private final SacLanguage language;
    private final String name;
    private final CheckedProgram program;
    private final Premises premises;
    private final int firstPremises;
    private final Lowering lowering;
    private final Routine main;
    private final List<Global> globals;
    private final List<Item.NativeFiles> nativeFiles;
    private final Map<Call, GuestFunction> entries = new HashMap<>();

    SacProgram(SacLanguage language, String name, CheckedProgram program, Premises premises, Lowering lowering) {
        this.language = language;
        this.name = name;
        this.program = program;
        this.premises = premises;
        this.firstPremises = premises.count();
        this.lowering = lowering;
        this.main = program.main();
        this.globals = List.copyOf(program.globals());
        this.nativeFiles = program.nativeFiles();
    }

    @Override
    public Map<String, Object> exports() {
        Map<String, Object> exports = new LinkedHashMap<>();
        synchronized (lowering.regions()) {
            for (String function : program.functionNames()) {
                List<CheckedProgram.Parameters> overloads = program.overloads(function);
                GuestFunction entry =
                        new GuestFunction(function, () -> new HostEntry(language, function, overloads, this, lowering));
                exports.put(function, new ExportedFunction(entry, ExportedFunction.ANY_ARITY));
            }
        }
        return exports;
    }

    /** Code that calls a function of the file with arguments of these types. */
    GuestFunction entry(String function, List<Type> arguments) {
        Call call = new Call(function, arguments);
        synchronized (lowering.regions()) {
            if (!premises.hold()) {
                throw GuestError.at(
                        null,
                        "another context of this engine has loaded a module for " + name
                                + " that differs here; evaluate the source again in a new context");
            }
            if (!entries.containsKey(call)) {
                entries.put(call, lowering.function(program.entry(function, arguments)));
            }
            return entries.get(call);
        }
    }

    /** Whether checking the calls of hosts has read files, which not every context that runs the program may see. */
    boolean hasLatePremises() {
        return premises.count() > firstPremises;
    }

    @Override
    public void initialize() {
        lowering.machine().get(null).setProgramName(name);
        if (!nativeFiles.isEmpty()) {
            lowering.machine().get(null).addNativeFiles(nativeFiles);
        }
        for (Global global : globals) {
            lowering.slot(global).initialize();
        }
    }

    @Override
    public boolean hasEntryPoint() {
        return main != null;
    }

    @Override
    public Object run() {
        try {
            return lowering.function(main).callTarget().call();
        } finally {
            lowering.machine().get(null).flushFiles();
        }
    }
}
