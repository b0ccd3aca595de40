package dev.praline.lepix.tree;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A term or a statement. */
public sealed interface Tree permits Term, Stmt {
    /** The direct parts, in the order in which they run. */
    default List<? extends Tree> parts() {
        return switch (this) {
            case Term.Const _, Term.Text _, Term.Var _, Stmt.Jump _ -> List.of();
            case Term.Element t -> List.of(t.array(), t.index());
            case Term.Field t -> List.of(t.struct());
            case Term.Extent t -> List.of(t.array());
            case Term.Unary t -> List.of(t.operand());
            case Term.Binary t -> List.of(t.left(), t.right());
            case Term.Compare t -> List.of(t.left(), t.right());
            case Term.Convert t -> List.of(t.operand());
            case Term.Choice t -> List.of(t.condition(), t.then(), t.otherwise());
            case Term.Sequence t ->
                Stream.concat(t.effects().stream(), Stream.<Tree>of(t.value())).toList();
            case Term.Zeros t -> t.extents();
            case Term.Literal t -> t.elements();
            case Term.Copy t -> List.of(t.original());
            case Term.Call t -> t.arguments();
            case Term.Library t -> t.arguments();
            case Stmt.Declare s -> List.of(s.value());
            case Stmt.Assign s -> List.of(s.value(), s.target());
            case Stmt.Evaluate s -> List.of(s.term());
            case Stmt.Block s -> s.statements();
            case Stmt.Step s -> List.of(s.body());
            case Stmt.If s -> List.of(s.condition(), s.then(), s.otherwise());
            case Stmt.Loop s -> List.of(s.condition(), s.body(), s.step());
            case Stmt.Range s -> List.of(s.from(), s.to(), s.step(), s.body());
            case Stmt.Return s -> List.of(s.value());
            case Stmt.Require s -> List.of(s.condition());
            case Stmt.Atomic s -> List.of(s.body());
            case Stmt.Parallel s -> List.of(s.threads(), s.loop());
        };
    }

    /** Visits this tree and everything in it, but not the functions that it calls. */
    default void forEach(Consumer<Tree> visitor) {
        visitor.accept(this);
        for (Tree part : parts()) {
            part.forEach(visitor);
        }
    }

    default boolean contains(Predicate<Tree> test) {
        if (test.test(this)) {
            return true;
        }
        for (Tree part : parts()) {
            if (part.contains(test)) {
                return true;
            }
        }
        return false;
    }
}
