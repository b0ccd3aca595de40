package dev.praline.caiman.syntax;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.SketchParser.AllocateContext;
import dev.praline.caiman.syntax.SketchParser.AtomContext;
import dev.praline.caiman.syntax.SketchParser.CallContext;
import dev.praline.caiman.syntax.SketchParser.CommandContext;
import dev.praline.caiman.syntax.SketchParser.ConstantContext;
import dev.praline.caiman.syntax.SketchParser.DictionaryContext;
import dev.praline.caiman.syntax.SketchParser.EntryContext;
import dev.praline.caiman.syntax.SketchParser.ExternalContext;
import dev.praline.caiman.syntax.SketchParser.ExtraContext;
import dev.praline.caiman.syntax.SketchParser.ExtractContext;
import dev.praline.caiman.syntax.SketchParser.FuncletContext;
import dev.praline.caiman.syntax.SketchParser.HaltContext;
import dev.praline.caiman.syntax.SketchParser.ItemContext;
import dev.praline.caiman.syntax.SketchParser.ListContext;
import dev.praline.caiman.syntax.SketchParser.LocationContext;
import dev.praline.caiman.syntax.SketchParser.NestedContext;
import dev.praline.caiman.syntax.SketchParser.ParameterContext;
import dev.praline.caiman.syntax.SketchParser.PerformContext;
import dev.praline.caiman.syntax.SketchParser.PhiContext;
import dev.praline.caiman.syntax.SketchParser.ProgramContext;
import dev.praline.caiman.syntax.SketchParser.ReturnCommandContext;
import dev.praline.caiman.syntax.SketchParser.SelectContext;
import dev.praline.caiman.syntax.SketchParser.TagContext;
import dev.praline.caiman.syntax.SketchParser.TypeContext;
import dev.praline.caiman.syntax.SketchParser.TypeDefinitionContext;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads a file without a version line. Each of its externals and value funclets implements its own name. */
final class SketchReader extends Reader {
    /** No name that is written starts with a sign, so this one clashes with none. */
    private static final String I32 = "$i32";

    private final Map<String, DictionaryContext> extras = new HashMap<>();

    SketchReader(SourceText text) {
        super(text);
    }

    Unit unit() {
        ProgramContext program = Parsing.parse(text, SketchLexer::new, SketchParser::new, SketchParser::program);
        List<Unit.TypeDefinition> types = new ArrayList<>();
        types.add(new Unit.TypeDefinition(new Name(I32, text.section(program.start)), new Type.Value(Storage.I32)));
        for (TypeDefinitionContext definition : program.typeDefinition()) {
            if (definition.TYPE() != null) {
                types.add(new Unit.TypeDefinition(name(definition.TYPE()), definition(definition)));
            }
        }
        for (ExtraContext extra : program.extra()) {
            if (extras.put(extra.FUNCLET().getText(), extra.dictionary()) != null) {
                throw error(extra.start, extra.FUNCLET().getText() + " has a second entry in extras");
            }
        }
        List<Funclet> funclets = new ArrayList<>();
        List<Schedule> schedules = new ArrayList<>();
        for (FuncletContext funclet : program.funclet()) {
            if (funclet.kind.getText().equals("schedule")) {
                schedules.add(schedule(funclet));
            } else {
                funclets.add(funclet(funclet));
            }
        }
        return new Unit(
                false,
                types,
                List.of(),
                program.external().stream().map(this::external).toList(),
                funclets,
                schedules,
                program.pipeline().stream()
                        .map(pipeline -> new Pipeline(quoted(pipeline.STRING()), name(pipeline.FUNCLET())))
                        .toList());
    }

    private Type definition(TypeDefinitionContext definition) {
        DictionaryContext keys = definition.dictionary();
        Place place = keyword(Place.class, "a place", required(keys, "place"));
        return switch (definition.word().getText()) {
            case "event" -> Type.Marker.EVENT;
            case "slot" -> {
                requireI32(required(keys, "type"));
                yield new Type.Ref(
                        Storage.I32, place, Optional.of(keyword(Stage.class, "a stage", required(keys, "stage"))));
            }
            default ->
                throw error(
                        definition.word(),
                        "expected slot or event but found '" + definition.word().getText() + "'");
        };
    }

    private void requireI32(ParserRuleContext type) {
        if (!type.getText().equals("i32")) {
            throw error(type, "expected the type i32 but found '" + type.getText() + "'");
        }
    }

    private Name type(TypeContext type) {
        return type.TYPE() != null ? name(type.TYPE()) : new Name(I32, text.section(type));
    }

    private External external(ExternalContext external) {
        external.type().forEach(this::requireI32);
        External.Foreign number = new External.Foreign(Optional.empty(), Storage.I32);
        Name name = name(external.FUNCLET());
        Place place = external.kind.getText().endsWith("gpu") ? Place.GPU : Place.CPU;
        return new External(
                name,
                name,
                place,
                Collections.nCopies(external.type().size() - 1, number),
                List.of(number),
                Optional.empty());
    }

    private Funclet funclet(FuncletContext funclet) {
        Name name = name(funclet.FUNCLET());
        if (funclet.command().isEmpty() || !(funclet.command().getLast() instanceof ReturnCommandContext exit)) {
            throw error(funclet.end, "expected a return before the end of the funclet");
        }
        return new Funclet(
                kind(funclet.kind),
                name,
                Optional.of(name),
                funclet.parameter().stream()
                        .map(each -> new Funclet.Parameter(Optional.of(name(each.NAME())), type(each.type())))
                        .toList(),
                List.of(new Funclet.Parameter(Optional.empty(), type(funclet.type()))),
                funclet.command().stream()
                        .filter(command -> command != exit)
                        .map(this::line)
                        .toList(),
                List.of(name(exit.NAME())));
    }

    private Funclet.Line line(CommandContext command) {
        Funclet.Form form =
                switch (command) {
                    case PhiContext phi -> new Funclet.Phi(count(phi.NUMBER()));
                    case ConstantContext constant -> constant(constant);
                    case CallContext call -> new Funclet.Call(name(call.FUNCLET()));
                    case ExtractContext extract -> new Funclet.Extract(count(extract.NUMBER()));
                    case SelectContext _ -> Funclet.Plain.SELECT;
                    case ReturnCommandContext _ -> throw error(command, "a return must be the last command");
                    default -> throw error(command, "only a schedule may have this command");
                };
        List<Name> names = names(command.getTokens(SketchLexer.NAME));
        return new Funclet.Line(names.getFirst(), form, names.subList(1, names.size()));
    }

    private Funclet.Form constant(ConstantContext constant) {
        BigInteger value = new BigInteger(constant.CONSTANT().getText().replace("i32", ""));
        if (value.bitLength() >= Integer.SIZE) {
            throw error(constant.CONSTANT().getSymbol(), value + " does not fit an i32");
        }
        return new Funclet.Constant(new Name(I32, text.section(constant)), value);
    }

    private Schedule schedule(FuncletContext schedule) {
        Name name = name(schedule.FUNCLET());
        DictionaryContext extra = extras.get(schedule.FUNCLET().getText());
        if (extra == null) {
            throw new CompileError(name.place(), "this schedule needs an entry in extras that names its value funclet");
        }
        ItemContext value = required(extra, "value");
        List<DictionaryContext> inputs =
                slots(extra, "input_slots", schedule.parameter().size());
        List<Schedule.Port> parameters = new ArrayList<>();
        for (ParameterContext parameter : schedule.parameter()) {
            int position = parameters.size();
            Reference usual = new Reference.Parameter(position, text.section(parameter));
            parameters.add(port(Optional.of(name(parameter.NAME())), parameter.type(), inputs, position, usual));
        }
        Reference usual = new Reference.Result(0, text.section(schedule.type()));
        return new Schedule(
                name,
                Map.of(Funclet.Kind.VALUE, new Name(value.getText().replaceFirst("^[@$]", ""), text.section(value))),
                tag(extra, "in_timeline_tag", Funclet.Kind.TIMELINE).orElse(Reference.BARE),
                tag(extra, "out_timeline_tag", Funclet.Kind.TIMELINE).orElse(Reference.BARE),
                Flow.USABLE,
                Flow.USABLE,
                parameters,
                List.of(port(Optional.empty(), schedule.type(), slots(extra, "output_slots", 1), 0, usual)),
                schedule.command().stream()
                        .map(command -> new Schedule.Step(command(command, name), text.section(command)))
                        .toList(),
                Optional.empty(),
                text.section(schedule.end));
    }

    private Schedule.Port port(
            Optional<Name> name, TypeContext type, List<DictionaryContext> slots, int position, Reference usual) {
        Optional<DictionaryContext> tags = slots.stream().skip(position).findFirst();
        return new Schedule.Port(
                name,
                type(type),
                tags.flatMap(keys -> tag(keys, "value", Funclet.Kind.VALUE)).orElse(usual),
                tags.flatMap(keys -> tag(keys, "timeline", Funclet.Kind.TIMELINE))
                        .orElse(Reference.BARE),
                Reference.BARE,
                Map.of());
    }

    private List<DictionaryContext> slots(DictionaryContext extra, String key, int most) {
        List<ItemContext> items = find(extra, key)
                .map(item -> switch (item) {
                    case ListContext list -> list.item();
                    case NestedContext nested ->
                        nested.dictionary().entry().stream()
                                .map(EntryContext::item)
                                .toList();
                    default -> throw error(item, key + " must be a list or a dictionary");
                })
                .orElse(List.of());
        if (items.size() > most) {
            throw error(items.get(most), key + " has " + items.size() + " entries, but the schedule has " + most);
        }
        return items.stream()
                .map(item -> {
                    if (item instanceof NestedContext nested) {
                        return nested.dictionary();
                    }
                    throw error(item, "expected a dictionary of tags but found '" + item.getText() + "'");
                })
                .toList();
    }

    private Optional<Reference> tag(DictionaryContext keys, String key, Funclet.Kind kind) {
        return find(keys, key).map(item -> switch (item) {
            case TagContext tag -> {
                String role = tag.role.getText();
                yield location(
                        tag.location(),
                        kind,
                        role.endsWith("input")
                                ? Reference.Role.INPUT
                                : role.endsWith("output") ? Reference.Role.OUTPUT : Reference.Role.ANY);
            }
            case HaltContext halt
            when kind == Funclet.Kind.VALUE -> new Reference.Result(count(halt.NUMBER()), text.section(halt));
            case AtomContext none when none.getText().equals("none") -> Reference.BARE;
            default -> throw error(item, "expected a " + kind.label() + " tag but found '" + item.getText() + "'");
        });
    }

    private Reference location(LocationContext location, Funclet.Kind kind, Reference.Role role) {
        return new Reference.Named(kind, name(location.start), name(location.NAME()), role);
    }

    private Command command(CommandContext command, Name schedule) {
        return switch (command) {
            case PhiContext phi -> new Command.Phi(name(phi.NAME()), count(phi.NUMBER()));
            case AllocateContext allocate -> {
                requireI32(allocate.word(1));
                yield new Command.Reserve(
                        name(allocate.NAME()),
                        keyword(Place.class, "a place", allocate.word(0)),
                        location(allocate.location(), Funclet.Kind.VALUE, Reference.Role.ANY));
            }
            case PerformContext perform -> {
                LocationContext target = perform.location(1);
                if (!name(target.start).text().equals(schedule.text())) {
                    throw error(
                            target,
                            "expected a slot of @" + schedule.text() + " but found one of " + target.start.getText());
                }
                yield new Command.Do(
                        keyword(Place.class, "a place", perform.word()),
                        location(perform.location(0), Funclet.Kind.VALUE, Reference.Role.ANY),
                        names(perform.NAME()),
                        name(target.NAME()));
            }
            case ReturnCommandContext exit ->
                new Command.Return(new NameList(Optional.of(List.of(name(exit.NAME()))), text.section(exit)));
            default -> throw error(command, "only a value funclet may have this command");
        };
    }

    private static Optional<ItemContext> find(DictionaryContext keys, String key) {
        return keys.entry().stream()
                .filter(entry -> entry.start.getText().equals(key))
                .map(EntryContext::item)
                .findFirst();
    }

    private ItemContext required(DictionaryContext keys, String key) {
        return find(keys, key).orElseThrow(() -> error(keys.start, "this dictionary needs the key '" + key + "'"));
    }
}
