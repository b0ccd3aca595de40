package dev.praline.bbae;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.debug.DebuggerTags;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import dev.praline.bbae.check.Verifier;
import dev.praline.bbae.graph.Unit;
import dev.praline.bbae.library.HostSymbols;
import dev.praline.bbae.lower.Linker;
import dev.praline.bbae.syntax.Line;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.RunLanguage;

/** The polyglot language {@code bbae}. */
@TruffleLanguage.Registration(id = "bbae", name = "BBAE", dependentLanguages = RunLanguage.ID)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class,
    DebuggerTags.AlwaysHalt.class
})
public final class BbaeLanguage extends PralineLanguage<LanguageContext> {
    private HostSymbols host;

    @Override
    protected LanguageContext createContext(Env env) {
        return new LanguageContext(env);
    }

    @Override
    protected synchronized Program compile(Source source, LanguageContext context) {
        Unit unit = Verifier.verify(Line.read(source));
        RunContext run = RunContext.get(null);
        host = host == null ? new HostSymbols(this, run) : host;
        return new BbaeProgram(unit, new Linker(this, run, host, unit));
    }
}
