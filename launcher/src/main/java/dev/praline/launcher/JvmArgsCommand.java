package dev.praline.launcher;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "jvm-args", description = "Print a java @argfile that puts Praline, with its compiler, in a host JVM.")
final class JvmArgsCommand implements Callable<Integer> {
    @ParentCommand
    private Praline praline;

    @Option(
            names = {"-cp", "--class-path"},
            paramLabel = "PATH",
            description = "The host's own classes (default: the working directory).")
    String hostClasses = ".";

    @Override
    public Integer call() throws IOException {
        String installation = System.getProperty("praline.home");
        if (installation == null) {
            throw new CommandFailure("jvm-args must be run through bin/praline, which knows the installation");
        }
        Path home = Path.of(installation);
        PrintWriter out = praline.terminal.outWriter();
        Files.readAllLines(home.resolve("conf/jvm.options")).stream()
                .filter(line -> line.startsWith("-"))
                .forEach(out::println);
        if (!Files.exists(Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("jvmcicompiler")))) {
            out.println(quoted("--upgrade-module-path=" + home.resolve("compiler")));
        }
        // Wildcards are not expanded in an argument file.
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            out.println("--class-path");
            out.println(quoted(Stream.concat(jars.map(Path::toString).sorted(), Stream.of(hostClasses))
                    .collect(Collectors.joining(File.pathSeparator))));
        }
        return 0;
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
