package dev.praline.sac.kernel;

import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import java.util.IdentityHashMap;

/** A call or a loop, together with the calls that lead to it. The same path always gives the same object. */
final class Site {
    private final Site parent;
    private final Code term;
    private final Place place;
    private final IdentityHashMap<Code, Site> children = new IdentityHashMap<>(2);

    /** Whether the arrays that are made here are stored rather than computed where they are used. */
    boolean isStored;

    /** Whether an update here works on a copy, because the old contents are read afterwards. */
    boolean copies;

    /** Whether the loop here is not unrolled, although it is short. */
    boolean staysLoop;

    /** The start of all paths. */
    Site() {
        this(null, null, null);
    }

    private Site(Site parent, Code term, Place place) {
        this.parent = parent;
        this.term = term;
        this.place = place;
    }

    Site child(Code inner, Place at) {
        Site child = children.get(inner);
        if (child == null) {
            child = new Site(this, inner, at);
            children.put(inner, child);
        }
        return child;
    }

    /** How many of the calls on the path are of a routine. */
    int callsOf(Routine routine) {
        return parent == null
                ? 0
                : parent.callsOf(routine) + (term instanceof Term.Call call && call.routine() == routine ? 1 : 0);
    }

    boolean isLoop() {
        return !(term instanceof Term.Select);
    }

    boolean isUsersLoop() {
        return term instanceof Term.With && !place.isInLibrary();
    }

    /** The nearest site in the user's code, if there is one. */
    private Site users() {
        return place.isInLibrary() && parent.place != null ? parent.users() : this;
    }

    Place place() {
        return users().place;
    }

    String title() {
        Code visible = users().term;
        return visible instanceof Term.Call call
                ? "`" + call.routine().name() + "`"
                : visible instanceof Term.With ? "with-loop" : "vector operation";
    }
}
