package dev.praline.il.runtime;

import com.oracle.truffle.api.Option;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionMap;
import org.graalvm.options.OptionStability;

/** The polyglot options that all languages share, such as {@code praline.device}. */
@Option.Group(RunLanguage.ID)
public final class PralineOptions {
    @Option(
            name = "device",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Where array loops run: auto, truffle, cpu, opencl or tornado.")
    public static final OptionKey<String> DEVICE = new OptionKey<>("auto");

    @Option(
            name = "threads",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "The number of worker threads; 0 means one for each core.")
    public static final OptionKey<Integer> THREADS = new OptionKey<>(0);

    @Option(
            name = "explain",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Say on standard error where each array loop ran, and why.")
    public static final OptionKey<Boolean> EXPLAIN = new OptionKey<>(false);

    @Option(
            name = "define",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Preprocessor definitions, as praline.define.NAME=VALUE.")
    public static final OptionKey<OptionMap<String>> DEFINE = OptionKey.mapOf(String.class);

    @Option(
            name = "include-path",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Folders of modules and includes, separated as in PATH.")
    public static final OptionKey<String> INCLUDE_PATH = new OptionKey<>("");

    @Option(
            name = "allow-native",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Let BBAE run machine code and SaC call C, if the context allows native access.")
    public static final OptionKey<Boolean> ALLOW_NATIVE = new OptionKey<>(false);

    @Option(
            name = "pipeline",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "The Caiman pipeline to run.")
    public static final OptionKey<String> PIPELINE = new OptionKey<>("");

    @Option(
            name = "strict",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Make Caiman's warnings errors.")
    public static final OptionKey<Boolean> STRICT = new OptionKey<>(false);

    @Option(
            name = "emit",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Print il, array, kernel, opencl or schedule in place of the program's output.")
    public static final OptionKey<Emit> EMIT = new OptionKey<>(Emit.NOTHING, Emit.OPTION_TYPE);

    @Option(
            name = "line-buffered",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Flush standard output after each line, as for a terminal.")
    public static final OptionKey<Boolean> LINE_BUFFERED = new OptionKey<>(false);

    @Option(
            name = "entry",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "The name of the one source whose entry point runs, and must exist. Other sources are only linked.")
    public static final OptionKey<String> ENTRY = new OptionKey<>("");

    @Option(
            name = "prompt",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Sources are the inputs of a prompt, and build on each other.")
    public static final OptionKey<Boolean> PROMPT = new OptionKey<>(false);

    @Option(
            name = "compile-sequential",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            help = "Compile hot sequential code to bytecode, in which a debugger does not stop.")
    public static final OptionKey<Boolean> COMPILE_SEQUENTIAL = new OptionKey<>(true);

    private PralineOptions() {}
}
