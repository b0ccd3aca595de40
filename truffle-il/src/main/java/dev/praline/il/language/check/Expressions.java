package dev.praline.il.language.check;

import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.check.Value.Scalar;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Storage;
import dev.praline.il.language.library.Texts;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.UnaryOp;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks expressions. Their effects are emitted, and what is left of them is a value. */
final class Expressions {
    private static final Map<Operator, Operator> UPDATES = Map.of(
            Operator.PLUS_ASSIGN,
            Operator.ADD,
            Operator.MINUS_ASSIGN,
            Operator.SUB,
            Operator.TIMES_ASSIGN,
            Operator.MUL,
            Operator.DIV_ASSIGN,
            Operator.DIV,
            Operator.MOD_ASSIGN,
            Operator.MOD,
            Operator.LEFT_SHIFT_ASSIGN,
            Operator.LEFT_SHIFT,
            Operator.RIGHT_SHIFT_ASSIGN,
            Operator.RIGHT_SHIFT,
            Operator.XOR_ASSIGN,
            Operator.XOR,
            Operator.IOR_ASSIGN,
            Operator.IOR,
            Operator.AND_ASSIGN,
            Operator.AND_ASSIGN);

    private final Body body;

    Expressions(Body body) {
        this.body = body;
    }

    Value check(Tree tree) {
        return body.at(tree, () -> body.values.settle(unsettled(tree)));
    }

    PureExpression condition(Tree tree) {
        return body.at(tree, () -> body.values.condition(check(tree)));
    }

    PureExpression index(Tree tree) {
        return body.at(tree, () -> index(check(tree)));
    }

    PureExpression index(Value value) {
        Value number = body.values.number(value);
        if (!number.type().isInteger()) {
            throw body.error("expected an integer but found " + number.type());
        }
        return body.values.as(number, Basic.LONG);
    }

    long constant(Tree tree) {
        if (index(tree) instanceof PureExpression.Const known) {
            return known.bits();
        }
        throw tree.error("expected a constant");
    }

    /** Emits pieces from left to right. A value is fixed first if a later piece might change it. */
    List<Value> inOrder(List<Body.Piece> pieces) {
        List<Value> values = new ArrayList<>();
        for (Body.Piece piece : pieces) {
            body.emit(piece);
            boolean endangered = pieces.stream()
                    .skip(values.size() + 1L)
                    .anyMatch(later -> !later.code().isEmpty());
            values.add(endangered ? body.values.freeze(piece.value()) : piece.value());
        }
        return values;
    }

    private List<Value> operands(Tree first, Tree second) {
        return inOrder(List.of(body.piece(() -> check(first)), body.piece(() -> check(second))));
    }

    private Value binary(Operator op, Tree first, Tree second) {
        List<Value> operands = operands(first, second);
        return body.arithmetic.binary(op, operands.getFirst(), operands.getLast());
    }

    /** A reference, or an array for {@code allocate}, as the variable that it is. */
    Value unsettled(Tree tree) {
        return body.at(tree, () -> switch (tree.operator()) {
            case IDENT -> name(tree);
            case INT_CST -> {
                BigInteger value = new BigInteger(tree.value());
                Basic type = value.bitLength() < Integer.SIZE
                        ? Basic.INTEGER
                        : value.bitLength() < Long.SIZE ? Basic.LONG : Basic.UNSIGNED_LONG;
                yield new Scalar(type, PureExpressions.number(type.scalar(), value.longValue()));
            }
            case REAL_CST -> {
                String digits = tree.value().replaceAll("[dD]", "e");
                yield digits.matches(".*[fF]")
                        ? new Scalar(Basic.FLOAT, PureExpressions.real(ScalarType.F32, Float.parseFloat(digits)))
                        : new Scalar(Basic.DOUBLE, PureExpressions.real(ScalarType.F64, Double.parseDouble(digits)));
            }
            case STRING_CST -> {
                byte[] bytes = (tree.value() + '\0').getBytes(StandardCharsets.UTF_8);
                yield new Place(
                        new Type.Text(PureExpressions.size(bytes.length - 1)),
                        new PureExpression.Static(Storage.constant(bytes)),
                        true,
                        bytes);
            }
            case ADD, SUB, MUL, DIV, MOD, POWER, EQ, NEQ, LT, LE, GT, GE, XOR, IOR, LEFT_SHIFT, RIGHT_SHIFT ->
                binary(tree.operator(), tree.child(0), tree.child(1));
            case AND, OR -> logical(tree);
            case NOT -> {
                Value operand = check(tree.child(0));
                yield body.sections.spread(
                        List.of(operand),
                        operands -> Values.truth(PureExpressions.not(body.values.condition(operands.getFirst()))));
            }
            case MINUS -> body.arithmetic.unary(UnaryOp.NEG, check(tree.child(0)));
            case UNARY, BINARY -> spelled(tree);
            case INCR, DECR -> {
                Value target = body.values.pin(check(tree.child(0)));
                Value old = body.values.freeze(target);
                body.assignments.assign(
                        target,
                        body.arithmetic.binary(
                                tree.is(Operator.INCR) ? Operator.ADD : Operator.SUB,
                                old,
                                Values.integer(PureExpressions.ONE)));
                yield old;
            }
            case ASSIGN -> body.assignments.assignTree(unsettled(tree.child(0)), tree.child(1));
            case IF_EXPRESSION ->
                choice(
                        condition(tree.child(0)),
                        body.piece(() -> check(tree.child(1))),
                        body.piece(() -> check(tree.child(2))));
            case ADDRESS -> address(tree.child(0));
            case POINTER_ACCESS -> target(check(tree.child(0)), PureExpressions.ZERO);
            case FIELD_ACCESS -> body.classes.member(tree.child(0), tree.child(1));
            case SUBSTRING_ACCESS -> substring(check(tree.child(0)), tree.child(1), tree.child(2));
            case ARRAY_ACCESS -> body.calls.apply(null, tree.child(0), tree.list(1), false);
            case CALL ->
                body.calls.apply(tree.child(0).isNone() ? null : tree.child(0), tree.child(1), tree.list(2), false);
            case CONSTRUCTOR_CALL -> body.classes.created(tree);
            case ALLOCATE -> body.assignments.allocate(tree, null);
            case ARRAY_CONSTRUCTOR -> body.sections.constructed(tree);
            case ARRAY_TRIPLET, ARRAY_INITIALIZERS, ITERATIVE_VARIABLE_REF, SCOPE_ACCESS, DESTRUCTOR_CALL ->
                throw tree.error("'" + tree.operator() + "' has no value of its own, and cannot stand here");
            default -> {
                Value target = body.values.pin(check(tree.child(0)));
                body.loops.forall.assign(
                        target, body.arithmetic.binary(UPDATES.get(tree.operator()), target, check(tree.child(1))));
                yield target;
            }
        });
    }

    /** What a name stands for, if it is declared. A later declaration in a block does not yet hide an outer one. */
    Optional<Value> find(String name) {
        Predicate<Scope> visible = scope -> scope.objects.get(name) instanceof Draft draft
                ? draft.reached
                        || scope.kind != Scope.Kind.BLOCK
                        || draft.body.objects.inBounds
                        || draft.saved
                        || draft.formal != null
                        || draft.isResult
                : scope.has(name);
        return body.scope
                .find(name, visible)
                .or(() -> body.scope.find(name, scope -> scope.has(name)))
                .map(scope -> in(scope, name, body.self));
    }

    /** A name of a scope. The object, which may be null, is that whose field it would be. */
    Value in(Scope scope, String name, Place object) {
        return capture(
                switch (scope.objects.get(name)) {
                    case null -> new Value.Procedures(name, Callable.overloads(scope.procedures.get(name)));
                    case Value value -> value;
                    case Draft draft -> body.objects.value(draft);
                    case Composite.Field field -> Classes.field(body.classes.part(object, scope.owner, name), field);
                });
    }

    /** Notes the variables of a host procedure that a nested one reaches through a value. */
    private Value capture(Value value) {
        switch (value) {
            case Value.Named named -> capture(named.variable().read());
            case Place place -> capture(place.position());
            case Scalar scalar when scalar.formula() != null -> capture(scalar.formula());
            case Value.Pair pair -> List.of(pair.real(), pair.imaginary()).forEach(this::capture);
            default -> {}
        }
        for (Type type = value.type(); type instanceof Type.Array array; type = array.element()) {
            array.dimensions()
                    .forEach(dimension ->
                            List.of(dimension.lower(), dimension.extentOrZero()).forEach(this::capture));
        }
        return value;
    }

    private void capture(PureExpression formula) {
        if (formula instanceof PureExpression.Read read
                && read.variable().owner() != body.procedure
                && read.variable().owner() != null
                && body.callable != null) {
            read.variable().markCaptured();
        }
        formula.parts().forEach(this::capture);
    }

    private Value name(Tree name) {
        return find(name.value()).orElseGet(() -> switch (name.value()) {
            case "true", "false" ->
                Values.truth(name.value().equals("true") ? PureExpressions.TRUE : PureExpressions.FALSE);
            case "NULL" -> new Scalar(new Type.Pointer(Basic.VOID, false), PureExpressions.ZERO);
            default -> {
                Draft draft = new Draft(name, body.top, body);
                body.objects.spec(draft);
                draft.reached = true;
                body.top.objects.put(name.value(), draft);
                yield body.objects.value(draft);
            }
        });
    }

    private Value spelled(Tree tree) {
        Tree symbol = tree.child(tree.is(Operator.UNARY) ? 0 : 1);
        if (tree.is(Operator.UNARY)
                && (symbol.value().equals("~") || symbol.value().equals("+"))) {
            return body.arithmetic.unary(symbol.value().equals("~") ? UnaryOp.NOT : null, check(tree.child(1)));
        }
        return switch (tree.is(Operator.BINARY) ? symbol.value() : "") {
            case "&" -> binary(Operator.AND_ASSIGN, tree.child(0), tree.child(2));
            case "," -> {
                body.statements.discard(tree.child(0));
                yield check(tree.child(2));
            }
            case "//" ->
                body.sections.spread(operands(tree.child(0), tree.child(2)), pair -> {
                    PureExpression length = body.hold(PureExpressions.add(
                            pair.getFirst().type().size(), pair.getLast().type().size()));
                    return new Place(
                            new Type.Text(length),
                            body.arithmetic.onTexts(null, Texts::join, pair.getFirst(), pair.getLast()));
                });
            default -> throw symbol.error("'" + tree.operator() + "' has no operator '" + symbol.value() + "'");
        };
    }

    private Value logical(Tree tree) {
        Value left = check(tree.child(0));
        Body.Piece right = body.piece(() -> check(tree.child(1)));
        if (Sections.isArray(left) || Sections.isArray(right.value())) {
            body.emit(right);
            return body.arithmetic.binary(tree.operator(), left, right.value());
        }
        Body.Piece second = body.piece(() -> {
            body.emit(right);
            return Values.truth(body.values.condition(right.value()));
        });
        Body.Piece known = new Body.Piece(
                List.of(), Values.truth(tree.is(Operator.AND) ? PureExpressions.FALSE : PureExpressions.TRUE));
        PureExpression condition = body.values.condition(left);
        if (second.code().isEmpty()) {
            PureExpression other = body.values.condition(second.value());
            return Values.truth(
                    tree.is(Operator.AND)
                            ? PureExpressions.choice(condition, other, PureExpressions.FALSE)
                            : PureExpressions.choice(condition, PureExpressions.TRUE, other));
        }
        return tree.is(Operator.AND) ? choice(condition, second, known) : choice(condition, known, second);
    }

    private Value choice(PureExpression condition, Body.Piece then, Body.Piece otherwise) {
        Type type = common(then.value(), otherwise.value());
        List<Body.Piece> arms = Stream.of(then, otherwise)
                .map(arm -> body.piece(() -> {
                    body.emit(arm);
                    return type.scalar() == null ? arm.value() : body.values.convert(arm.value(), type);
                }))
                .toList();
        if (type.scalar() != null && arms.stream().allMatch(arm -> arm.code().isEmpty())) {
            return new Scalar(
                    type,
                    PureExpressions.choice(
                            condition,
                            ((Scalar) arms.getFirst().value()).formula(),
                            ((Scalar) arms.getLast().value()).formula()));
        }
        Value result = type == Basic.VOID ? Value.NOTHING : body.objects.local(null, type, false, false);
        body.classes.tag(result);
        List<Action> branches = arms.stream()
                .map(arm -> body.block(() -> {
                    body.emit(arm);
                    if (type != Basic.VOID) {
                        body.assignments.assign(result, arm.value());
                    }
                }))
                .toList();
        body.emit(new Action.If(condition, branches.getFirst(), branches.getLast()));
        return result;
    }

    private Type common(Value first, Value second) {
        if (first.type() == Basic.VOID || second.type() == Basic.VOID) {
            return Basic.VOID;
        }
        if (first.type() instanceof Composite
                || (first.type() == second.type()
                        && first.type().scalar() != null
                        && !(first instanceof Value.Elements))) {
            return first.type();
        }
        if (Stream.of(first, second).allMatch(arm -> arm.type() instanceof Type.Text)
                && Stream.of(first, second).anyMatch(arm -> ((Place) arm).literal() == null)) {
            return new Type.Text(PureExpressions.binary(
                    BinaryOp.MAX, first.type().size(), second.type().size()));
        }
        if (Stream.of(first, second).anyMatch(arm -> arm.type().isNumber() && !Sections.isArray(arm))
                && Stream.of(first, second).noneMatch(arm -> arm.type() instanceof Type.Pointer)) {
            return Stream.of(first, second)
                    .map(arm -> arm.type() instanceof Basic basic ? basic : Basic.CHARACTER)
                    .reduce(Basic::with)
                    .orElseThrow();
        }
        return Stream.of(first, second)
                .flatMap(arm ->
                        body.piece(() -> body.values.pointer(arm).orElse(null)).value() instanceof Scalar pointer
                                ? Stream.of((Type.Pointer) pointer.type())
                                : Stream.empty())
                .min(Comparator.comparing(pointer -> pointer.target() == Basic.VOID))
                .orElseThrow(() -> body.error("the two values of an 'ifExpression' have no common type"));
    }

    private Value address(Tree operand) {
        Value value = operand.is(Operator.ARRAY_ACCESS)
                ? body.at(operand, () -> body.calls.apply(null, operand.child(0), operand.list(1), true))
                : check(operand);
        if (value.type() instanceof Type.Code) {
            return body.values.pointer(value).orElseThrow();
        }
        if (value instanceof Value.Bits || value instanceof Value.Elements) {
            throw body.error("a bit field or a section has no address");
        }
        Place place = body.values.inMemory(value);
        return new Scalar(
                new Type.Pointer(place.type(), place.constant()), PureExpressions.addressOf(place.position()));
    }

    /** What a pointer points to, a number of elements further on. */
    Value target(Value value, PureExpression index) {
        Scalar pointer = body.values
                .pointer(value)
                .orElseThrow(() -> body.error("expected a pointer or an array but found " + value.type()));
        Type.Pointer type = (Type.Pointer) pointer.type();
        if (type.target() instanceof Type.Code) {
            return pointer;
        }
        body.types.requireObject(type.target());
        return body.values.pointee(
                type.target(),
                PureExpressions.add(
                        pointer.formula(),
                        PureExpressions.multiply(index, type.target().size())),
                type.toConstant());
    }

    Value substring(Value string, Tree from, Tree to) {
        Place whole = (Place) body.values.pin(body.values.text(string));
        PureExpression size = whole.type().size();
        PureExpression first = body.hold(from.isNone() ? PureExpressions.ONE : index(from));
        PureExpression last = body.hold(to.isNone() ? size : index(to));
        PureExpression empty = PureExpressions.compare(Comparison.LT, last, first);
        PureExpression inside = PureExpressions.binary(
                BinaryOp.AND,
                PureExpressions.compare(Comparison.LE, PureExpressions.ONE, first),
                PureExpressions.compare(Comparison.LE, last, size));
        body.require(
                PureExpressions.binary(BinaryOp.OR, empty, inside),
                "the substring from %d to %d is out of bounds for a string of length %d",
                first,
                last,
                size);
        PureExpression before = PureExpressions.subtract(first, PureExpressions.ONE);
        return whole.part(
                new Type.Text(body.hold(
                        PureExpressions.choice(empty, PureExpressions.ZERO, PureExpressions.subtract(last, before)))),
                before);
    }
}
