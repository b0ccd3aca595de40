package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Pipeline;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Unit;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostic;
import dev.praline.il.source.Diagnostics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks a whole program: its funclets, then every schedule, then its pipelines. */
public final class Checker {
    private final Unit unit;
    private final Declarations declarations;
    private final Entries entries;
    private final Diagnostics errors = new Diagnostics();
    private final IdentityHashMap<Callee, CheckedCode> routines = new IdentityHashMap<>();

    private Checker(Unit unit) {
        this.unit = unit;
        declarations = new Declarations(unit);
        entries = new Entries(declarations);
    }

    /** Throws {@link CompileError}. */
    public static Checked check(Unit unit) {
        return new Checker(unit).program();
    }

    private Checked program() {
        phase(unit.externals(), Checker::resources);
        phase(unit.funclets(), funclet -> declarations.graph(funclet.kind(), funclet.name()));
        phase(unit.schedules(), declarations::signature);
        List<Name> called = unit.versioned() ? List.of() : calledFunclets();
        Set<Schedule> entered = Collections.newSetFromMap(new IdentityHashMap<>());
        phase(
                Stream.concat(unit.pipelines().stream().map(Pipeline::entry), called.stream())
                        .toList(),
                name -> entries.scheduleOf(name).ifPresent(entered::add));
        phase(unit.schedules(), schedule -> {
            ScheduleHeader signature = declarations.signature(schedule);
            routines.put(
                    schedule,
                    new ScheduleChecker(
                                    declarations, entered.contains(schedule) ? Entries.asEntry(signature) : signature)
                            .check());
        });
        phase(called, name -> {
            Graph graph = declarations.graph(Funclet.Kind.VALUE, name);
            routines.put(graph.funclet, entries.funclet(graph));
        });
        List<Checked.Entry> pipelines = new ArrayList<>();
        phase(unit.pipelines(), pipeline -> pipelines.add(entries.pipeline(pipeline, routines)));
        return new Checked(pipelines, routines, unit.versioned() ? breaches() : List.of());
    }

    private List<Diagnostic> breaches() {
        Set<Diagnostic> breaches = new LinkedHashSet<>();
        unit.funclets().stream()
                .filter(funclet -> funclet.kind() == Funclet.Kind.SPATIAL)
                .forEach(funclet -> SpatialRules.check(
                        declarations.graph(funclet.kind(), funclet.name()), declarations, breaches::add));
        unit.schedules().forEach(schedule -> new TagChecker(declarations, schedule, breaches::add).check());
        return List.copyOf(breaches);
    }

    /** Reports the errors of all parts together, and ends the check if there are any. */
    private <T> void phase(List<T> parts, Consumer<T> check) {
        parts.forEach(part -> errors.attempt(() -> check.accept(part)));
        errors.throwIfAny();
    }

    private static void resources(External external) {
        for (External.Resource resource :
                external.shader().map(External.Shader::resources).orElse(List.of())) {
            resource.input().ifPresent(name -> requireAmong(external.parameters(), name, "parameter"));
            resource.output().ifPresent(name -> requireAmong(external.results(), name, "result"));
        }
    }

    private static void requireAmong(List<External.Foreign> list, Name name, String what) {
        if (External.position(list, name) < 0) {
            throw new CompileError(name.place(), "this external has no " + what + " " + name);
        }
    }

    /** The value funclets that calls or pipelines name, in the dialect without a version line. */
    private List<Name> calledFunclets() {
        Map<String, Name> called = new LinkedHashMap<>();
        Set<Funclet> finished = Collections.newSetFromMap(new IdentityHashMap<>());
        unit.funclets().forEach(funclet -> followCalls(funclet, new HashSet<>(), finished, called));
        unit.pipelines().stream()
                .map(Pipeline::entry)
                .filter(name -> declarations.findSchedule(name).isEmpty())
                .forEach(name -> called.put(name.text(), name));
        return List.copyOf(called.values());
    }

    private void followCalls(Funclet funclet, Set<String> open, Set<Funclet> finished, Map<String, Name> called) {
        open.add(funclet.name().text());
        for (Funclet.Line line : finished.contains(funclet) ? List.<Funclet.Line>of() : funclet.lines()) {
            if (line.form() instanceof Funclet.Call(Name function)
                    && declarations.findExternal(function).isEmpty()) {
                if (open.contains(function.text())) {
                    throw new CompileError(
                            function.place(),
                            "@" + function.text() + " is recursive, and nothing in this dialect could end that");
                }
                called.put(function.text(), function);
                followCalls(declarations.graph(Funclet.Kind.VALUE, function).funclet, open, finished, called);
            }
        }
        finished.add(funclet);
        open.remove(funclet.name().text());
    }
}
