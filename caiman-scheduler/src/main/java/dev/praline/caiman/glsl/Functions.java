package dev.praline.caiman.glsl;

import dev.praline.caiman.glsl.GlslParser.CallContext;
import dev.praline.caiman.glsl.GlslParser.FunctionContext;
import dev.praline.caiman.glsl.GlslParser.ParameterContext;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions of a shader. Each call is translated in place, since there is no recursion. */
final class Functions {
    /** Calls that each make several more would otherwise multiply without a limit. */
    private static final int MOST_CALLS = 10_000;

    private final Translator shader;
    private final List<FunctionContext> defined = new ArrayList<>();
    private final Set<FunctionContext> open = new HashSet<>();
    private int calls;

    Functions(Translator shader) {
        this.shader = shader;
    }

    void define(FunctionContext function) {
        if (named(function.NAME().getText()).anyMatch(other -> types(other).equals(types(function)))) {
            throw shader.error(
                    function.NAME().getSymbol(), "'" + function.NAME().getText() + "' is already defined");
        }
        defined.add(function);
    }

    Stream<FunctionContext> named(String name) {
        return defined.stream().filter(function -> function.NAME().getText().equals(name));
    }

    private static List<GlslType> types(FunctionContext function) {
        return function.parameter().stream()
                .map(parameter -> GlslType.of(parameter.type()))
                .toList();
    }

    /** Translates each function into a block that is thrown away, to find the errors in those that are never called. */
    void checkAll() {
        for (FunctionContext function : defined) {
            calls = 0;
            shader.fill(
                    shader.builder.block(),
                    () -> inline(
                            function,
                            types(function).stream().<Expr>map(GlslType::zero).toList()));
        }
        calls = 0;
    }

    Optional<Typed> call(CallContext call, List<Typed> arguments) {
        String name = call.NAME().getText();
        List<GlslType> given = arguments.stream().map(Typed::type).toList();
        List<FunctionContext> fitting =
                named(name).filter(function -> accepts(types(function), given)).toList();
        if (fitting.isEmpty() && Operators.ARITIES.containsKey(name)) {
            return Optional.of(shader.operators.builtIn(name, arguments, call));
        }
        FunctionContext callee = fitting.stream()
                .filter(function -> fitting.stream().allMatch(other -> accepts(types(other), types(function))))
                .findFirst()
                .orElseThrow(() -> shader.error(
                        call,
                        named(name).findAny().isEmpty()
                                ? "the function '" + name + "' is not defined, or is not in the GLSL subset"
                                : "no single '" + name + "' fits the arguments " + given));
        if (open.contains(callee)) {
            throw shader.error(call, "'" + name + "' is recursive, which a shader's functions cannot be");
        } else if (++calls > MOST_CALLS) {
            throw shader.error(
                    call, "the shader makes more than " + MOST_CALLS + " calls when they are all written out");
        }
        List<GlslType> wanted = types(callee);
        return inline(
                callee,
                IntStream.range(0, given.size())
                        .mapToObj(at -> shader.operators.cast(arguments.get(at), wanted.get(at)))
                        .toList());
    }

    private static boolean accepts(List<GlslType> wanted, List<GlslType> given) {
        return wanted.size() == given.size()
                && IntStream.range(0, given.size()).allMatch(at -> given.get(at).convertsTo(wanted.get(at)));
    }

    Optional<Typed> inline(FunctionContext function, List<Expr> arguments) {
        Deque<Map<String, Symbol>> callers = shader.scopes;
        shader.scopes = new ArrayDeque<>(List.of(new HashMap<>()));
        open.add(function);
        for (int position = 0; position < arguments.size(); position++) {
            ParameterContext parameter = function.parameter(position);
            if (parameter.NAME() != null) {
                shader.declare(
                        parameter.NAME().getSymbol(),
                        shader.variable(
                                parameter.fixed != null, arguments.get(position), GlslType.of(parameter.type())));
            }
        }
        Optional<Symbol.Variable> result = Optional.ofNullable(function.type())
                .map(GlslType::of)
                .map(type -> new Symbol.Variable(shader.builder.declare(type.zero()), type));
        new Statements(shader, result).sequence(function.block().statement());
        open.remove(function);
        shader.scopes = callers;
        return result.map(variable -> new Typed(shader.builder.read(variable.cell()), variable.type()));
    }
}
