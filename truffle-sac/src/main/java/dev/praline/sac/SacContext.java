package dev.praline.sac;

import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.library.Machine;
import dev.praline.sac.nodes.Meter;

/** The state that all SaC programs of one polyglot context share. */
public final class SacContext extends LanguageContext {
    private final Meter meter = new Meter();
    private Machine machine;

    SacContext(Env env) {
        super(env);
    }

    Machine machine(RunContext run) {
        if (machine == null) {
            machine = new Machine(run, env());
        }
        return machine;
    }

    Meter meter() {
        return meter;
    }

    void close() {
        if (machine != null) {
            machine.closeFiles();
        }
    }
}
