package dev.praline.sac.modules;

import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostic;
import dev.praline.il.source.Diagnostics;
import dev.praline.il.source.SourceText;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.SacSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Loads the modules of one program, each once. A user's file goes before a library module of the same name. */
public final class ModuleLoader {
    private final ModuleFiles files;
    private final Map<String, SacModule> library = new HashMap<>();
    private final Map<String, SacModule> byName = new HashMap<>();
    private final List<SacModule> userModules = new ArrayList<>();
    private final Set<String> loading = new LinkedHashSet<>();

    public ModuleLoader(ModuleFiles files) {
        this.files = files;
    }

    /** Loads the file that is run, with the user's modules that it names. */
    public SacModule program(SourceText text) {
        return program(SacSyntax.parse(text));
    }

    public SacModule program(List<Item> items) {
        Item.Header header = headerOf(items);
        return add(header == null ? "_MAIN" : header.name(), items);
    }

    /** The user's modules so far, each after those that it uses or imports. */
    public List<SacModule> userModules() {
        return userModules;
    }

    public void warn(Place place, String message) {
        files.warn(place, message);
    }

    /** A library module, or null. */
    public SacModule library(String name) {
        SacModule module = library.get(name);
        LibraryText text = module == null ? LibraryText.find(name) : null;
        if (text != null) {
            module = new SacModule(this, name, text.parseHeader(), text);
            library.put(name, module);
        }
        return module;
    }

    SacModule load(Place place, String name, SacModule user) {
        if (user.isLibrary()) {
            return library(name);
        }
        SacModule module = byName.get(name);
        if (module != null) {
            return module;
        }
        if (loading.contains(name)) {
            throw place.error("modules may not depend on each other: " + String.join(" -> ", loading) + " -> " + name);
        }
        SourceText text = files.find(place, name);
        List<Item> items = text == null ? List.of() : SacSyntax.parse(text);
        Item.Header header = headerOf(items);
        module = header == null ? library(name) : add(name, items);
        if (module == null) {
            throw place.error(
                    text != null
                            ? name + ".sac is not a module: it does not start with `module " + name + ";`"
                            : "there is no module " + name + " beside the program, in a folder given with -I or in"
                                    + " the library" + Spelling.suggestion(name, LibraryText.moduleNames()));
        }
        if (header != null && header.deprecation() != null) {
            files.warn(place, "the module " + name + " is deprecated: " + header.deprecation());
        }
        byName.put(name, module);
        return module;
    }

    private SacModule add(String name, List<Item> items) {
        SacModule module = new SacModule(this, name, items, null);
        Diagnostics errors = new Diagnostics();
        loading.add(name);
        for (Item.Dependency dependency : module.dependencies()) {
            try {
                module.target(dependency);
            } catch (CompileError failure) {
                for (Diagnostic error : failure.diagnostics()) {
                    errors.error(error.place(), error.message());
                }
            }
        }
        loading.remove(name);
        errors.throwIfAny();
        userModules.add(module);
        return module;
    }

    private static Item.Header headerOf(List<Item> items) {
        return !items.isEmpty() && items.getFirst() instanceof Item.Header header ? header : null;
    }
}
