package dev.praline.lepix;

import dev.praline.il.runtime.Program;
import dev.praline.lepix.emit.IlFile;
import dev.praline.lepix.lower.Linker;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Unit;
import dev.praline.lepix.values.Display;
import java.util.Map;
import java.util.Optional;

/** A checked source, ready to run. A prompt gets its result as text. */
record LepixProgram(Unit unit, Linker linker, boolean interactive) implements Program {
    @Override
    public Map<String, Object> exports() {
        return linker.exports(unit.functions());
    }

    @Override
    public void initialize() {
        linker.function(unit.initializer()).callTarget().call();
    }

    @Override
    public boolean hasEntryPoint() {
        return unit.entry().isPresent();
    }

    @Override
    public Object run() {
        Procedure entry = unit.entry().orElseThrow();
        Object result = linker.function(entry).callTarget().call();
        return interactive
                        && entry.result() != Type.Basic.VOID
                        && !entry.result().isAggregate()
                ? Display.of(result, entry.result())
                : result;
    }

    @Override
    public Optional<String> asIl() {
        return Optional.of(IlFile.of(unit).print());
    }
}
