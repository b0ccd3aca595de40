package dev.praline.caiman.syntax;

import dev.praline.caiman.scheduler.Place;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A command of a schedule. An empty place or storage is a hole. */
public sealed interface Command {
    /** A command that gives a name to what it makes. */
    sealed interface Definition extends Command {
        Name name();
    }

    /** A command that ends a schedule. */
    sealed interface Tail extends Command {}

    record Allocate(Name name, Optional<Place> place, Set<BufferFlag> flags, Optional<Storage> storage)
            implements Definition {}

    record Drop(Name dropped) implements Command {}

    record SubAllocate(Name name, Optional<Place> place, Optional<Storage> storage, Name buffer)
            implements Definition {}

    record Split(Name name, Optional<Place> place, Name buffer, List<Long> sizes, Reference space)
            implements Definition {
        public long size() {
            return sizes.stream().mapToLong(Long::longValue).sum();
        }
    }

    record Merge(Name name, Optional<Place> place, Reference space, NameList buffers) implements Definition {}

    record Read(Name name, Optional<Storage> storage, Name ref) implements Definition {}

    record Borrow(Name name, Optional<Storage> storage, Name value) implements Definition {}

    record Write(Optional<Storage> storage, Name value, Name ref) implements Command {}

    record Builtin(Reference node, NameList operands, NameList targets) implements Command {}

    record HostCall(Name external, Reference node, NameList operands, NameList targets) implements Command {}

    record Copy(Name source, Name target) implements Command {}

    record BeginEncoding(Name name, Optional<Place> place, Reference event, NameList refs, NameList fences)
            implements Definition {}

    record EncodeCall(Name encoder, Name external, Reference node, NameList operands, NameList targets)
            implements Command {}

    record EncodeCopy(Name encoder, Name source, Name target) implements Command {}

    record Submit(Name name, Name encoder, Reference event) implements Definition {}

    record Sync(Name fence, Reference event) implements Command {}

    record Join(Name name, Name schedule, NameList captures, Name next) implements Definition {}

    record DefaultJoin(Name name) implements Definition {}

    record Unsupported(String keyword) implements Command {}

    /** {@code ???}. */
    record Gap() implements Command {}

    record Return(NameList results) implements Tail {}

    record Jump(Name join, NameList arguments) implements Tail {}

    record Call(Name schedule, Nodes nodes, NameList arguments, Name join) implements Tail {}

    record Select(Name condition, NameList branches, Nodes nodes, NameList arguments, Name join) implements Tail {}

    record Yield(Name external, Nodes nodes, NameList arguments, Name join) implements Tail {}

    /** The nodes that a call, a select or a yield performs. */
    record Nodes(Reference value, Reference time, Reference space) {}

    // The rest belong to the dialect without a version.

    /** Another name for a parameter. */
    record Phi(Name name, int position) implements Definition {}

    /** A slot that may only ever hold one node. */
    record Reserve(Name name, Place place, Reference node) implements Definition {}

    record Do(Place place, Reference node, List<Name> operands, Name target) implements Command {}
}
