package dev.praline.lepix.check;

import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The declarations that the inputs of a prompt share. A file gets a session of its own. */
public final class Session {
    final Map<Struct, Scope.StructName> structs = new HashMap<>();
    final Struct bounds = new Struct("bounds1");
    Scope globals = new Scope(null, "");

    public Session() {
        bounds.add("offset", Type.Basic.INT, true);
        bounds.add("size", Type.Basic.INT, true);
        Scope.StructName name = new Scope.StructName(bounds, new Lazy<>(Optional::empty));
        structs.put(bounds, name);
        globals.redefine("bounds1", name);
    }
}
