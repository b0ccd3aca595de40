package dev.praline.sac.lower;

import dev.praline.il.arrays.Layout;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.control.BlockExpressionNode;
import dev.praline.il.nodes.control.BlockStatementNode;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.runtime.RunContext;
import dev.praline.sac.arrays.Ownership;
import dev.praline.sac.nodes.Metering;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Traits;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The frame of the function that is being lowered, and the variables that are read after the present point. */
final class Activation {
    private final Lowering program;
    private final Routine routine;
    private final FrameLayout frame = new FrameLayout();
    private final Map<Variable, Local> locals = new HashMap<>();
    private Set<Variable> live = new LinkedHashSet<>();

    Activation(Lowering program, Routine routine) {
        this.program = program;
        this.routine = routine;
    }

    Routine routine() {
        return routine;
    }

    Lowering program() {
        return program;
    }

    FrameLayout frame() {
        return frame;
    }

    Set<Variable> live() {
        return live;
    }

    /** Takes a copy. */
    void setLive(Set<Variable> variables) {
        live = new LinkedHashSet<>(variables);
    }

    Layout layout(Element element) {
        return program.regions().layouts().of(element);
    }

    Traits traits(Code code) {
        return program.regions().traits(code);
    }

    Metering metering() {
        return RunContext.current().kernels().isEnabled()
                ? new Metering.On(program.regions().meter())
                : new Metering.Off();
    }

    Local local(Variable variable) {
        Local local = locals.get(variable);
        if (local == null) {
            local = variable.isPrimitiveScalar()
                    ? frame.scalar(variable.name(), ((Primitive) variable.element()).scalar())
                    : frame.reference(variable.name());
            locals.put(variable, local);
        }
        return local;
    }

    ExpressionNode read(Variable variable) {
        boolean isLastUse = live.add(variable);
        if (!(local(variable) instanceof Local.Reference local)) {
            return local(variable).read();
        }
        return isLastUse ? Ownership.move(local) : Ownership.share(local.read(), layout(variable.element()));
    }

    /** Releases the variables that hold a value here, although nothing reads them from here on. */
    StatementNode releaseUnread(Collection<Variable> held) {
        List<StatementNode> releases = new ArrayList<>();
        for (Variable variable : held) {
            if (!live.contains(variable) && local(variable) instanceof Local.Reference local) {
                releases.add(Ownership.release(Ownership.move(local), layout(variable.element())));
            }
        }
        return releases.isEmpty() ? null : BlockStatementNode.of(releases);
    }

    /** The first may be null. */
    static ExpressionNode after(StatementNode first, ExpressionNode value) {
        return first == null ? value : new BlockExpressionNode(first, value);
    }

    /** Any of them may be null. */
    static StatementNode sequence(StatementNode... statements) {
        List<StatementNode> present = new ArrayList<>();
        for (StatementNode statement : statements) {
            if (statement != null) {
                present.add(statement);
            }
        }
        return BlockStatementNode.of(present);
    }

    static ExpressionNode at(Place place, ExpressionNode node) {
        return place == null ? node : node.at(place.section());
    }
}
