package dev.praline.caiman.lower;

import com.oracle.truffle.api.nodes.RootNode;
import dev.praline.caiman.check.Checked;
import dev.praline.caiman.check.CheckedCode;
import dev.praline.caiman.nodes.Binding;
import dev.praline.caiman.nodes.PipelineNode;
import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.External;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.calls.FunctionRootNode;
import dev.praline.il.nodes.calls.GuestFunction;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.PralineLanguage;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The functions of one program. Each is lowered when it is first called. */
public final class Lowering {
    private final PralineLanguage<?> language;
    private final Checked checked;
    private final IdentityHashMap<Callee, GuestFunction> functions = new IdentityHashMap<>();
    private final IdentityHashMap<External, Binding> bindings = new IdentityHashMap<>();
    private final IdentityHashMap<Checked.Entry, GuestFunction> entries = new IdentityHashMap<>();

    /** The pipelines whose externals a context has bound. */
    private final PerContext<Set<String>> bound = PerContext.of(ConcurrentHashMap::newKeySet);

    public Lowering(PralineLanguage<?> language, Checked checked) {
        this.language = language;
        this.checked = checked;
        checked.routines()
                .forEach((callee, routine) ->
                        functions.put(callee, new GuestFunction(routine.name().text(), () -> root(callee, routine))));
        checked.entries()
                .forEach(entry ->
                        checked.calls(entry).forEach(call -> bindings.computeIfAbsent(call.external(), Binding::new)));
        checked.entries().forEach(entry -> entries.put(entry, pipeline(entry)));
    }

    /** A pipeline as a function of interop values. Its first call binds the externals that it can reach. */
    public GuestFunction entry(Checked.Entry entry) {
        return entries.get(entry);
    }

    /** Lets the next calls look once more for the optional externals that were missing. */
    public void bindAgain() {
        bound.get(null).clear();
    }

    private GuestFunction pipeline(Checked.Entry entry) {
        String name = entry.pipeline().name().text();
        return new GuestFunction(
                name,
                () -> new FunctionRootNode(
                        language,
                        new FrameLayout(),
                        name,
                        null,
                        new PipelineNode(entry, functions.get(entry.pipeline()), () -> bind(entry))));
    }

    private void bind(Checked.Entry entry) {
        String name = entry.pipeline().name().text();
        if (!bound.get(null).contains(name)) {
            checked.calls(entry).forEach(call -> Binder.bind(bindings.get(call.external()), call.optional()));
            bound.get(null).add(name);
        }
    }

    private RootNode root(Callee callee, CheckedCode routine) {
        FrameLayout layout = new FrameLayout();
        ExpressionNode body = new CodeLowering(layout, routine, functions, bindings).body();
        return new FunctionRootNode(
                language, layout, callee.name().text(), routine.name().place(), body);
    }
}
