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
import dev.praline.il.runtime.Premises;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.RunLanguage;

/** The polyglot language {@code bbae}. */
@TruffleLanguage.Registration(
        id = "bbae",
        name = "BBAE",
        dependentLanguages = RunLanguage.ID,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class,
    DebuggerTags.AlwaysHalt.class
})
public final class BbaeLanguage extends PralineLanguage<LanguageContext> {
    private final HostSymbols host = new HostSymbols(this, RunContext.current());

    @Override
    protected LanguageContext createContext(Env env) {
        return new LanguageContext(env);
    }

    @Override
    protected Program compile(Source source, Premises run) {
        Unit unit = Verifier.verify(Line.read(source));
        return new BbaeProgram(unit, new Linker(this, RunContext.current(), host, unit));
    }
}
