package dev.praline.il.language.check;

import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Variable;
import java.util.List;
import java.util.function.Function;

/** What an expression stands for. */
sealed interface Value extends Scope.Symbol {
    Value NOTHING = new Scalar(Type.Basic.VOID, null);

    Type type();

    record Scalar(Type type, PureExpression formula) implements Value {}

    record Pair(Type.Basic type, PureExpression real, PureExpression imaginary) implements Value {}

    /** A scalar variable, which needs no memory unless its address is taken. */
    record Named(Type type, Variable variable, boolean constant) implements Value {}

    /** An object in memory. A string constant also has its bytes here; anything else has null. */
    record Place(Type type, PureExpression position, boolean constant, byte[] literal) implements Value {
        Place(Type type, PureExpression position) {
            this(type, position, false, null);
        }

        Place part(Type partType, PureExpression distance) {
            return new Place(partType, PureExpressions.offset(position, distance), constant, null);
        }
    }

    record Bits(Type.Basic type, Place unit, int shift, int width) implements Value {}

    /** A section, or an array expression. Its type is that of an element, which it finds by indices from 0. */
    record Elements(Type type, List<PureExpression> extents, Function<List<PureExpression>, Value> at)
            implements Value {}

    /** The overloads of a name; none for a built-in. */
    record Procedures(String name, List<Callable> overloads) implements Value {
        @Override
        public Type type() {
            return new Type.Code(Type.Basic.VOID, null);
        }
    }
}
