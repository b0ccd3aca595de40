package dev.praline.lepix.kernel;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Linear;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A log of what the kernel reads and writes, from which loops are proved independent. */
final class Accesses {
    /** The leaf is a column, or a mutable variable that is assigned. */
    private record Access(Symbol leaf, List<Expr> path, boolean isStore) {}

    private final KernelBuilder builder;
    private final List<Access> log = new ArrayList<>();
    private final Map<Symbol, Scope> allocated = new HashMap<>();

    Accesses(KernelBuilder builder) {
        this.builder = builder;
    }

    void note(Symbol leaf, List<Expr> path, boolean isStore) {
        log.add(new Access(leaf, path, isStore));
    }

    void noteAllocated(Symbol leaf) {
        allocated.put(leaf, builder.current());
    }

    /** A mark for asking about later accesses. */
    int now() {
        return log.size();
    }

    Set<Symbol> storedSince(int mark) {
        return log.subList(mark, log.size()).stream()
                .filter(Access::isStore)
                .map(Access::leaf)
                .collect(Collectors.toSet());
    }

    /** Whether no iteration of a loop, whose body was built since the mark, can see what another does. */
    boolean isIndependent(KernelBuilder.Loop loop, int mark) {
        for (Symbol leaf : storedSince(mark)) {
            Scope home =
                    leaf instanceof Symbol.Mutable mutable ? builder.scopeOf(mutable.variable()) : allocated.get(leaf);
            if (home == null || !loop.body().encloses(home)) {
                List<List<Expr>> paths = log.subList(mark, log.size()).stream()
                        .filter(access -> access.leaf.equals(leaf))
                        .map(Access::path)
                        .toList();
                if (IntStream.range(0, paths.getFirst().size()).noneMatch(axis -> separates(loop, paths, axis))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether all paths have one index on an axis, and each iteration another. */
    private boolean separates(KernelBuilder.Loop loop, List<List<Expr>> paths, int axis) {
        Expr index = paths.getFirst().get(axis);
        Linear form = builder.linear(index);
        return paths.stream().allMatch(path -> path.get(axis).equals(index))
                && form.factorOf(loop.index()) != 0
                && IntStream.range(0, form.size())
                        .mapToObj(form::variable)
                        .allMatch(term ->
                                term.equals(loop.index()) || !loop.body().encloses(builder.scopeOf(term)));
    }
}
