package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.syntax.BufferFlag;
import dev.praline.caiman.syntax.Flow;
import dev.praline.caiman.syntax.Funclet;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Reference;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.il.source.Diagnostic;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The tags of a schedule's variables at one command, and the breaches so far. A hole's tags are open. */
final class TagScope {
    final Declarations declarations;
    final Schedule schedule;
    final Map<String, Tags> variables = new LinkedHashMap<>();

    /** The host's own tag on the timeline. */
    Tag now;

    SourceSection place;

    private final References references;
    private final Consumer<Diagnostic> breaches;

    TagScope(Declarations declarations, Schedule schedule, Consumer<Diagnostic> breaches) {
        this.declarations = declarations;
        this.schedule = schedule;
        this.breaches = breaches;
        references =
                new References(declarations, declarations.signature(schedule).values());
        now = new Tag(node(schedule.in(), Funclet.Kind.TIMELINE), schedule.inFlow());
        Iterator<Tags> tags =
                Tags.of(schedule.parameters(), schedule, declarations).iterator();
        for (Schedule.Port parameter : schedule.parameters()) {
            Tags own = tags.next();
            parameter.name().ifPresent(name -> define(name, own));
        }
    }

    void breach(String message) {
        breaches.accept(new Diagnostic(place, message));
    }

    Optional<SpecNode> node(Reference reference, Funclet.Kind kind) {
        return Optional.ofNullable(references.resolve(reference, kind));
    }

    Tags tags(Name name) {
        return variables.getOrDefault(name.text(), Tags.OPEN);
    }

    void define(Name name, Tags tags) {
        if (!name.isHole()) {
            variables.put(name.text(), tags);
        }
    }

    void set(Name name, Funclet.Kind kind, Tag tag) {
        define(name, tags(name).with(kind, tag));
    }

    /** For when explication may have changed any of them. */
    void forget(Funclet.Kind kind) {
        variables.replaceAll((_, tags) -> tags.with(kind, Tag.OPEN));
    }

    /** A new variable's spatial tag, which matters only to a schedule that follows a spatial funclet. */
    Tag space(Flow flow) {
        return schedule.specifications().containsKey(Funclet.Kind.SPATIAL) ? Tag.bare(flow) : Tag.OPEN;
    }

    void require(Name name, Funclet.Kind kind, Predicate<Tag> rule, String wanted) {
        Tag tag = tags(name).get(kind);
        if (tag.flow() != Flow.OPEN && !rule.test(tag)) {
            breach("expected the " + kind.label() + " tag of " + name + " to be " + wanted + ", but it is " + tag);
        }
    }

    void requireUsable(Name name, Funclet.Kind kind) {
        require(name, kind, tag -> tag.flow() == Flow.USABLE, "usable");
    }

    void requireAnyFlag(Name name, BufferFlag... wanted) {
        tags(name)
                .flags()
                .filter(flags -> Collections.disjoint(flags, List.of(wanted)))
                .ifPresent(flags -> breach("expected " + name + " to have the flag "
                        + Arrays.stream(wanted).map(BufferFlag::toString).collect(Collectors.joining(" or "))
                        + ", but it has " + flags));
    }

    void requireSameFlags(String giver, Tags given, String taker, Tags wanted) {
        if (given.flags().isPresent()
                && wanted.flags().isPresent()
                && !given.flags().equals(wanted.flags())) {
            breach("expected " + giver + " to have the flags " + wanted.flags().get() + " of " + taker + ", but it has "
                    + given.flags().get());
        }
    }
}
