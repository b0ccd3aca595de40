package dev.praline.sac.check;

import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the names that a piece of syntax mentions or assigns. */
final class Names {
    private Names() {}

    /** The direct parts of an expression, without those in the statements of generators. */
    static List<Expression> parts(Expression expression) {
        List<Expression> parts = new ArrayList<>();
        if (expression instanceof Expression.Call call) {
            parts.addAll(call.arguments());
        } else if (expression instanceof Expression.Selection selection) {
            parts.add(selection.array());
            parts.addAll(selection.indices());
        } else if (expression instanceof Expression.Vector vector) {
            parts.addAll(vector.elements());
        } else if (expression instanceof Expression.Field field) {
            parts.add(field.structure());
        } else if (expression instanceof Expression.Cast cast) {
            parts.add(cast.operand());
        } else if (expression instanceof Expression.Group group) {
            parts.addAll(group.members());
        } else if (expression instanceof Expression.Conditional choice) {
            parts.addAll(List.of(choice.condition(), choice.ifTrue(), choice.ifFalse()));
        } else if (expression instanceof Expression.Construction construction) {
            for (Expression.Initializer field : construction.fields()) {
                parts.add(field.value());
            }
        } else if (expression instanceof Expression.WithLoop loop) {
            for (Expression.Operation operation : loop.operations()) {
                parts.addAll(operation.arguments());
            }
        }
        for (Expression.Generator generator : generators(expression)) {
            Expression.Range range = generator.range();
            for (Expression bound : Arrays.asList(range.lower(), range.upper(), range.step(), range.width())) {
                if (bound != null) {
                    parts.add(bound);
                }
            }
            parts.add(generator.value());
        }
        return parts;
    }

    static List<Expression.Generator> generators(Expression expression) {
        if (expression instanceof Expression.WithLoop loop) {
            return loop.generators();
        }
        return expression instanceof Expression.Comprehension comprehension ? comprehension.partitions() : List.of();
    }

    static boolean mentions(Expression expression, Set<String> names) {
        if (expression instanceof Expression.Name name) {
            return names.contains(name.name().name());
        }
        for (Expression part : parts(expression)) {
            if (mentions(part, names)) {
                return true;
            }
        }
        return false;
    }

    /** The names of the elements of an index, without its dots. */
    static List<String> components(Expression.Index index) {
        List<String> names = new ArrayList<>();
        for (Expression component : index.components() == null ? List.<Expression>of() : index.components()) {
            if (component instanceof Expression.Name name) {
                names.add(name.name().name());
            }
        }
        return names;
    }

    static Set<String> assigned(List<Statement> statements) {
        Set<String> names = new LinkedHashSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Assign assign) {
                for (Expression target : assign.targets()) {
                    addRoot(target, names);
                }
            } else if (statement instanceof Statement.Increment increment) {
                addRoot(increment.target(), names);
            } else if (statement instanceof Statement.If branch) {
                names.addAll(assigned(branch.then()));
                names.addAll(assigned(branch.otherwise()));
            } else if (statement instanceof Statement.Loop loop) {
                names.addAll(assigned(loop.body()));
            }
        }
        return names;
    }

    private static void addRoot(Expression target, Set<String> names) {
        if (target instanceof Expression.Name name) {
            names.add(name.name().name());
        } else if (target instanceof Expression.Selection selection) {
            addRoot(selection.array(), names);
        } else if (target instanceof Expression.Field field) {
            addRoot(field.structure(), names);
        }
    }
}
