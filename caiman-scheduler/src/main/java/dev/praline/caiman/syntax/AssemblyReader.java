package dev.praline.caiman.syntax;

import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.AssemblyParser.ArgumentsContext;
import dev.praline.caiman.syntax.AssemblyParser.BufferTypeContext;
import dev.praline.caiman.syntax.AssemblyParser.CallContext;
import dev.praline.caiman.syntax.AssemblyParser.ConstantContext;
import dev.praline.caiman.syntax.AssemblyParser.DeclarationContext;
import dev.praline.caiman.syntax.AssemblyParser.EncodingEventContext;
import dev.praline.caiman.syntax.AssemblyParser.ExternalContext;
import dev.praline.caiman.syntax.AssemblyParser.ExtractContext;
import dev.praline.caiman.syntax.AssemblyParser.FfiTypeContext;
import dev.praline.caiman.syntax.AssemblyParser.FlagsContext;
import dev.praline.caiman.syntax.AssemblyParser.ForeignListContext;
import dev.praline.caiman.syntax.AssemblyParser.FuncletContext;
import dev.praline.caiman.syntax.AssemblyParser.FunctionContext;
import dev.praline.caiman.syntax.AssemblyParser.LineContext;
import dev.praline.caiman.syntax.AssemblyParser.MarkerTypeContext;
import dev.praline.caiman.syntax.AssemblyParser.NameContext;
import dev.praline.caiman.syntax.AssemblyParser.NamesContext;
import dev.praline.caiman.syntax.AssemblyParser.ParametersContext;
import dev.praline.caiman.syntax.AssemblyParser.PipelineContext;
import dev.praline.caiman.syntax.AssemblyParser.PlaceContext;
import dev.praline.caiman.syntax.AssemblyParser.RefTypeContext;
import dev.praline.caiman.syntax.AssemblyParser.ResultsContext;
import dev.praline.caiman.syntax.AssemblyParser.ReturnLineContext;
import dev.praline.caiman.syntax.AssemblyParser.ScheduleContext;
import dev.praline.caiman.syntax.AssemblyParser.SelectContext;
import dev.praline.caiman.syntax.AssemblyParser.ShaderContext;
import dev.praline.caiman.syntax.AssemblyParser.StorageContext;
import dev.praline.caiman.syntax.AssemblyParser.SubmissionEventContext;
import dev.praline.caiman.syntax.AssemblyParser.SynchronizationEventContext;
import dev.praline.caiman.syntax.AssemblyParser.TokenTypeContext;
import dev.praline.caiman.syntax.AssemblyParser.ValueTypeContext;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import dev.praline.kernels.ir.ScalarType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;

/** Reads the declarations of a file in version 0.0.2. */
final class AssemblyReader extends Reader {
    private static final String VERSION = "0.0.2";
    private static final Pattern SCALAR = Pattern.compile("[iu](8|16|32|64)|f(32|64)");
    private static final Set<String> OPAQUE = Set.of("gpu_buffer_allocator", "cpu_buffer_allocator");
    private static final Set<String> OPAQUE_CONTAINERS = Set.of(
            "array",
            "tuple",
            "erased_length_array",
            "const_ref",
            "mut_ref",
            "const_slice",
            "mut_slice",
            "gpu_buffer_ref",
            "gpu_buffer_slice",
            "cpu_buffer_ref");
    private static final Pattern VERSION_LINE = Pattern.compile("(?m)^\\s*version\\s+([\\d.]+)");

    private final List<Unit.TypeDefinition> types = new ArrayList<>();
    private final List<Name> functions = new ArrayList<>();
    private final List<External> externals = new ArrayList<>();
    private final List<Funclet> funclets = new ArrayList<>();
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<Pipeline> pipelines = new ArrayList<>();

    AssemblyReader(SourceText text) {
        super(text);
    }

    Unit unit() {
        // Before parsing, because another version has another syntax.
        Matcher line = VERSION_LINE.matcher(text.text());
        if (line.find() && !line.group(1).equals(VERSION)) {
            throw new CompileError(
                    text.section(line.start(1), line.end(1)),
                    "expected version " + VERSION + " but found " + line.group(1));
        }
        Parsing.parse(text, AssemblyLexer::new, AssemblyParser::new, AssemblyParser::program)
                .declaration()
                .forEach(this::declaration);
        return new Unit(true, types, functions, externals, funclets, schedules, pipelines);
    }

    private void declaration(DeclarationContext declaration) {
        switch (declaration) {
            case FfiTypeContext ffi -> storage(ffi.storage());
            case ValueTypeContext value -> define(name(value.NAME()), new Type.Value(storage(value.storage())));
            case RefTypeContext ref ->
                types.add(new Unit.TypeDefinition(
                        name(ref.NAME()),
                        new Type.Ref(storage(ref.storage()), place(ref.place()), Optional.empty()),
                        flags(ref.flags())));
            case TokenTypeContext token ->
                define(
                        name(token.NAME()),
                        token.kind.getText().equals("fence") ? Type.Marker.FENCE : Type.Marker.ENCODER);
            case BufferTypeContext buffer ->
                types.add(new Unit.TypeDefinition(
                        name(buffer.NAME()),
                        new Type.Bytes(place(buffer.place()), bytes(buffer.size)),
                        flags(buffer.flags())));
            case MarkerTypeContext marker ->
                define(
                        name(marker.NAME()),
                        marker.kind.getText().equals("event") ? Type.Marker.EVENT : Type.Marker.SPACE);
            case FunctionContext function -> functions.add(name(function.FUNCTION()));
            case ExternalContext external -> externals.add(external(external));
            case FuncletContext funclet -> funclets.add(funclet(funclet));
            case ScheduleContext schedule -> schedules.add(new ScheduleReader(this).schedule(schedule));
            case PipelineContext pipeline ->
                pipelines.add(new Pipeline(quoted(pipeline.STRING()), name(pipeline.NAME(0))));
            default -> {
                // An effect changes nothing.
            }
        }
    }

    private void define(Name name, Type type) {
        types.add(new Unit.TypeDefinition(name, type));
    }

    Place place(PlaceContext place) {
        return keyword(Place.class, "a place", place);
    }

    Set<BufferFlag> flags(FlagsContext list) {
        Set<BufferFlag> flags = EnumSet.noneOf(BufferFlag.class);
        list.flag().forEach(flag -> flags.add(keyword(BufferFlag.class, "a flag", flag)));
        return flags;
    }

    long bytes(Token number) {
        return number(number, 1L << 48);
    }

    Storage storage(StorageContext storage) {
        String word = storage.WORD().getText().replace("usize", "u64");
        List<Storage> parts = storage.storage().stream().map(this::storage).toList();
        if (parts.isEmpty() && SCALAR.matcher(word).matches()) {
            ScalarType type = ScalarType.valueOf((word.startsWith("f") ? "F" : "I") + word.substring(1));
            return new Storage.Scalar(type, word.startsWith("u"));
        }
        boolean isArray = word.equals("array");
        if (isArray && (parts.size() != 1 || storage.NUMBER().size() != 1)) {
            throw error(storage, "an array has an element type and a length, as in array<i32, 4>");
        } else if (isArray && parts.getFirst() instanceof Storage.Scalar element) {
            return new Storage.Array(element, count(storage.NUMBER(0)));
        } else if (!(parts.isEmpty() ? OPAQUE : OPAQUE_CONTAINERS).contains(word)) {
            throw error(storage, "there is no type '" + storage.getText() + "'");
        }
        return new Storage.Opaque(storage.getText());
    }

    private External external(ExternalContext external) {
        List<External.Foreign> results = external.storage() != null
                ? List.of(new External.Foreign(Optional.empty(), storage(external.storage())))
                : foreigns(external.foreignList(1));
        return new External(
                name(external.NAME()),
                name(external.implementation().FUNCTION()),
                place(external.place()),
                foreigns(external.foreignList(0)),
                results,
                Optional.ofNullable(external.shader()).map(this::shader));
    }

    private List<External.Foreign> foreigns(ForeignListContext list) {
        return list.foreign().stream()
                .map(each ->
                        new External.Foreign(Optional.ofNullable(each.NAME()).map(this::name), storage(each.storage())))
                .toList();
    }

    private External.Shader shader(ShaderContext shader) {
        List<External.Resource> resources = shader.resource().stream()
                .map(resource -> new External.Resource(
                        count(resource.NUMBER(0)),
                        count(resource.NUMBER(1)),
                        Optional.ofNullable(resource.argument).map(this::name),
                        Optional.ofNullable(resource.result).map(this::name),
                        text.section(resource)))
                .toList();
        int dimensionality = (int) number(shader.NUMBER().getSymbol(), 3);
        return new External.Shader(
                quoted(shader.STRING(0)).text(), quoted(shader.STRING(1)).text(), dimensionality, resources);
    }

    private Funclet funclet(FuncletContext funclet) {
        List<Funclet.Line> lines = new ArrayList<>();
        List<Name> returned = null;
        for (LineContext line : funclet.line()) {
            if (!(line instanceof ReturnLineContext exit)) {
                lines.add(line(line));
            } else if (returned == null) {
                returned = withoutHoles(list(exit.names()));
            } else {
                throw error(line, "a funclet has only one return");
            }
        }
        if (returned == null) {
            throw error(funclet.NAME().getSymbol(), "this funclet has no return");
        }
        ResultsContext results = funclet.results();
        return new Funclet(
                kind(funclet.kind),
                name(funclet.NAME()),
                Optional.ofNullable(funclet.implementation()).map(box -> name(box.FUNCTION())),
                parameters(funclet.parameters()),
                results.NAME() != null
                        ? List.of(new Funclet.Parameter(Optional.empty(), name(results.NAME())))
                        : parameters(results.parameters()),
                lines,
                returned);
    }

    private List<Funclet.Parameter> parameters(ParametersContext list) {
        return list.parameter().stream()
                .map(each ->
                        new Funclet.Parameter(Optional.ofNullable(each.label).map(this::name), name(each.type)))
                .toList();
    }

    private Funclet.Line line(LineContext line) {
        List<Name> operands = new ArrayList<>(names(line.getTokens(AssemblyLexer.NAME)));
        Name defined = operands.removeFirst();
        Funclet.Form form =
                switch (line) {
                    case ConstantContext constant -> {
                        BigInteger value = new BigInteger(constant.NUMBER().getText());
                        boolean negative = constant.getChild(constant.getChildCount() - 2)
                                .getText()
                                .equals("-");
                        yield new Funclet.Constant(operands.removeFirst(), negative ? value.negate() : value);
                    }
                    case CallContext call -> {
                        operands.addAll(withoutHoles(list(call.arguments())));
                        yield new Funclet.Call(name(call.FUNCTION()));
                    }
                    case ExtractContext extract -> new Funclet.Extract(count(extract.NUMBER()));
                    case EncodingEventContext event -> {
                        operands.addAll(withoutHoles(list(event.names())));
                        yield Funclet.Plain.ENCODING_EVENT;
                    }
                    case SelectContext _ -> Funclet.Plain.SELECT;
                    case SubmissionEventContext _ -> Funclet.Plain.SUBMISSION_EVENT;
                    case SynchronizationEventContext _ -> Funclet.Plain.SYNCHRONIZATION_EVENT;
                    default -> new Funclet.Separation(count(line.getToken(AssemblyLexer.NUMBER, 0)));
                };
        return new Funclet.Line(defined, form, operands);
    }

    private static List<Name> withoutHoles(NameList list) {
        for (Name name : list.orHoles(1)) {
            if (name.isHole()) {
                throw new CompileError(name.place(), "only a schedule may have holes");
            }
        }
        return list.orHoles(0);
    }

    Name nameOrHole(NameContext name) {
        return name.HOLE() != null ? Name.hole(text.section(name)) : name(name.NAME());
    }

    NameList list(NamesContext list) {
        List<Name> written = list.NAME() != null
                ? List.of(name(list.NAME()))
                : list.name().stream().map(this::nameOrHole).toList();
        return new NameList(list.HOLE() != null ? Optional.empty() : Optional.of(written), text.section(list));
    }

    NameList list(ArgumentsContext list) {
        List<Name> written = list.name().stream().map(this::nameOrHole).toList();
        return new NameList(list.HOLE() != null ? Optional.empty() : Optional.of(written), text.section(list));
    }
}
