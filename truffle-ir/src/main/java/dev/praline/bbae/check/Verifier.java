package dev.praline.bbae.check;

import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Unit;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.syntax.Line;
import dev.praline.bbae.syntax.Word;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostics;
import dev.praline.kernels.ir.ScalarType;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks the directives at the root of a file. */
public final class Verifier {
    private final Diagnostics errors = new Diagnostics();
    private final Set<String> symbols = new HashSet<>();
    private final Map<String, Procedure> functions = new LinkedHashMap<>();
    private final List<Unit.Data> data = new ArrayList<>();

    private Verifier() {}

    public static Unit verify(List<Line> lines) {
        Verifier verifier = new Verifier();
        for (int at = 0; at < lines.size(); at++) {
            Line line = lines.get(at);
            if (line.is("func")) {
                int start = at;
                do {
                    at++;
                } while (at < lines.size()
                        && !lines.get(at).is("endfunc")
                        && !lines.get(at).is("func"));
                if (at == lines.size() || lines.get(at).is("func")) {
                    String message = "this function has no 'endfunc'";
                    throw at == lines.size() ? CompileError.endedEarly(line.place(), message) : line.error(message);
                }
                List<Line> function = lines.subList(start, at + 1);
                verifier.errors.attempt(() -> verifier.function(function));
            } else {
                verifier.errors.attempt(() -> verifier.data(line));
            }
        }
        verifier.errors.throwIfAny();
        return new Unit(verifier.functions, verifier.data);
    }

    /** The bits of a number from the command line, which is spelled as a literal without a suffix. */
    public static Optional<Long> number(String text, ScalarType type) {
        if (!Operands.isNumber(text) || text.contains("i")) {
            return Optional.empty();
        }
        Value value = TypeRules.adapt(
                Operands.literal(new Word(Word.Kind.NUMERIC, text, List.of(), null)), new Type.Scalar(type));
        return value.type().scalar() == type ? Optional.of(((Value.Literal) value).bits()) : Optional.empty();
    }

    private String define(Word name) {
        if (!symbols.add(name.text())) {
            throw name.error("the symbol '" + name.text() + "' is already defined");
        }
        return name.text();
    }

    private void function(List<Line> lines) {
        Line head = lines.getFirst();
        Operands operands = new Operands(head);
        String name = define(operands.name());
        Optional<Type> result = operands.accept("returns") ? Optional.of(operands.type()) : Optional.empty();
        operands.end();
        new Operands(lines.getLast()).end();
        Procedure function = new FunctionVerifier(name, result, errors).verify(lines);
        if (name.equals(Unit.INITIALIZER)
                && (result.isPresent() || !function.parameters().isEmpty())) {
            throw head.error("'" + name + "' can have neither arguments nor a result");
        }
        functions.put(name, function);
    }

    private void data(Line line) {
        if (!line.is("global") && !line.is("static")) {
            throw line.error("only 'func', 'global' and 'static' can stand outside a function, not '"
                    + line.mnemonic().text() + "'");
        }
        Operands operands = new Operands(line);
        Type type = operands.type();
        String name = define(operands.name());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (line.is("static")) {
            operands.expect("=");
            do {
                bytes.write((int) operands.count("a byte", 0, 255));
            } while (operands.hasMore());
        }
        operands.end();
        if (bytes.size() > type.size()) {
            throw line.error("'" + name + "' has " + type.size() + " bytes, but " + bytes.size() + " are given");
        }
        data.add(new Unit.Data(
                name,
                type.size(),
                Optional.of(bytes.toByteArray()).filter(given -> line.is("static")),
                line.decorators().contains("!private"),
                line.place()));
    }
}
