package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.syntax.Item;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the library keeps for one context: its files, its environment and its random generators. */
public final class Machine {
    private final RunContext run;
    private final Env env;

    private final Set<CStream> open = new LinkedHashSet<>();
    private final RandomFunctions.State random = new RandomFunctions.State();
    private final OptionScanner options = new OptionScanner();
    private final CStream[] terminal = new CStream[3];
    private Map<String, String> environment;
    private NativeFunctions nativeFunctions;
    private TruffleFile folder;
    private String programName = "";

    public Machine(RunContext run, Env env) {
        this.run = run;
        this.env = env;
    }

    public RunContext run() {
        return run;
    }

    public void setProgramName(String name) {
        programName = name;
    }

    /** Takes note of the C files of one program, which are built together when it first calls one. */
    public void addNativeFiles(List<Item.NativeFiles> files) {
        nativeFunctions().addProgram(files);
    }

    NativeFunctions nativeFunctions() {
        if (nativeFunctions == null) {
            nativeFunctions = new NativeFunctions(this);
        }
        return nativeFunctions;
    }

    public void flushFiles() {
        for (CStream stream : open) {
            stream.flush();
        }
    }

    public void closeFiles() {
        for (CStream stream : List.copyOf(open)) {
            close(stream);
        }
    }

    Env env() {
        return env;
    }

    /** The program's name, and then its arguments. */
    List<String> commandLine() {
        List<String> words = new ArrayList<>(List.of(programName));
        words.addAll(run.arguments());
        return words;
    }

    /** Standard input, output or error, by its number. */
    CStream terminal(int number) {
        if (terminal[number] == null) {
            terminal[number] = new TerminalStream(run, number);
        }
        return terminal[number];
    }

    CStream opened(CStream stream) {
        open.add(stream);
        return stream;
    }

    void close(CStream stream) {
        open.remove(stream);
        stream.close();
    }

    TruffleFile file(String name) {
        try {
            return folder == null ? env.getPublicTruffleFile(name) : folder.resolve(name);
        } catch (InvalidPathException invalid) {
            throw Invocation.error("'" + name + "' cannot be the name of a file");
        }
    }

    void setFolder(TruffleFile next) {
        folder = next;
    }

    Map<String, String> environment() {
        if (environment == null) {
            environment = new TreeMap<>(env.getEnvironment());
        }
        return environment;
    }

    RandomFunctions.State random() {
        return random;
    }

    OptionScanner options() {
        return options;
    }
}
