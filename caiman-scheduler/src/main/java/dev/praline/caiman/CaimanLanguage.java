package dev.praline.caiman;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import dev.praline.caiman.check.Checked;
import dev.praline.caiman.check.Checker;
import dev.praline.caiman.lower.Lowering;
import dev.praline.caiman.syntax.Unit;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.Premises;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunLanguage;
import dev.praline.il.source.CompileError;

/** The polyglot language {@code caiman}. */
@TruffleLanguage.Registration(
        id = "caiman",
        name = "Caiman assembly",
        dependentLanguages = RunLanguage.ID,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class
})
public final class CaimanLanguage extends PralineLanguage<LanguageContext> {
    @Override
    protected LanguageContext createContext(Env env) {
        return new LanguageContext(env);
    }

    @Override
    protected Program compile(Source source, Premises run) {
        Checked checked = Checker.check(Unit.read(source));
        if (!checked.breaches().isEmpty() && run.option(PralineOptions.STRICT)) {
            throw new CompileError(checked.breaches());
        }
        checked.breaches().forEach(breach -> run.warn(breach.place(), breach.message()));
        return new CaimanProgram(source, checked, new Lowering(this, checked));
    }
}
