package dev.praline.il.runtime;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceFiles;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the files that a program names, as far as its context allows. */
final class SourceFinder {
    private SourceFinder() {}

    /** The macros of the command line. */
    static Map<String, String> defines() {
        Map<String, String> defines = new TreeMap<>();
        RunContext.current()
                .option(PralineOptions.DEFINE)
                .entrySet()
                .forEach(entry -> defines.put(entry.getKey(), entry.getValue()));
        return defines;
    }

    /** Nothing is found in a context that has no access to files. */
    static Optional<Source> find(String name, SourceSection use) {
        Env env = RunContext.current().env();
        if (!env.isFileIOAllowed()) {
            return Optional.empty();
        }
        try {
            for (TruffleFile file : candidates(env, name, use.getSource())) {
                if (file.isRegularFile()) {
                    return Optional.of(SourceFiles.load(use.getSource().getLanguage(), file.normalize()));
                }
            }
            return Optional.empty();
        } catch (IOException | SecurityException | InvalidPathException failure) {
            throw new CompileError(use, "cannot read '" + name + "': " + SourceFiles.reason(failure));
        }
    }

    private static List<TruffleFile> candidates(Env env, String name, Source user) {
        List<TruffleFile> files = new ArrayList<>();
        files.add(fileOf(env, user).resolveSibling(name));
        Pattern.compile(Pattern.quote(env.getPathSeparator()))
                .splitAsStream(RunContext.current().option(PralineOptions.INCLUDE_PATH))
                .filter(folder -> !folder.isEmpty())
                .forEach(folder -> files.add(env.getPublicTruffleFile(folder).resolve(name)));
        return files;
    }

    /** The name as given keeps messages short, but only the path is sure to lead to the file. */
    private static TruffleFile fileOf(Env env, Source source) {
        String path = source.getPath();
        try {
            TruffleFile named = env.getPublicTruffleFile(source.getName());
            return path == null || named.getAbsoluteFile().normalize().getPath().equals(path)
                    ? named
                    : env.getPublicTruffleFile(path);
        } catch (InvalidPathException onlyALabel) {
            // Such as <stdin> on Windows. With no path either, the source counts as one in the working directory.
            return env.getPublicTruffleFile(path == null ? "source" : path);
        }
    }
}
