package dev.praline.kernels.array.passes;

import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells which ints of the fused program will be equal, without building it. */
final class IndexTerms {
    private static final int CONSTANT = -1;
    private static final int READ = -2;

    private final Definitions definitions;
    private final Map<List<Integer>, Visit.Term> known = new HashMap<>();
    private int count;

    IndexTerms(Definitions definitions) {
        this.definitions = definitions;
    }

    /** The index of a loop. */
    Visit.Term newIndex() {
        count++;
        return new Visit.Term(count, Set.of(count), true);
    }

    List<Visit.Term> of(List<Expr> atoms, Visit visit) {
        List<Visit.Term> terms = new ArrayList<>(atoms.size());
        for (Expr atom : atoms) {
            terms.add(of(atom, visit));
        }
        return terms;
    }

    Visit.Term of(Expr atom, Visit visit) {
        if (atom instanceof Const constant) {
            return intern(List.of(CONSTANT, (int) constant.bits()), List.of(), false);
        }
        Scalar name = new Scalar(atom);
        Visit home = visit;
        while (home.block != definitions.home(name)) {
            home = home.lexicalParent;
        }
        Visit.Term term = home.terms.get(atom);
        if (term == null) {
            term = compute(definitions.definer(name), home);
            home.terms.put(atom, term);
        }
        return term;
    }

    private Visit.Term compute(Optional<Op> definer, Visit home) {
        Op op = definer.orElse(null);
        if (op instanceof Op.Let let && let.value() instanceof Expr.Binary binary) {
            boolean shifts = binary.op() == BinaryOp.ADD || binary.op() == BinaryOp.SUB;
            return intern(List.of(binary.op().ordinal()), of(Walk.operands(binary), home), shifts);
        } else if (op instanceof Op.Read read && definitions.home(read.array()) != home.block) {
            return intern(List.of(READ, read.array().id()), of(read.index(), home), false);
        }
        // Nothing is known of it, so it may differ in every turn of the loops around it.
        Set<Integer> indices = new HashSet<>();
        for (Visit outer = home; outer != null; outer = outer.lexicalParent) {
            for (Visit.Term term : outer.terms.values()) {
                indices.addAll(term.indices());
            }
        }
        return new Visit.Term(++count, indices, false);
    }

    private Visit.Term intern(List<Integer> operation, List<Visit.Term> operands, boolean shifts) {
        List<Integer> key = new ArrayList<>(operation);
        Set<Integer> indices = new HashSet<>();
        int moving = 0;
        boolean isShift = shifts;
        for (Visit.Term operand : operands) {
            key.add(operand.number());
            indices.addAll(operand.indices());
            moving += operand.indices().isEmpty() ? 0 : 1;
            isShift &= operand.isShift() || operand.indices().isEmpty();
        }
        known.putIfAbsent(key, new Visit.Term(++count, indices, isShift && moving == 1));
        return known.get(key);
    }
}
