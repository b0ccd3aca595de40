package dev.praline.sac;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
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
import dev.praline.sac.check.CheckedProgram;
import dev.praline.sac.lower.Lowering;
import dev.praline.sac.modules.ModuleFiles;
import dev.praline.sac.syntax.Place;
import java.util.Optional;

/** SaC, the functional array language. */
@TruffleLanguage.Registration(
        id = "sac",
        name = "SaC",
        defaultMimeType = "text/x-sac",
        characterMimeTypes = "text/x-sac",
        dependentLanguages = RunLanguage.ID,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@com.oracle.truffle.api.instrumentation.ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class
})
public final class SacLanguage extends PralineLanguage<SacContext> {
    @Override
    protected SacContext createContext(Env env) {
        return new SacContext(env);
    }

    @Override
    protected void finalizeContext(SacContext context) {
        context.machine.closeFiles();
    }

    @Override
    protected Program compile(Source source, Premises run) {
        // Which code is wrapped in regions, and what they learn, depends on these.
        run.option(PralineOptions.DEVICE);
        run.option(PralineOptions.EMIT);
        if (run.option(PralineOptions.EXPLAIN)) {
            // A node explains itself only once.
            run.keepPrivate();
        }

        CheckedProgram program = CheckedProgram.of(Preprocessor.run(source, Dialect.C, run), new ModuleFiles() {
            @Override
            public SourceText find(Place usedAt, String module) {
                Optional<Source> file = run.findIfAllowed(module + ".sac", usedAt.section());
                return file.isEmpty() ? null : Preprocessor.run(file.get(), Dialect.C, run);
            }

            @Override
            public void warn(Place place, String message) {
                run.warn(place.section(), message);
            }
        });
        return new SacProgram(
                this, source.getName(), program, run, new Lowering(this, PerContext.of(() -> context().machine)));
    }
}
