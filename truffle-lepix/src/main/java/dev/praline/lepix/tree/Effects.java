package dev.praline.lepix.tree;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The variables that some code uses and writes, with the globals of every function that it can reach. */
public final class Effects {
    private final Set<Variable> used = new LinkedHashSet<>();
    private final Set<Variable> written = new LinkedHashSet<>();
    private final Set<Variable> declared = new HashSet<>();
    private final Set<Procedure> visited;

    private Effects(Set<Procedure> visited) {
        this.visited = visited;
    }

    /** Leaves out the variables that the code declares itself. */
    public static Effects of(Tree code) {
        Effects effects = new Effects(new HashSet<>());
        code.forEach(effects::note);
        effects.used.removeAll(effects.declared);
        effects.written.removeAll(effects.declared);
        return effects;
    }

    /** Those read or written, in the order of their first use. */
    public Set<Variable> used() {
        return used;
    }

    public Set<Variable> written() {
        return written;
    }

    private void note(Tree part) {
        switch (part) {
            case Term.Var name -> used.add(name.variable());
            case Stmt.Declare declaration -> declared.add(declaration.variable());
            case Stmt.Assign assignment -> Terms.rootOf(assignment.target()).ifPresent(written::add);
            case Stmt.Range range when range.declares() -> declared.add(range.variable());
            case Stmt.Range range -> {
                used.add(range.variable());
                written.add(range.variable());
            }
            case Term.Call call -> noteCall(call);
            default -> {}
        }
    }

    private void noteCall(Term.Call call) {
        List<Variable> parameters = call.callee().parameters();
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).kind() == Variable.Kind.REFERENCE
                    && parameters.get(i).isWritten()) {
                Terms.rootOf(call.arguments().get(i)).ifPresent(written::add);
            }
        }
        if (visited.add(call.callee())) {
            Effects inner = new Effects(visited);
            call.callee().body().ifPresent(body -> body.forEach(inner::note));
            inner.used.stream().filter(Effects::isGlobal).forEach(used::add);
            inner.written.stream().filter(Effects::isGlobal).forEach(written::add);
        }
    }

    private static boolean isGlobal(Variable variable) {
        return variable.kind() == Variable.Kind.GLOBAL;
    }
}
