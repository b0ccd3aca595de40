package dev.praline.caiman.lower;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.source.Source;
import dev.praline.caiman.glsl.Shader;
import dev.praline.caiman.nodes.Binding;
import dev.praline.caiman.nodes.ShaderLaunch;
import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.source.SourceFiles;
import dev.praline.kernels.ir.ScalarType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what an external stands for: a function of a linked file, else a polyglot binding, else its shader. */
final class Binder {
    private Binder() {}

    static void bind(Binding binding, boolean optional) {
        if (binding.isBound()) {
            return;
        }
        RunContext run = RunContext.current();
        External external = binding.external;
        String name = external.name().text();
        Optional<Object> function = run.linked(name).or(() -> polyglotBinding(run, name));
        if (function.isPresent()) {
            if (!InteropLibrary.getUncached().isExecutable(function.get())) {
                throw error(
                        external,
                        "the binding '" + name + "' must be a function, but is " + Scalars.describe(function.get()));
            }
            if (function.get() instanceof ExportedFunction typed) {
                compareTypes(external, typed.overloads(), run);
            }
            binding.bindFunction(function.get());
        } else if (external.place() == Place.GPU && external.shader().isPresent()) {
            Shader shader =
                    Shader.compile(read(external, external.shader().get().path(), run), external);
            binding.bindShader(
                    new ShaderLaunch(external, shader, run.kernels().scheduler().prepare(shader.kernel())));
        } else if (!optional) {
            throw error(
                    external, "nothing defines the external '" + name + "'; link a file that does with --link=FILE");
        }
    }

    /** A call converts whatever fits, so other types may work for some arguments. */
    private static void compareTypes(External external, List<ExportedFunction.Overload> overloads, RunContext run) {
        List<Storage> passed =
                external.parameters().stream().map(External.Foreign::storage).toList();
        if (overloads.isEmpty() || overloads.stream().anyMatch(overload -> takes(overload, passed))) {
            return;
        }
        String message = "expected the function '" + external.name().text() + "' to take "
                + listed(passed.stream().map(Storage::toString)) + ", but it is declared for "
                + overloads.stream()
                        .map(overload -> listed(overload.parameters().stream()
                                .map(type -> type.map(Scalars::name).orElse("another type"))))
                        .collect(Collectors.joining(" or "));
        if (run.option(PralineOptions.STRICT)) {
            throw error(external, message);
        }
        run.warn(external.name().place(), message);
    }

    private static boolean takes(ExportedFunction.Overload overload, List<Storage> passed) {
        List<Optional<ScalarType>> declared = overload.parameters();
        return declared.size() == passed.size()
                && IntStream.range(0, passed.size())
                        .allMatch(at -> declared.get(at)
                                .map(type -> isMadeOf(passed.get(at), type))
                                .orElse(true));
    }

    private static boolean isMadeOf(Storage storage, ScalarType type) {
        return switch (storage) {
            case Storage.Scalar scalar -> scalar.type() == type;
            case Storage.Array array -> array.element().type() == type;
            case Storage.Opaque _ -> false;
        };
    }

    private static String listed(Stream<String> types) {
        return types.collect(Collectors.joining(", ", "(", ")"));
    }

    private static Optional<Object> polyglotBinding(RunContext run, String name) {
        if (!run.env().isPolyglotBindingsAccessAllowed()) {
            return Optional.empty();
        }
        try {
            return Optional.of(InteropLibrary.getUncached().readMember(run.env().getPolyglotBindings(), name));
        } catch (UnknownIdentifierException | UnsupportedMessageException absent) {
            return Optional.empty();
        }
    }

    private static Source read(External external, String path, RunContext run) {
        Source program = external.name().place().getSource();
        try {
            TruffleFile file = program.getPath() == null
                    ? run.env().getPublicTruffleFile(path)
                    : run.env().getPublicTruffleFile(program.getPath()).resolveSibling(path);
            return SourceFiles.load(program.getLanguage(), file);
        } catch (IOException | SecurityException | IllegalArgumentException failure) {
            throw error(
                    external,
                    "no function '" + external.name().text() + "' is linked, and its shader " + path
                            + " cannot be read: " + SourceFiles.reason(failure));
        }
    }

    private static GuestError error(External external, String message) {
        return GuestError.atPlace(external.name().place(), message);
    }
}
