package dev.praline.il.language;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.source.Source;
import dev.praline.il.language.check.Checker;
import dev.praline.il.language.code.Unit;
import dev.praline.il.language.lower.Linker;
import dev.praline.il.language.syntax.TreeReader;
import dev.praline.il.memory.Memory;
import dev.praline.il.runtime.LanguageContext;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.il.runtime.Premises;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunLanguage;
import dev.praline.il.tree.Tree;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The polyglot language {@code il}. */
@TruffleLanguage.Registration(
        id = "il",
        name = "IL",
        dependentLanguages = RunLanguage.ID,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.CallTag.class
})
public final class IlLanguage extends PralineLanguage<LanguageContext> {
    @Override
    protected LanguageContext createContext(Env env) {
        return new LanguageContext(env);
    }

    @Override
    protected Program compile(Source source, Premises run) {
        Tree tree = TreeReader.read(source);
        return new IlProgram(tree, Checker.check(tree, run), new Linker(this, Memory.of(run)));
    }

    private record IlProgram(Tree tree, Unit unit, Linker linker) implements Program {
        @Override
        public Map<String, Object> exports() {
            Map<String, Object> exports = new LinkedHashMap<>();
            unit.exports().forEach((name, overloads) -> exports.put(name, linker.export(overloads)));
            return exports;
        }

        @Override
        public void initialize() {
            unit.startup()
                    .forEach(
                            procedure -> linker.function(procedure).callTarget().call());
        }

        @Override
        public boolean hasEntryPoint() {
            return !unit.entries().isEmpty();
        }

        @Override
        public Object run() {
            return unit.entries().stream()
                    .map(entry -> linker.function(entry).callTarget().call())
                    .toList()
                    .getLast();
        }

        @Override
        public Optional<String> asIl() {
            return Optional.of(tree.print());
        }
    }
}
