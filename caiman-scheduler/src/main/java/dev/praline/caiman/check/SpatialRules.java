package dev.praline.caiman.check;

import static dev.praline.caiman.syntax.Funclet.Kind.SPATIAL;
import static dev.praline.caiman.syntax.Funclet.Kind.VALUE;

import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.Flow;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Type;
import dev.praline.il.source.Diagnostic;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Upstream's rules for spatial funclets, and for the commands that cut buffers up along them. */
record SpatialRules(TagScope scope) {
    static void check(Graph graph, Declarations declarations, Consumer<Diagnostic> breaches) {
        Stream.concat(graph.funclet.parameters().stream(), graph.funclet.results().stream())
                .map(Funclet.Parameter::type)
                .filter(type -> declarations.type(type) != Type.Marker.SPACE)
                .forEach(type -> breaches.accept(new Diagnostic(
                        type.place(), "expected a buffer_space in a spatial funclet, but found " + type)));
        for (Funclet.Line line : graph.funclet.lines()) {
            if (line.form() instanceof Funclet.Extract(int position)
                    && graph.resolve(line.operands().getFirst()).form instanceof Funclet.Separation(int pieces)
                    && position > pieces) {
                breaches.accept(new Diagnostic(
                        line.name().place(),
                        line.operands().getFirst() + " has the results 0 to " + pieces + ", but not " + position));
            }
        }
    }

    void subAllocate(Command.SubAllocate command) {
        scope.require(command.buffer(), SPATIAL, tag -> tag.flow() != Flow.SAVED, "anything but saved");
        Tags buffer = scope.tags(command.buffer());
        scope.define(command.name(), cutFrom(buffer, buffer.space().with(Flow.SAVED)));
    }

    /** The new name stands for all the pieces, and the buffer keeps the rest. */
    void split(Command.Split command) {
        int pieces = command.sizes().size();
        Optional<SpecNode> separation = separation(command.space(), pieces);
        separation.ifPresent(node -> requireAt(command.buffer(), node.operands.getFirst()));
        Tags buffer = scope.tags(command.buffer());
        scope.define(
                command.name(),
                cutFrom(buffer, usable(separation.filter(_ -> pieces == 1).map(node -> node.part(0)))));
        scope.define(command.buffer(), cutFrom(buffer, usable(separation.map(node -> node.part(pieces)))));
    }

    void merge(Command.Merge command) {
        if (command.buffers().written().isEmpty()) {
            return;
        }
        List<Name> parts = command.buffers().written().get();
        Optional<SpecNode> separation = separation(command.space(), parts.size() - 1);
        Tags last = scope.tags(parts.getLast());
        for (int position = 0; position < parts.size(); position++) {
            Name part = parts.get(position);
            if (separation.isPresent()) {
                requireAt(part, separation.get().part(position));
            }
            scope.require(part, VALUE, tag -> tag.flow().isDroppable(), "usable or dead");
            scope.requireSameFlags(
                    part.toString(), scope.tags(part), parts.getLast().toString(), last);
            scope.variables.remove(part.text());
        }
        scope.define(command.name(), cutFrom(last, usable(separation.map(node -> node.operands.getFirst()))));
    }

    /** Empty for a hole, in a schedule without a spatial funclet, and after a breach. */
    private Optional<SpecNode> separation(Reference reference, int pieces) {
        if (reference instanceof Reference.Hole
                || !scope.schedule.specifications().containsKey(SPATIAL)) {
            return Optional.empty();
        }
        Optional<SpecNode> node = scope.node(reference, SPATIAL);
        if (node.isPresent() && node.get().form.equals(new Funclet.Separation(pieces))) {
            return node;
        }
        scope.breach("expected a node 'separated-buffer-space " + pieces + "', but "
                + node.map(found -> found + " is not one").orElse("the tag names no node"));
        return Optional.empty();
    }

    private void requireAt(Name buffer, SpecNode space) {
        scope.require(
                buffer,
                SPATIAL,
                tag -> tag.fits(Tag.usable(space)),
                Tag.usable(space).toString());
    }

    private static Tag usable(Optional<SpecNode> space) {
        return space.map(Tag::usable).orElse(Tag.OPEN);
    }

    private static Tags cutFrom(Tags buffer, Tag space) {
        return new Tags(Tag.bare(Flow.USABLE), Tag.bare(Flow.USABLE), space, buffer.flags());
    }
}
