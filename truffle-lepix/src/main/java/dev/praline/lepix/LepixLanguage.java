package dev.praline.lepix;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import dev.praline.il.preprocessor.Dialect;
import dev.praline.il.preprocessor.Preprocessor;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.Premises;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunLanguage;
import dev.praline.il.source.SourceText;
import dev.praline.lepix.check.Checker;
import dev.praline.lepix.lower.Linker;

/** The polyglot language {@code lepix}. */
@TruffleLanguage.Registration(
        id = "lepix",
        name = "LéPiX",
        dependentLanguages = RunLanguage.ID,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class
})
public final class LepixLanguage extends PralineLanguage<LepixContext> {
    @Override
    protected LepixContext createContext(Env env) {
        return new LepixContext(env);
    }

    @Override
    protected Program compile(Source source, Premises run) {
        SourceText text = Preprocessor.run(source, Dialect.LEPIX, run);
        if (!run.option(PralineOptions.PROMPT)) {
            return new LepixProgram(Checker.program(text, run::warn), newLinker(), false);
        }
        run.keepPrivate();
        return new LepixProgram(
                Checker.interaction(text, context().prompt, run::warn),
                context().promptLinker(this),
                true);
    }

    Linker newLinker() {
        return new Linker(this, PerContext.of(() -> context().services), PerContext.of(() -> context().team));
    }

    @Override
    protected void finalizeContext(LepixContext context) {
        context.team.dismiss();
    }
}
