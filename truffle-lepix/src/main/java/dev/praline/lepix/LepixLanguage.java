package dev.praline.lepix;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import dev.praline.il.preprocessor.Dialect;
import dev.praline.il.preprocessor.Preprocessor;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.RunLanguage;
import dev.praline.il.source.SourceText;
import dev.praline.lepix.check.Checker;
import dev.praline.lepix.tree.Unit;

/** The polyglot language {@code lepix}. */
@TruffleLanguage.Registration(id = "lepix", name = "LéPiX", dependentLanguages = RunLanguage.ID)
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
    protected Program compile(Source source, LepixContext context) {
        RunContext run = RunContext.get(null);
        SourceText text = Preprocessor.run(source, Dialect.LEPIX, run.sources());
        Unit unit = run.option(PralineOptions.PROMPT)
                ? Checker.interaction(text, context.prompt, run::warn)
                : Checker.program(text, run::warn);
        return new LepixProgram(unit, context.linker(this), run.option(PralineOptions.PROMPT));
    }

    @Override
    protected void finalizeContext(LepixContext context) {
        context.team.dismiss();
    }
}
