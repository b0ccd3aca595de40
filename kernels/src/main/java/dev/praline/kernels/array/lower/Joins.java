package dev.praline.kernels.array.lower;

import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Mutable variables for the values that differ by the way on which a point is reached. */
final class Joins {
    private final FunctionState state;
    private final List<Var> names = new ArrayList<>();
    private final List<Var> variables = new ArrayList<>();

    Joins(FunctionState state) {
        this.state = state;
    }

    /** Declares a variable for each scalar. */
    void declare(Steps steps, List<Operand> names, List<Operand> initial) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i) instanceof Scalar name) {
                declare(steps, (Var) name.atom(), ((Scalar) initial.get(i)).atom());
            }
        }
    }

    void declare(Steps steps, Var name, Expr initial) {
        names.add(name);
        variables.add(state.newVariable(name.type()));
        steps.let(variables.getLast(), initial);
    }

    /** Gives the variables from a position on new values. */
    void assign(Steps steps, int first, List<Expr> values) {
        for (int i = 0; i < values.size(); i++) {
            if (!values.get(i).equals(names.get(first + i))) {
                steps.add(new Stmt.Assign(variables.get(first + i), values.get(i)));
            }
        }
    }

    int size() {
        return names.size();
    }

    /** Gives each name the present value of its variable. */
    void read(Steps steps) {
        read(steps, 0, names);
    }

    /** The same for other names, from a position on. */
    void read(Steps steps, int first, List<? extends Expr> others) {
        for (int i = 0; i < others.size(); i++) {
            steps.let((Var) others.get(i), variables.get(first + i));
        }
    }

    static List<Expr> scalars(List<? extends Operand> operands) {
        List<Expr> atoms = new ArrayList<>();
        for (Operand operand : operands) {
            if (operand instanceof Scalar scalar) {
                atoms.add(scalar.atom());
            }
        }
        return atoms;
    }
}
