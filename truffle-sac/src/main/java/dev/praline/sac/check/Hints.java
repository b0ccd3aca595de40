package dev.praline.sac.check;

import dev.praline.sac.modules.LibraryText;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.modules.Spelling;
import dev.praline.sac.syntax.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The helpful ends of messages about names. */
final class Hints {
    private Hints() {}

    /** Names the missing {@code use}, or else a near miss; or nothing. */
    static String forName(QualifiedName name, SacModule module, ModuleLoader loader, Set<String> variables) {
        if (module.isLibrary() || name.module() != null) {
            return "";
        }
        String use = missingUse(name.name(), module, loader);
        if (!use.isEmpty()) {
            return use;
        }
        String nearVariable = Spelling.suggestion(name.name(), variables);
        return nearVariable.isEmpty() ? Spelling.suggestion(name.name(), module.reachableNames()) : nearVariable;
    }

    /** Names a module that offers definitions of a name that are not visible. */
    static String missingUse(String name, SacModule module, ModuleLoader loader) {
        List<SacModule> others = new ArrayList<>(loader.userModules());
        for (String library : LibraryText.moduleNames()) {
            others.add(loader.library(library));
        }
        for (SacModule other : others) {
            if (other != module && !module.visible(name).containsAll(other.offered(name, false))) {
                return "; the module " + other.name() + " has `" + name + "`: add `use " + other.name() + ": all;`";
            }
        }
        return "";
    }
}
