package dev.praline.sac.library;

import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.sac.library.NativeSignature.Convention;
import dev.praline.sac.syntax.Item;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the C functions of one context: in its programs' own C files, in shared libraries and in the C library. */
final class NativeFunctions {
    private final Machine machine;

    /** The latest first. */
    private final List<List<Item.NativeFiles>> programs = new ArrayList<>();

    private final Map<CCompiler.Inputs, CCompiler.Built> built = new HashMap<>();

    NativeFunctions(Machine machine) {
        this.machine = machine;
    }

    void addProgram(List<Item.NativeFiles> files) {
        programs.addFirst(files);
    }

    /** What a user's declaration stands for. If nothing does, calling the result says why. */
    Builtin bind(Invocation.Site site, Optional<Builtin> builtIn) {
        try {
            return isAllowed() ? find(site, builtIn) : builtIn.orElseThrow(() -> undefined(site, notAllowed(site)));
        } catch (GuestError failure) {
            // Only a call has a place to report it at.
            return _ -> {
                throw Invocation.error(failure.getMessage());
            };
        }
    }

    private boolean isAllowed() {
        return machine.run().option(PralineOptions.ALLOW_NATIVE)
                && machine.env().isNativeAccessAllowed();
    }

    private String notAllowed(Invocation.Site site) {
        Item.NativeFiles files = site.declaration().linkage().files();
        String permission = machine.run().option(PralineOptions.ALLOW_NATIVE)
                ? "a context that allows native access"
                : "--allow-native";
        if (!files.objects().isEmpty()) {
            return "building and calling " + files.objects().getFirst() + " needs " + permission;
        } else if (!files.libraries().isEmpty()) {
            return "calling the C library " + files.libraries().getFirst() + " needs " + permission;
        }
        return "give a file that defines it with --link=FILE; a function in C needs " + permission;
    }

    private static GuestError undefined(Invocation.Site site, String advice) {
        return Invocation.error("nothing defines the external function `"
                + site.declaration().linkage().name() + "`: " + advice);
    }

    /** What the declaration names goes before what is built in, and that before what other declarations name. */
    private Builtin find(Invocation.Site site, Optional<Builtin> builtIn) {
        Item.NativeFiles files = site.declaration().linkage().files();
        boolean hasObjects =
                files.objects().stream().anyMatch(object -> input(object, files).isPresent());
        return (hasObjects ? inPrograms(site) : Optional.<Builtin>empty())
                .or(() -> inLibraries(site))
                .or(() -> builtIn)
                .or(() -> files.objects().isEmpty() ? inPrograms(site) : Optional.empty())
                .or(() -> files.objects().isEmpty() ? inCLibrary(site) : Optional.empty())
                .orElseThrow(() -> undefined(site, notFound(files, hasObjects)));
    }

    private static String notFound(Item.NativeFiles files, boolean hasObjects) {
        if (hasObjects) {
            return "it is not in " + String.join(", ", files.objects()) + ", or it is static there";
        } else if (!files.objects().isEmpty()) {
            return "neither " + files.objects().getFirst() + " nor its C source is beside the program";
        } else if (!files.libraries().isEmpty()) {
            return "no library " + String.join(", ", files.libraries()) + " that has it was found";
        }
        return "give a file that defines it with --link=FILE, a C file with `#pragma linkobj`,"
                + " or a C library with `#pragma linkwith`";
    }

    private Optional<Builtin> inLibraries(Invocation.Site site) {
        Item.Linkage linkage = site.declaration().linkage();
        return linkage.files().libraries().stream()
                .flatMap(library -> open(library, linkage.files()).stream())
                .flatMap(library -> library.find(linkage.name()).stream())
                .findFirst()
                .map(function -> new NativeCall(site, function, Convention.LIBRARY));
    }

    private static Optional<Builtin> inCLibrary(Invocation.Site site) {
        return Linker.nativeLinker()
                .defaultLookup()
                .find(site.declaration().linkage().name())
                .map(function -> new NativeCall(site, function, Convention.LIBRARY));
    }

    private Optional<Builtin> inPrograms(Invocation.Site site) {
        Item.Linkage linkage = site.declaration().linkage();
        if (!linkage.files().objects().isEmpty()
                && programs.stream().noneMatch(program -> program.contains(linkage.files()))) {
            // Its module was first reached by a call from the host.
            addProgram(List.of(linkage.files()));
        }
        // The system also finds a name in the libraries that the program's C depends on.
        Optional<MemorySegment> standard = Linker.nativeLinker().defaultLookup().find(linkage.name());
        return programs.stream()
                .filter(program -> linkage.files().objects().isEmpty() || program.contains(linkage.files()))
                .map(this::inputs)
                .filter(inputs -> !inputs.files().isEmpty())
                .map(inputs -> built.computeIfAbsent(inputs, new CCompiler(machine)::load))
                .flatMap(library -> library
                        .symbols()
                        .find(linkage.name())
                        .filter(function ->
                                !linkage.files().objects().isEmpty() || !standard.equals(Optional.of(function)))
                        .<Builtin>map(
                                function -> new NativeCall(site, function, Convention.of(site, library.sources())))
                        .stream())
                .findFirst();
    }

    /** A file that is missing is left out, since the program may never call what is in it. */
    private CCompiler.Inputs inputs(List<Item.NativeFiles> program) {
        Set<Path> files = new LinkedHashSet<>();
        Set<String> libraries = new LinkedHashSet<>();
        for (Item.NativeFiles named : program) {
            named.objects().forEach(object -> input(object, named).ifPresent(files::add));
            for (String library : named.libraries()) {
                libraries.add(beside(fileOf(library), named)
                        .or(() -> beside("lib" + library + ".a", named))
                        .map(Path::toString)
                        .orElse(library.contains(".") ? "-l:" + library : "-l" + library));
            }
        }
        return new CCompiler.Inputs(List.copyOf(files), List.copyOf(libraries));
    }

    /** The source goes first: an object may be stale, for another machine, or unfit for a shared library. */
    private Optional<Path> input(String object, Item.NativeFiles named) {
        return beside(object.replaceFirst("\\.o$", ".c"), named).or(() -> beside(object, named));
    }

    /** A file beside that of the declaration; at a prompt, in the working folder. */
    private Optional<Path> beside(String file, Item.NativeFiles named) {
        Path folder = workingFolder();
        try {
            String source = named.place().section().getSource().getPath();
            return Optional.of(
                            source == null
                                    ? folder.resolve(file)
                                    : folder.resolve(source).resolveSibling(file))
                    .filter(Files::isRegularFile)
                    .map(Path::normalize);
        } catch (InvalidPathException impossible) {
            throw Invocation.error("'" + file + "' cannot be the name of a file");
        }
    }

    private Path workingFolder() {
        return machine.env().isFileIOAllowed()
                ? Path.of(machine.env().getCurrentWorkingDirectory().getPath())
                : Path.of("");
    }

    private static String fileOf(String library) {
        return library.contains(".") ? library : System.mapLibraryName(library);
    }

    @SuppressWarnings("restricted")
    private Optional<SymbolLookup> open(String library, Item.NativeFiles named) {
        if (library.equals("m") || library.equals("c")) {
            return Optional.of(Linker.nativeLinker().defaultLookup());
        }
        try {
            return Optional.of(beside(fileOf(library), named)
                    .map(path -> SymbolLookup.libraryLookup(path, Arena.ofAuto()))
                    .orElseGet(() -> SymbolLookup.libraryLookup(fileOf(library), Arena.ofAuto())));
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }
}
