package dev.praline.caiman.check;

import static dev.praline.caiman.syntax.Funclet.Kind.SPATIAL;
import static dev.praline.caiman.syntax.Funclet.Kind.TIMELINE;
import static dev.praline.caiman.syntax.Funclet.Kind.VALUE;

import dev.praline.caiman.syntax.BufferFlag;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.Flow;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.NameList;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.il.source.Diagnostic;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Holds a schedule that is already known to be correct to upstream's further rules, about flows, spatial tags and buffer
 * flags. None of them changes what a run computes here. It reads the commands as written, so holes break no rule.
 */
final class TagChecker {
    private final TagScope scope;
    private final SpatialRules spaces;
    private final TagHandover handover;

    TagChecker(Declarations declarations, Schedule schedule, Consumer<Diagnostic> breaches) {
        scope = new TagScope(declarations, schedule, breaches);
        spaces = new SpatialRules(scope);
        handover = new TagHandover(scope);
    }

    void check() {
        for (Schedule.Step step : scope.schedule.steps()) {
            scope.place = step.place();
            check(step.command());
        }
        scope.variables.forEach((name, tags) -> {
            if (tags.flows().allMatch(Flow.NEED::equals)) {
                scope.breach("%" + name + " is left behind, but all its tags are need");
            }
        });
    }

    private void check(Command command) {
        switch (command) {
            case Command.Allocate c ->
                scope.define(
                        c.name(),
                        new Tags(Tag.bare(Flow.DEAD), scope.now, scope.space(Flow.SAVED), Optional.of(c.flags())));
            case Command.Drop c -> drop(c.dropped());
            case Command.Read c -> {
                read(c.ref());
                defineValue(c.name(), scope.now);
            }
            case Command.Borrow c -> read(c.value());
            case Command.Write c -> {
                readContents(c.value());
                scope.require(
                        c.value(),
                        TIMELINE,
                        tag -> tag.flow().agreesWith(scope.now.flow()),
                        scope.now.flow().label());
                scope.requireUsable(c.value(), SPATIAL);
                write(c.ref());
            }
            case Command.Builtin c -> compute(c.operands(), c.targets());
            case Command.HostCall c -> compute(c.operands(), c.targets());
            case Command.Copy c -> {
                scope.requireAnyFlag(c.source(), BufferFlag.MAP_READ);
                scope.requireAnyFlag(c.target(), BufferFlag.MAP_WRITE);
                read(c.source());
                write(c.target());
            }
            case Command.EncodeCopy c -> {
                scope.requireAnyFlag(c.source(), BufferFlag.COPY_SRC);
                scope.requireAnyFlag(c.target(), BufferFlag.COPY_DST);
                readContents(c.source());
                writeContents(c.target());
            }
            case Command.EncodeCall c -> {
                scope.requireUsable(c.encoder(), TIMELINE);
                scope.requireUsable(c.encoder(), SPATIAL);
                c.operands()
                        .orHoles(0)
                        .forEach(name -> scope.requireAnyFlag(name, BufferFlag.STORAGE, BufferFlag.UNIFORM));
                compute(c.operands(), c.targets());
            }
            case Command.BeginEncoding c -> begin(c);
            case Command.Submit c -> submit(c);
            case Command.Sync c -> sync(c);
            case Command.SubAllocate c -> spaces.subAllocate(c);
            case Command.Split c -> spaces.split(c);
            case Command.Merge c -> spaces.merge(c);
            case Command.DefaultJoin c -> handover.defaultJoin(c);
            case Command.Join c -> handover.join(c);
            case Command.Tail c -> handover.end(c);
            case Command.Gap _ -> scope.forget(VALUE);
            case Command.Phi _, Command.Reserve _, Command.Do _, Command.Unsupported _ ->
                throw new IllegalStateException("a checked schedule of version 0.0.2 has no " + command);
        }
    }

    private void defineValue(Name name, Tag time) {
        scope.define(name, new Tags(Tag.bare(Flow.USABLE), time, scope.space(Flow.USABLE), Optional.empty()));
    }

    private void drop(Name name) {
        if (scope.tags(name).flows().noneMatch(Flow::isDroppable)) {
            scope.breach("expected " + name + " to have a usable or a dead tag, since it is dropped");
        }
        scope.variables.remove(name.text());
    }

    private void compute(NameList operands, NameList targets) {
        operands.orHoles(0).forEach(this::read);
        targets.orHoles(1).forEach(this::write);
    }

    private void read(Name name) {
        readContents(name);
        reach(name);
    }

    private void write(Name name) {
        writeContents(name);
        reach(name);
    }

    private void readContents(Name name) {
        scope.require(name, VALUE, tag -> tag.flow().isReadable(), "usable or saved");
    }

    private void writeContents(Name name) {
        scope.require(name, VALUE, tag -> tag.flow().isDroppable(), "usable or dead, since it is overwritten");
        scope.set(name, VALUE, Tag.bare(Flow.USABLE));
        if (name.isHole()) {
            scope.forget(VALUE);
        }
    }

    /** Work can touch only what exists now, and lies in no space that a continuation owns. */
    private void reach(Name name) {
        scope.require(name, TIMELINE, tag -> tag.flow().isReadable(), "usable or saved");
        scope.require(
                name,
                SPATIAL,
                tag -> tag.flow().isReadable() && tag.fits(Tag.bare(tag.flow())),
                "usable, or saved without a node");
    }

    private void begin(Command.BeginEncoding command) {
        requireUsablePresent();
        Optional<SpecNode> event = event(command.event());
        event.ifPresent(node -> {
            for (Name ref : command.refs().orHoles(0)) {
                node.operands.forEach(past -> scope.set(
                        ref, TIMELINE, advanced(ref.text(), scope.tags(ref).time(), past, node.part(1))));
            }
            advance(node.operands.getFirst(), node.part(0));
        });
        defineValue(command.name(), new Tag(event.map(node -> node.part(1)), Flow.USABLE));
    }

    private void submit(Command.Submit command) {
        useUp(command.encoder());
        Optional<SpecNode> event = event(command.event());
        event.ifPresent(node -> advance(node.operands.getFirst(), node));
        defineValue(command.name(), new Tag(event, Flow.USABLE));
    }

    private void sync(Command.Sync command) {
        requireUsablePresent();
        useUp(command.fence());
        event(command.event()).ifPresent(node -> node.operands.forEach(past -> advance(past, node)));
    }

    private Optional<SpecNode> event(Reference reference) {
        return scope.node(reference, TIMELINE);
    }

    private void useUp(Name token) {
        scope.requireUsable(token, TIMELINE);
        scope.variables.remove(token.text());
    }

    private void requireUsablePresent() {
        if (!scope.now.flow().agreesWith(Flow.USABLE)) {
            scope.breach("expected the schedule's timeline tag to be usable, but it is " + scope.now);
        }
    }

    private void advance(SpecNode from, SpecNode to) {
        scope.variables.replaceAll((name, tags) -> tags.with(TIMELINE, advanced(name, tags.time(), from, to)));
        if (scope.now.isAt(from)) {
            scope.now = new Tag(Optional.of(to), scope.now.flow());
        }
    }

    private Tag advanced(String name, Tag time, SpecNode from, SpecNode to) {
        if (!time.isAt(from) || time.flow() == Flow.DEAD) {
            return time;
        } else if (!time.flow().isDroppable()) {
            scope.breach("time cannot pass " + from + " while the timeline tag of %" + name + " is " + time);
        }
        return new Tag(Optional.of(to), time.flow());
    }
}
