package dev.praline.sac.modules;

import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Item.Definition;
import dev.praline.sac.syntax.Item.Dependency;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A program, a module or a class. */
public final class SacModule {
    /** A definition with the module that holds it. One object stands for each definition. */
    public static final class Member {
        private final SacModule home;
        private final Definition definition;

        Member(SacModule home, Definition definition) {
            this.home = home;
            this.definition = definition;
        }

        public SacModule home() {
            return home;
        }

        public Definition definition() {
            return definition;
        }
    }

    private final ModuleLoader loader;
    private final String name;
    private final List<Item> items;
    private final LibraryText library;
    private final List<Dependency> dependencies = new ArrayList<>();
    private final List<Item.Offer> offers = new ArrayList<>();
    private final Map<String, List<Member>> local = new LinkedHashMap<>();
    private final Map<String, List<Member>> merged = new HashMap<>();
    private final Map<String, List<Member>> visible = new HashMap<>();

    /** @param library where further definitions are read from on demand, or null */
    SacModule(ModuleLoader loader, String name, List<Item> items, LibraryText library) {
        this.loader = loader;
        this.name = name;
        this.items = items;
        this.library = library;
        for (Item item : items) {
            if (item instanceof Dependency dependency) {
                dependencies.add(dependency);
            } else if (item instanceof Item.Offer offer) {
                offers.add(offer);
            } else if (item instanceof Definition definition) {
                local.putIfAbsent(definition.name(), new ArrayList<>());
                local.get(definition.name()).add(new Member(this, definition));
            }
        }
    }

    public String name() {
        return name;
    }

    public boolean isLibrary() {
        return library != null;
    }

    /** All items, but of a library module only those before its first definition. */
    public List<Item> items() {
        return items;
    }

    public List<Dependency> dependencies() {
        return dependencies;
    }

    /** The names that the module itself defines. */
    public Set<String> localNames() {
        Set<String> names = new LinkedHashSet<>(local.keySet());
        if (library != null) {
            names.addAll(library.names());
        }
        return names;
    }

    /** The module's own definitions of a name. */
    public List<Member> local(String symbol) {
        if (library != null && !local.containsKey(symbol) && library.names().contains(symbol)) {
            List<Member> members = new ArrayList<>();
            for (Item item : library.parse(symbol)) {
                members.add(new Member(this, (Definition) item));
            }
            local.put(symbol, members);
        }
        return local.getOrDefault(symbol, List.of());
    }

    /** The module's own definitions, and then those that it imports. */
    public List<Member> merged(String symbol) {
        List<Member> members = merged.get(symbol);
        if (members == null) {
            members = gather(local(symbol), symbol, true);
            merged.put(symbol, members);
        }
        return members;
    }

    /** What the module lets others use or, if they would merge it, import. */
    public List<Member> offered(String symbol, boolean forImport) {
        for (Item.Offer offer : offers) {
            if ((offer.importable() || !forImport) && offer.symbols().contains(symbol)) {
                return merged(symbol);
            }
        }
        return List.of();
    }

    /** What a name means here: the merged definitions first, then those of the modules that are used. */
    public List<Member> visible(String symbol) {
        List<Member> members = visible.get(symbol);
        if (members == null) {
            members = gather(merged(symbol), symbol, false);
            visible.put(symbol, members);
        }
        return members;
    }

    public List<Member> lookUp(Place place, QualifiedName symbol) {
        if (symbol.module() == null) {
            return visible(symbol.name());
        }
        return symbol.module().equals(name)
                ? merged(symbol.name())
                : loader.load(place, symbol.module(), this).offered(symbol.name(), false);
    }

    /** The module that a {@code use} or {@code import} of this one names. */
    public SacModule target(Dependency dependency) {
        return loader.load(dependency.place(), dependency.module(), this);
    }

    /** Every name that may be visible here. This reads many modules, and is meant for error messages. */
    public Set<String> reachableNames() {
        Set<String> names = localNames();
        for (Dependency dependency : dependencies) {
            if (dependency.merges() || !isLibrary()) {
                names.addAll(target(dependency).reachableNames());
            }
        }
        return names;
    }

    private List<Member> gather(List<Member> first, String symbol, boolean imports) {
        Set<Member> members = new LinkedHashSet<>(first);
        for (Dependency dependency : dependencies) {
            if (dependency.merges() == imports && dependency.symbols().contains(symbol)) {
                members.addAll(target(dependency).offered(symbol, imports));
            }
        }
        return List.copyOf(members);
    }
}
