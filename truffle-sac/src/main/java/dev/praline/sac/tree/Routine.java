package dev.praline.sac.tree;

import dev.praline.sac.syntax.Place;
import dev.praline.sac.types.Type;
import java.util.List;

/** A checked function, for one choice of element types. After its results it returns its reference parameters. */
public final class Routine {
    private final String name;
    private final Place place;
    private List<Type> results;
    private List<Variable> parameters;
    private Term.Block body;
    private Place exit;
    private Traits traits;
    private boolean isRecursive;

    /** The body follows, so that it can call the routine itself. */
    public Routine(String name, Place place, List<Type> results, boolean changesArguments) {
        this.traits = new Traits(changesArguments, false, false);
        this.name = name;
        this.place = place;
        this.results = results;
    }

    public void define(List<Variable> parameters, Term.Block body) {
        this.parameters = parameters;
        this.body = body;
        this.results = body.types();
    }

    public String name() {
        return name;
    }

    public boolean isInLibrary() {
        return place != null && place.isInLibrary();
    }

    /** Null if the checker has made it up. */
    public Place place() {
        return place;
    }

    /** The place of its {@code return}, or null. */
    public Place exit() {
        return exit;
    }

    public void setExit(Place exit) {
        this.exit = exit;
    }

    public List<Type> results() {
        return results;
    }

    public List<Variable> parameters() {
        return parameters;
    }

    /** Null while it is being checked, and if it has errors. */
    public Term.Block body() {
        return body;
    }

    public Traits traits() {
        return traits;
    }

    void setTraits(Traits traits) {
        this.traits = traits;
    }

    /** Whether a cycle of calls comes back to it. Every cycle has at least one such routine. */
    public boolean isRecursive() {
        return isRecursive;
    }

    void markRecursive() {
        isRecursive = true;
    }
}
