package dev.praline.sac;

import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.runtime.Program;
import dev.praline.sac.check.CheckedProgram;
import dev.praline.sac.library.Machine;
import dev.praline.sac.lower.Lowering;
import dev.praline.sac.tree.Global;
import java.util.LinkedHashMap;
import java.util.Map;

/** A checked SaC file, ready to run or to be called. */
final class SacProgram implements Program {
    private final SacLanguage language;
    private final String name;
    private final CheckedProgram program;
    private final Machine machine;
    private final Lowering lowering;

    SacProgram(SacLanguage language, String name, CheckedProgram program, Machine machine, Lowering lowering) {
        this.language = language;
        this.name = name;
        this.program = program;
        this.machine = machine;
        this.lowering = lowering;
    }

    @Override
    public Map<String, Object> exports() {
        Map<String, Object> exports = new LinkedHashMap<>();
        for (String function : program.functionNames()) {
            GuestFunction entry =
                    new GuestFunction(function, () -> new HostEntry(language, function, program, machine, lowering));
            exports.put(function, new ExportedFunction(entry, ExportedFunction.ANY_ARITY));
        }
        return exports;
    }

    @Override
    public void initialize() {
        machine.setProgramName(name);
        for (Global global : program.globals()) {
            lowering.slot(global).initialize();
        }
    }

    @Override
    public boolean hasEntryPoint() {
        return program.main() != null;
    }

    @Override
    public Object run() {
        try {
            return lowering.function(program.main()).callTarget().call();
        } finally {
            machine.flushFiles();
        }
    }
}
