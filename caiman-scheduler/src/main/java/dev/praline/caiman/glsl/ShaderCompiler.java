package dev.praline.caiman.glsl;

import dev.praline.caiman.glsl.GlslParser.BufferContext;
import dev.praline.caiman.glsl.GlslParser.DefineContext;
import dev.praline.caiman.glsl.GlslParser.ExpressionContext;
import dev.praline.caiman.glsl.GlslParser.FunctionContext;
import dev.praline.caiman.glsl.GlslParser.GlobalContext;
import dev.praline.caiman.glsl.GlslParser.ItemContext;
import dev.praline.caiman.glsl.GlslParser.LayoutContext;
import dev.praline.caiman.glsl.GlslParser.LocalSizeContext;
import dev.praline.caiman.glsl.GlslParser.QualifierContext;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Uses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Translates the top level of a shader, and ties its buffers to the parameters and results of an external. */
final class ShaderCompiler {
    private static final List<String> SIZES = List.of("local_size_x", "local_size_y", "local_size_z");

    private record Address(int set, int binding) {}

    private record Declared(Storage storage, ArrayVar array, BufferContext place) {}

    private final Translator shader;
    private final KernelBuilder builder;
    private final External external;
    private final List<Integer> localSize = new ArrayList<>(List.of(1, 1, 1));
    private final Map<Address, Declared> buffers = new LinkedHashMap<>();

    ShaderCompiler(SourceText text, External external) {
        this.shader = new Translator(text);
        this.builder = shader.builder;
        this.external = external;
    }

    Shader compile() {
        Parsing.parse(shader.text, GlslLexer::new, GlslParser::new, GlslParser::shader)
                .item()
                .forEach(this::item);
        invocations();
        shader.functions.checkAll();
        String entry = external.shader().orElseThrow().entry();
        FunctionContext main = shader.functions
                .named(entry)
                .filter(function -> function.parameter().isEmpty())
                .findFirst()
                .orElseThrow(() -> new CompileError(
                        shader.text.section(0, 0), "the shader has no function '" + entry + "' without parameters"));
        shader.functions.inline(main, List.of());
        Kernel kernel = builder.finish();
        return new Shader(
                kernel, List.copyOf(localSize), uses(Uses.of(kernel.body()).stored()));
    }

    private void item(ItemContext item) {
        switch (item) {
            case DefineContext define ->
                shader.declare(
                        define.NAME().getSymbol(), new Symbol.Fixed(shader.expressions.value(define.expression())));
            case LocalSizeContext size ->
                qualifiers(size.layout(), SIZES, 1).forEach((key, value) -> localSize.set(SIZES.indexOf(key), value));
            case BufferContext buffer -> buffer(buffer);
            case GlobalContext global
            when global.declaration().fixed == null ->
                throw shader.error(global, "a variable outside a function must be const");
            case GlobalContext global -> shader.declare(global.declaration());
            case FunctionContext function when function.block() != null -> shader.functions.define(function);
            default -> {
                // A prototype adds nothing: every function is known everywhere.
            }
        }
    }

    private Map<String, Integer> qualifiers(LayoutContext layout, List<String> known, int least) {
        Map<String, Integer> values = new HashMap<>();
        for (QualifierContext qualifier : layout.qualifier()) {
            if (qualifier.expression() != null
                    && known.contains(qualifier.NAME().getText())) {
                values.put(qualifier.NAME().getText(), constant(qualifier.expression(), least));
            } else if (!qualifier.getText().equals("std430")) {
                throw shader.error(qualifier, "expected a value for one of " + String.join(", ", known));
            }
        }
        return values;
    }

    private int constant(ExpressionContext expression, int least) {
        if (shader.expressions.as(GlslType.UINT, expression) instanceof Const known && known.bits() >= least) {
            return (int) known.bits();
        }
        throw shader.error(expression, "expected a constant integer of at least " + least);
    }

    private void buffer(BufferContext buffer) {
        Map<String, Integer> layout = qualifiers(buffer.layout(), List.of("set", "binding"), 0);
        GlslType type = GlslType.of(buffer.type());
        OptionalInt length =
                buffer.expression() == null ? OptionalInt.empty() : OptionalInt.of(constant(buffer.expression(), 1));
        Storage.Scalar element = new Storage.Scalar(type.scalar, type == GlslType.UINT);
        ArrayVar array = builder.output(type.scalar);
        Declared declared = new Declared(
                length.isPresent() ? new Storage.Array(element, length.getAsInt()) : element, array, buffer);
        if (type == GlslType.BOOL) {
            throw shader.error(buffer.type(), "no Caiman type matches bool");
        } else if (buffers.put(new Address(layout.getOrDefault("set", 0), layout.getOrDefault("binding", 0)), declared)
                != null) {
            throw shader.error(buffer.layout(), "another buffer has the same set and binding");
        }
        String access = buffer.access == null ? "" : buffer.access.getText();
        shader.declare(
                buffer.instance,
                new Symbol.Block(
                        array,
                        buffer.member.getText(),
                        type,
                        length,
                        !access.equals("writeonly"),
                        !access.equals("readonly")));
    }

    private void invocations() {
        List<Expr> groups = List.of(builder.extent(), builder.extent(), builder.extent());
        List<Expr> extents = IntStream.range(0, 3)
                .mapToObj(axis -> builder.multiply(groups.get(axis), Const.of(localSize.get(axis))))
                .toList();
        List<Expr> global = extents.reversed().stream()
                .<Expr>map(extent -> builder.axis(Const.of(0), extent))
                .toList()
                .reversed();
        shader.globals.put("gl_NumWorkGroups", new Symbol.Vector(groups));
        shader.globals.put("gl_GlobalInvocationID", new Symbol.Vector(global));
        shader.globals.put("gl_WorkGroupID", bySize(BinaryOp.DIV, global));
        shader.globals.put("gl_LocalInvocationID", bySize(BinaryOp.REM, global));
    }

    private Symbol bySize(BinaryOp op, List<Expr> global) {
        return new Symbol.Vector(IntStream.range(0, 3)
                .mapToObj(axis -> builder.binary(op, global.get(axis), Const.of(localSize.get(axis))))
                .toList());
    }

    private List<Shader.Use> uses(Set<ArrayVar> stored) {
        Map<Address, Integer> parameters = new HashMap<>();
        Map<Address, List<Integer>> results = new HashMap<>();
        for (External.Resource resource : external.shader().orElseThrow().resources()) {
            Address address = new Address(resource.group(), resource.binding());
            Declared buffer = buffers.get(address);
            if (buffer == null) {
                throw new CompileError(
                        resource.place(),
                        "the shader has no buffer with set " + address.set + " and binding " + address.binding);
            }
            resource.input().ifPresent(name -> parameters.put(address, matching(buffer, external.parameters(), name)));
            resource.output()
                    .ifPresent(name -> results.computeIfAbsent(address, _ -> new ArrayList<>())
                            .add(matching(buffer, external.results(), name)));
        }
        return buffers.entrySet().stream()
                .map(buffer -> new Shader.Use(
                        buffer.getValue().storage,
                        parameters.getOrDefault(buffer.getKey(), -1),
                        results.getOrDefault(buffer.getKey(), List.of()),
                        stored.contains(buffer.getValue().array)))
                .toList();
    }

    private int matching(Declared buffer, List<External.Foreign> list, Name name) {
        int position = External.position(list, name);
        if (!list.get(position).storage().equals(buffer.storage)) {
            throw shader.error(
                    buffer.place.member,
                    "expected a member that matches " + name + ", of type "
                            + list.get(position).storage() + ", but found " + buffer.storage);
        }
        return position;
    }
}
