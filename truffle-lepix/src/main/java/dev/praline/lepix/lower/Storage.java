package dev.praline.lepix.lower;

import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;
import dev.praline.il.nodes.variables.CellNodes;
import dev.praline.il.nodes.variables.FrameLayout;
import dev.praline.il.nodes.variables.Local;
import dev.praline.il.nodes.variables.PerContextNode;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.tree.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Where the variables of one function live: in its frame, in a cell that its frame holds, or in a global cell. */
final class Storage {
    final FrameLayout layout = new FrameLayout();
    private final Linker linker;
    private final Map<Variable, Local> slots = new HashMap<>();
    private final Map<Variable, Local> cells = new HashMap<>();

    Storage(Linker linker) {
        this.linker = linker;
    }

    /** Gives a variable a slot, even a global, which then has a private copy here. */
    Local slot(Variable variable) {
        return slots.computeIfAbsent(variable, key -> {
            ScalarType type = key.type().scalar();
            return layout.show(
                    key.name(), type == null ? layout.reference(null) : layout.scalar(null, type), key.scope());
        });
    }

    /** Makes a variable live in a cell, and gives the slot for that cell. */
    Local shareInCell(Variable variable) {
        return cells.computeIfAbsent(variable, key -> layout.reference(null));
    }

    /** The cell of a variable, unless it is in the frame. */
    Optional<ExpressionNode> cell(Variable variable) {
        if (variable.kind() == Variable.Kind.GLOBAL && !slots.containsKey(variable)) {
            return Optional.of(new PerContextNode(linker.global(variable)));
        }
        return Optional.ofNullable(cells.get(variable)).map(Local::read);
    }

    ExpressionNode read(Variable variable) {
        return cell(variable)
                .map(cell -> CellNodes.read(variable.type().scalar(), cell))
                .orElseGet(() -> slot(variable).read());
    }

    StatementNode write(Variable variable, ExpressionNode value) {
        return cell(variable)
                .map(cell -> CellNodes.write(variable.type().scalar(), cell, value))
                .orElseGet(() -> slot(variable).assign(value));
    }
}
