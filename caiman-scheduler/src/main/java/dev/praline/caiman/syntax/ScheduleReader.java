package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.AssemblyParser.AllocateContext;
import dev.praline.caiman.syntax.AssemblyParser.BeginEncodingContext;
import dev.praline.caiman.syntax.AssemblyParser.BorrowContext;
import dev.praline.caiman.syntax.AssemblyParser.BuiltinContext;
import dev.praline.caiman.syntax.AssemblyParser.CommandContext;
import dev.praline.caiman.syntax.AssemblyParser.CopyContext;
import dev.praline.caiman.syntax.AssemblyParser.DefaultJoinContext;
import dev.praline.caiman.syntax.AssemblyParser.DropContext;
import dev.praline.caiman.syntax.AssemblyParser.EncodeCallContext;
import dev.praline.caiman.syntax.AssemblyParser.EncodeCopyContext;
import dev.praline.caiman.syntax.AssemblyParser.HostCallContext;
import dev.praline.caiman.syntax.AssemblyParser.JoinContext;
import dev.praline.caiman.syntax.AssemblyParser.JumpContext;
import dev.praline.caiman.syntax.AssemblyParser.MappingContext;
import dev.praline.caiman.syntax.AssemblyParser.MergeContext;
import dev.praline.caiman.syntax.AssemblyParser.NameContext;
import dev.praline.caiman.syntax.AssemblyParser.NodeContext;
import dev.praline.caiman.syntax.AssemblyParser.ReadContext;
import dev.praline.caiman.syntax.AssemblyParser.ReturnCommandContext;
import dev.praline.caiman.syntax.AssemblyParser.ScheduleCallContext;
import dev.praline.caiman.syntax.AssemblyParser.ScheduleContext;
import dev.praline.caiman.syntax.AssemblyParser.ScheduleSelectContext;
import dev.praline.caiman.syntax.AssemblyParser.ScheduleYieldContext;
import dev.praline.caiman.syntax.AssemblyParser.SizesContext;
import dev.praline.caiman.syntax.AssemblyParser.SlotContext;
import dev.praline.caiman.syntax.AssemblyParser.SomePlaceContext;
import dev.praline.caiman.syntax.AssemblyParser.SomeStorageContext;
import dev.praline.caiman.syntax.AssemblyParser.SpecificationContext;
import dev.praline.caiman.syntax.AssemblyParser.SplitContext;
import dev.praline.caiman.syntax.AssemblyParser.SubAllocateContext;
import dev.praline.caiman.syntax.AssemblyParser.SubmitContext;
import dev.praline.caiman.syntax.AssemblyParser.SyncContext;
import dev.praline.caiman.syntax.AssemblyParser.TagContext;
import dev.praline.caiman.syntax.AssemblyParser.UnsupportedContext;
import dev.praline.caiman.syntax.AssemblyParser.WriteContext;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Reads one schedule of a file in version 0.0.2. */
final class ScheduleReader extends Reader {
    private final AssemblyReader file;
    private final Map<String, Funclet.Kind> kinds = new HashMap<>();
    private final Map<Funclet.Kind, Name> specifications = new EnumMap<>(Funclet.Kind.class);

    ScheduleReader(AssemblyReader file) {
        super(file.text);
        this.file = file;
    }

    Schedule schedule(ScheduleContext schedule) {
        for (SpecificationContext each : schedule.specification()) {
            if (kinds.put(each.META().getText(), kind(each.kind)) != null
                    || specifications.put(kind(each.kind), name(each.NAME())) != null) {
                throw error(each, "a schedule follows one funclet of each kind, each under a name of its own");
            }
        }
        if (!specifications.containsKey(Funclet.Kind.VALUE)) {
            throw error(schedule.specification(0), "a schedule needs a value funclet");
        }
        List<SlotContext> results = schedule.outputs != null ? schedule.outputs.slot() : List.of(schedule.slot());
        return new Schedule(
                name(schedule.NAME()),
                specifications,
                reference(schedule.tag(0).META(), schedule.tag(0).NAME()),
                reference(schedule.tag(1).META(), schedule.tag(1).NAME()),
                flow(schedule.tag(0)),
                flow(schedule.tag(1)),
                schedule.inputs.slot().stream().map(this::port).toList(),
                results.stream().map(this::port).toList(),
                schedule.command().stream()
                        .map(command -> new Schedule.Step(command(command), text.section(command)))
                        .toList(),
                schedule.command().stream().flatMap(this::holes).findFirst(),
                text.section(schedule.end));
    }

    private Stream<SourceSection> holes(ParseTree tree) {
        if (tree instanceof TerminalNode terminal) {
            return terminal.getText().startsWith("?") ? Stream.of(text.section(terminal.getSymbol())) : Stream.empty();
        }
        return IntStream.range(0, tree.getChildCount()).mapToObj(tree::getChild).flatMap(this::holes);
    }

    private Schedule.Port port(SlotContext slot) {
        Map<Funclet.Kind, Reference> tags = new EnumMap<>(Funclet.Kind.class);
        Map<Funclet.Kind, Flow> flows = new EnumMap<>(Funclet.Kind.class);
        for (TagContext tag : slot.tag()) {
            Funclet.Kind kind = kindOf(tag.META());
            flows.put(kind, flow(tag));
            boolean empty = kind == Funclet.Kind.VALUE && flow(tag) == Flow.DEAD;
            if (tags.put(kind, reference(tag.META(), empty ? null : tag.NAME())) != null) {
                throw error(tag, "this is a second " + kind.label() + " tag");
            }
        }
        Command.Nodes nodes = nodes(tags);
        return new Schedule.Port(
                Optional.ofNullable(slot.label).map(this::name),
                name(slot.type),
                nodes.value(),
                nodes.time(),
                nodes.space(),
                flows);
    }

    private static Flow flow(TagContext tag) {
        return tag.HOLE() != null ? Flow.OPEN : Flow.valueOf(tag.flow.getText().toUpperCase(Locale.ROOT));
    }

    private Funclet.Kind kindOf(TerminalNode meta) {
        Funclet.Kind kind = kinds.get(meta.getText());
        if (kind == null) {
            throw error(meta.getSymbol(), meta.getText() + " is not among the funclets in this schedule's brackets");
        }
        return kind;
    }

    private Reference reference(TerminalNode meta, TerminalNode node) {
        if (node == null) {
            return Reference.BARE;
        }
        Funclet.Kind kind = kindOf(meta);
        return new Reference.Named(kind, specifications.get(kind), name(node), Reference.Role.ANY);
    }

    private Reference node(NodeContext node) {
        if (node.HOLE() != null || (node.name() != null && node.name().HOLE() != null)) {
            return new Reference.Hole(text.section(node));
        }
        return reference(node.META(), node.name() == null ? null : node.name().NAME());
    }

    private Command.Nodes mapping(MappingContext mapping) {
        Map<Funclet.Kind, Reference> nodes = new EnumMap<>(Funclet.Kind.class);
        for (NodeContext node : mapping.node()) {
            if (node.META() != null && kinds.containsKey(node.META().getText())) {
                nodes.put(kindOf(node.META()), node(node));
            } else if (node.name() != null) {
                kindOf(node.META());
            }
        }
        boolean hasHole = mapping.HOLE() != null || mapping.node().stream().anyMatch(node -> node.HOLE() != null);
        for (Funclet.Kind kind : hasHole ? specifications.keySet() : Set.<Funclet.Kind>of()) {
            nodes.putIfAbsent(kind, new Reference.Hole(text.section(mapping)));
        }
        return nodes(nodes);
    }

    private static Command.Nodes nodes(Map<Funclet.Kind, Reference> byKind) {
        return new Command.Nodes(
                byKind.getOrDefault(Funclet.Kind.VALUE, Reference.BARE),
                byKind.getOrDefault(Funclet.Kind.TIMELINE, Reference.BARE),
                byKind.getOrDefault(Funclet.Kind.SPATIAL, Reference.BARE));
    }

    private Command command(CommandContext command) {
        return switch (command) {
            case AllocateContext c ->
                new Command.Allocate(
                        name(c.NAME()), place(c.somePlace()), file.flags(c.flags()), storage(c.someStorage()));
            case DropContext c -> new Command.Drop(use(c.name()));
            case SubAllocateContext c ->
                new Command.SubAllocate(name(c.NAME()), place(c.somePlace()), storage(c.someStorage()), use(c.name()));
            case SplitContext c ->
                new Command.Split(
                        name(c.NAME()), place(c.somePlace()), use(c.name()), sizes(c.sizes()), node(c.node()));
            case MergeContext c ->
                new Command.Merge(name(c.NAME()), place(c.somePlace()), node(c.node()), file.list(c.names()));
            case ReadContext c -> new Command.Read(name(c.NAME()), storage(c.someStorage()), use(c.name()));
            case BorrowContext c -> new Command.Borrow(name(c.NAME()), storage(c.someStorage()), use(c.name()));
            case WriteContext c -> new Command.Write(storage(c.someStorage()), use(c.name(0)), use(c.name(1)));
            case BuiltinContext c ->
                new Command.Builtin(node(c.node()), file.list(c.arguments()), file.list(c.names()));
            case HostCallContext c ->
                new Command.HostCall(use(c.name()), node(c.node()), file.list(c.arguments()), file.list(c.names()));
            case CopyContext c -> new Command.Copy(use(c.name(0)), use(c.name(1)));
            case BeginEncodingContext c ->
                new Command.BeginEncoding(
                        name(c.NAME()),
                        place(c.somePlace()),
                        node(c.node()),
                        file.list(c.names(0)),
                        file.list(c.names(1)));
            case EncodeCallContext c ->
                new Command.EncodeCall(
                        use(c.name(0)), use(c.name(1)), node(c.node()), file.list(c.arguments()), file.list(c.names()));
            case EncodeCopyContext c -> new Command.EncodeCopy(use(c.name(0)), use(c.name(1)), use(c.name(2)));
            case SubmitContext c -> new Command.Submit(name(c.NAME()), use(c.name()), node(c.node()));
            case SyncContext c -> new Command.Sync(use(c.name()), node(c.node()));
            case JoinContext c ->
                new Command.Join(name(c.NAME()), use(c.name(0)), file.list(c.names()), use(c.name(1)));
            case DefaultJoinContext c -> new Command.DefaultJoin(name(c.NAME()));
            case UnsupportedContext c -> new Command.Unsupported(c.what.getText());
            case ReturnCommandContext c -> new Command.Return(file.list(c.names()));
            case JumpContext c -> new Command.Jump(use(c.name()), file.list(c.names()));
            case ScheduleCallContext c ->
                new Command.Call(use(c.name(0)), mapping(c.mapping()), file.list(c.arguments()), use(c.name(1)));
            case ScheduleSelectContext c ->
                new Command.Select(
                        use(c.name(0)),
                        file.list(c.names()),
                        mapping(c.mapping()),
                        file.list(c.arguments()),
                        use(c.name(1)));
            case ScheduleYieldContext c ->
                new Command.Yield(use(c.name(0)), mapping(c.mapping()), file.list(c.arguments()), use(c.name(1)));
            default -> new Command.Gap();
        };
    }

    private List<Long> sizes(SizesContext sizes) {
        return sizes.NUMBER().stream().map(size -> file.bytes(size.getSymbol())).toList();
    }

    private Name use(NameContext name) {
        return file.nameOrHole(name);
    }

    private Optional<Place> place(SomePlaceContext place) {
        return Optional.ofNullable(place.place()).map(file::place);
    }

    private Optional<Storage> storage(SomeStorageContext storage) {
        return Optional.ofNullable(storage.storage()).map(file::storage);
    }
}
