package dev.praline.sac.values;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.tree.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns long array literals into arrays, once. */
public final class Tables {
    private static final int FEWEST_ELEMENTS = 9;

    private Tables() {}

    /** Null unless the literal is long and has only constants. */
    public static ArrayValue of(Term.Vector vector) {
        List<Term.Constant> elements = new ArrayList<>();
        if (!collect(vector, elements) || elements.size() < FEWEST_ELEMENTS) {
            return null;
        }
        Buffer buffer = Buffer.allocate(elements.getFirst().primitive().scalar(), elements.size());
        for (int i = 0; i < elements.size(); i++) {
            buffer.setBits(i, elements.get(i).bits());
        }
        return new ArrayValue(vector.type().shape().least(), buffer);
    }

    private static boolean collect(Term term, List<Term.Constant> elements) {
        if (term instanceof Term.Vector vector) {
            for (Term element : vector.elements()) {
                if (!collect(element, elements)) {
                    return false;
                }
            }
            return true;
        }
        return term instanceof Term.Constant constant && elements.add(constant);
    }
}
