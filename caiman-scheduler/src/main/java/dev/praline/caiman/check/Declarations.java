package dev.praline.caiman.check;

import dev.praline.caiman.syntax.BufferFlag;
import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Pipeline;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import dev.praline.caiman.syntax.Unit;
import dev.praline.il.source.CompileError;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a file declares, by name. */
final class Declarations {
    final Unit unit;
    private final Map<String, Unit.TypeDefinition> types;
    private final Map<String, External> externals;
    private final Map<String, Schedule> schedules;
    private final Map<Funclet.Kind, Map<String, Funclet>> funclets = new EnumMap<>(Funclet.Kind.class);
    private final Set<String> functions = new HashSet<>();
    private final IdentityHashMap<Funclet, Graph> graphs = new IdentityHashMap<>();
    private final IdentityHashMap<Schedule, ScheduleHeader> signatures = new IdentityHashMap<>();

    Declarations(Unit unit) {
        this.unit = unit;
        types = index(unit.types(), Unit.TypeDefinition::name);
        externals = index(unit.externals(), External::name);
        schedules = index(unit.schedules(), Schedule::name);
        index(unit.pipelines(), Pipeline::name);
        for (Funclet.Kind kind : Funclet.Kind.values()) {
            funclets.put(
                    kind,
                    index(
                            unit.funclets().stream()
                                    .filter(each -> each.kind() == kind)
                                    .toList(),
                            Funclet::name));
        }
        unit.functions().forEach(function -> functions.add(function.text()));
        unit.externals().forEach(external -> functions.add(external.function().text()));
        unit.funclets().forEach(funclet -> funclet.function().ifPresent(function -> functions.add(function.text())));
        if (!unit.versioned()) {
            Stream<Name> callees = Stream.concat(unit.funclets().stream(), unit.schedules().stream())
                    .map(Callee::name);
            index(
                    Stream.concat(unit.externals().stream().map(External::name), callees)
                            .toList(),
                    name -> name);
        }
    }

    private static <T> Map<String, T> index(List<T> all, Function<T, Name> nameOf) {
        Map<String, T> index = new LinkedHashMap<>();
        for (T each : all) {
            Name name = nameOf.apply(each);
            if (index.put(name.text(), each) != null) {
                throw new CompileError(name.place(), name.place().getCharacters() + " is already defined");
            }
        }
        return index;
    }

    private static <T> T find(Map<String, T> index, Name name, String what) {
        T found = index.get(name.text());
        if (found == null) {
            throw new CompileError(
                    name.place(), "there is no " + what + " " + name.place().getCharacters());
        }
        return found;
    }

    /** The name of a funclet, a schedule or an external, as the dialect writes it. */
    String spell(Name name) {
        return (unit.versioned() ? "%" : "@") + name.text();
    }

    Type type(Name name) {
        return find(types, name, "type").type();
    }

    Set<BufferFlag> flags(Name type) {
        return find(types, type, "type").flags();
    }

    Storage.Scalar scalar(Name type) {
        if (type(type) instanceof Type.Value(Storage.Scalar scalar)) {
            return scalar;
        }
        throw new CompileError(
                type.place(),
                "expected the type of a number but found " + type.place().getCharacters());
    }

    External external(Name name) {
        return find(externals, name, "external");
    }

    Optional<External> findExternal(Name name) {
        return Optional.ofNullable(externals.get(name.text()));
    }

    Optional<Schedule> findSchedule(Name name) {
        return Optional.ofNullable(schedules.get(name.text()));
    }

    ScheduleHeader schedule(Name name) {
        return signature(find(schedules, name, "schedule"));
    }

    ScheduleHeader signature(Schedule schedule) {
        return signatures.computeIfAbsent(schedule, _ -> ScheduleHeader.of(schedule, this));
    }

    Graph graph(Funclet.Kind kind, Name name) {
        return graphs.computeIfAbsent(
                find(funclets.get(kind), name, kind.label() + " funclet"), funclet -> new Graph(funclet, this));
    }

    void requireFunction(Name function, int operands) {
        if (!functions.contains(function.text())) {
            throw new CompileError(function.place(), "there is no function @" + function.text());
        } else if (!unit.versioned()) {
            int wanted = findExternal(function)
                    .map(external -> external.parameters().size())
                    .orElseGet(() -> find(funclets.get(Funclet.Kind.VALUE), function, "value funclet")
                            .parameters()
                            .size());
            if (wanted != operands) {
                throw new CompileError(
                        function.place(), "@" + function.text() + " takes " + wanted + " operands, not " + operands);
            }
        }
    }
}
