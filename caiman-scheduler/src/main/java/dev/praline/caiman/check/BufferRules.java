package dev.praline.caiman.check;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Storage;
import dev.praline.caiman.syntax.Type;
import dev.praline.caiman.syntax.Unit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules of the commands that cut buffers up. They count bytes; each ref has storage of its own at run time. */
record BufferRules(Operands operands, State state) {
    void subAllocate(Command.SubAllocate command) {
        Storage storage = command.storage().orElseGet(() -> operands.choices.among(storages(), "type"));
        Place place = take(buffer(command.buffer(), command.place()), storage.bytes());
        state.allocated(state.define(command.name(), Holding.Ref.empty(storage, place)));
    }

    private List<Storage> storages() {
        Unit unit = operands.declarations.unit;
        Stream<Storage> declared = unit.types().stream()
                .map(Unit.TypeDefinition::type)
                .map(type -> type instanceof Type.Value value
                        ? value.storage()
                        : type instanceof Type.Ref ref ? ref.storage() : null);
        Stream<Storage> returned = unit.externals().stream()
                .flatMap(external -> external.results().stream())
                .map(External.Foreign::storage);
        return Stream.concat(declared, returned)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    void split(Command.Split command) {
        operands.resolve(command.space(), Funclet.Kind.SPATIAL);
        define(command.name(), take(buffer(command.buffer(), command.place()), command.size()), command.size());
    }

    void merge(Command.Merge command) {
        operands.resolve(command.space(), Funclet.Kind.SPATIAL);
        int available = state.variables(Holding.Bytes.class::isInstance).size();
        int count = command.buffers()
                .written()
                .map(List::size)
                .orElseGet(() -> operands.choices.among(
                        IntStream.rangeClosed(1, available).boxed().toList().reversed(), "buffer"));
        if (count == 0) {
            throw new Rejection("there are no buffers to merge");
        }
        Optional<Place> place = command.place();
        long total = 0;
        for (Name name : command.buffers().orHoles(count)) {
            int part = buffer(name, place);
            Holding.Bytes bytes = (Holding.Bytes) state.get(part);
            place = Optional.of(bytes.place());
            total += bytes.left();
            state.set(part, new Holding.Gone("already merged"));
        }
        define(command.name(), place.orElseThrow(), total);
    }

    private int buffer(Name name, Optional<Place> place) {
        return operands.find(
                name,
                "a " + place.map(wanted -> wanted.label() + " ").orElse("") + "buffer",
                holding -> holding instanceof Holding.Bytes bytes && bytes.place() == place.orElse(bytes.place()));
    }

    private Place take(int buffer, long wanted) {
        Holding.Bytes bytes = (Holding.Bytes) state.get(buffer);
        if (wanted > bytes.left()) {
            throw Rejection.expected(
                    "room for " + wanted + " bytes", state.label(buffer) + " has " + bytes.left() + " left");
        }
        state.set(buffer, new Holding.Bytes(bytes.place(), bytes.left() - wanted));
        return bytes.place();
    }

    private void define(Name name, Place place, long size) {
        int buffer = state.define(name, new Holding.Bytes(place, size));
        state.emit(new Instruction.Compute(Instruction.Builtin.PLACEHOLDER, List.of(), List.of(buffer)));
    }
}
