package dev.praline.sac.check;

import dev.praline.il.source.SourceText;
import dev.praline.sac.modules.ModuleFiles;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Transcript;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A program that has passed its checks. Calls from outside are checked as they come. */
public sealed class CheckedProgram permits PromptProgram {
    /** The element types and shapes that one definition of a function takes. A polytype's element is null. */
    public record Parameters(List<Type> types) {}

    private final Checker checker;
    private final SacModule module;

    CheckedProgram(Checker checker, SacModule module) {
        this.checker = checker;
        this.module = module;
    }

    public static CheckedProgram of(SourceText text, ModuleFiles files) {
        ModuleLoader loader = new ModuleLoader(files);
        if (Transcript.isOne(text)) {
            return PromptProgram.check(Transcript.parse(text), loader);
        }
        SacModule module = loader.program(text);
        Checker checker = new Checker(loader);
        checker.checkUserModules();
        return new CheckedProgram(checker, module);
    }

    /** Null if there is none. */
    public Routine main() {
        for (SacModule.Member member : module.local("main")) {
            if (member.definition() instanceof Item.Function function
                    && function.signature().parameters().isEmpty()) {
                return checker.userRoutine(member, Map.of());
            }
        }
        return null;
    }

    /** The user's global objects, in the order in which they are made. */
    public List<Global> globals() {
        return checker.userGlobals();
    }

    /** What the program and the user's modules name of C. */
    public List<Item.NativeFiles> nativeFiles() {
        List<Item.NativeFiles> files = new ArrayList<>();
        for (SacModule user : checker.loader().userModules()) {
            for (Item item : user.items()) {
                if (item instanceof Item.NativeFiles named) {
                    files.add(named);
                }
            }
        }
        return files;
    }

    /** The functions that the file itself defines. */
    public List<String> functionNames() {
        List<String> names = new ArrayList<>();
        for (String name : module.localNames()) {
            if (!overloads(name).isEmpty()) {
                names.add(name);
            }
        }
        return names;
    }

    public List<Parameters> overloads(String name) {
        List<Parameters> overloads = new ArrayList<>();
        for (SacModule.Member member : module.local(name)) {
            if (member.definition() instanceof Item.Function function) {
                List<Type> types = new ArrayList<>();
                for (Item.Parameter parameter : function.signature().parameters()) {
                    types.add(
                            parameter.type().base() instanceof TypeSyntax.Variable
                                    ? new Type(null, TypeResolver.shapeOf(parameter.type()))
                                    : checker.types().resolve(parameter.type(), module, Map.of()));
                }
                overloads.add(new Parameters(types));
            }
        }
        return overloads;
    }

    /** A routine that calls a function of the file with arguments of these types. */
    public Routine entry(String name, List<Type> arguments) {
        return checker.entry(module, name, arguments);
    }
}
