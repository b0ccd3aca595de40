package dev.praline.lepix.emit;

import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Effects;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Translates terms. Their effects become statements before the one that uses their value. */
final class IlTerms {
    private final IlFunction function;
    private final IlFile file;

    IlTerms(IlFunction function) {
        this.function = function;
        this.file = function.file;
    }

    private static boolean isPlain(Term term) {
        return !term.contains(part -> part instanceof Stmt
                || part instanceof Term.Call
                || part instanceof Term.Library
                || part instanceof Term.Element
                || part instanceof Term.Zeros
                || part instanceof Term.Literal
                || part instanceof Term.Copy);
    }

    List<Tree> inOrder(List<Term> terms) {
        List<Tree> values = new ArrayList<>();
        for (Term term : terms) {
            Tree value = translate(term);
            boolean endangered = !(term instanceof Term.Const)
                    && terms.stream().skip(values.size() + 1L).anyMatch(Terms::mayWrite);
            values.add(endangered ? function.hold(file.type(term.type()), value) : value);
        }
        return values;
    }

    void discard(Term term) {
        Tree value = translate(term);
        if (!value.isNone() && !value.is(Operator.IDENT)) {
            function.emit(value);
        }
    }

    Tree translate(Term term) {
        Type type = term.type();
        return switch (term) {
            case Term.Const constant -> constant(constant);
            case Term.Text text -> file.cast(Basic.STRING, Tree.leaf(Operator.STRING_CST, text.value()));
            case Term.Var name -> file.variable(name.variable(), function.locals);
            case Term.Element element -> element(element);
            case Term.Field field ->
                pointerIfAggregate(
                        type, Il.field(translate(field.struct()), field.member().name()));
            case Term.Extent extent -> Il.field(translate(extent.array()), "extent" + extent.axis());
            case Term.Unary unary ->
                wrapped(
                        type,
                        switch (unary.op()) {
                            case NEG -> Tree.of(Operator.MINUS, translate(unary.operand()));
                            case NOT ->
                                type == Basic.BOOL
                                        ? Tree.of(Operator.NOT, translate(unary.operand()))
                                        : Tree.of(Operator.UNARY, Il.name("~"), translate(unary.operand()));
                            case ABS,
                                    SQRT,
                                    FLOOR,
                                    CEIL,
                                    RINT,
                                    EXP,
                                    EXPM1,
                                    LOG,
                                    LOG10,
                                    LOG1P,
                                    CBRT,
                                    SIN,
                                    COS,
                                    TAN,
                                    ASIN,
                                    ACOS,
                                    ATAN,
                                    SINH,
                                    COSH,
                                    TANH ->
                                Il.call(unary.op().name().toLowerCase(Locale.ROOT), translate(unary.operand()));
                        });
            case Term.Binary binary ->
                wrapped(type, binary(binary.op(), inOrder(List.of(binary.left(), binary.right()))));
            case Term.Compare compare ->
                Tree.of(
                        switch (compare.op()) {
                            case EQ -> Operator.EQ;
                            case NE -> Operator.NEQ;
                            case LT -> compare.swapped() ? Operator.GT : Operator.LT;
                            default -> compare.swapped() ? Operator.GE : Operator.LE;
                        },
                        inOrder(List.of(compare.left(), compare.right())));
            case Term.Convert convert -> file.cast(type, translate(convert.operand()));
            case Term.Choice choice -> choice(choice);
            case Term.Sequence sequence -> {
                sequence.effects().forEach(function::translate);
                yield translate(sequence.value());
            }
            case Term.Zeros zeros -> zeros(zeros);
            case Term.Literal literal -> translate(Copies.expand(literal));
            case Term.Copy copy -> translate(file.helpers.copy(copy.original()));
            case Term.Call call -> call(call);
            case Term.Library call -> library(call);
        };
    }

    private static Tree pointerIfAggregate(Type type, Tree place) {
        return type.isAggregate() ? Tree.of(Operator.ADDRESS, place) : place;
    }

    private Tree constant(Term.Const constant) {
        Type type = constant.type();
        if (!type.isFloat()) {
            return type == Basic.VOID
                    ? Il.NONE
                    : type == Basic.INT64 ? file.cast(type, Il.integer(constant.bits())) : Il.integer(constant.bits());
        }
        double value = Double.longBitsToDouble(constant.bits());
        DoubleFunction<Tree> literal = finite ->
                Tree.leaf(Operator.REAL_CST, type == Basic.FLOAT ? (float) finite + "f" : String.valueOf(finite));
        return Double.isFinite(value)
                ? literal.apply(value)
                : Tree.of(Operator.DIV, literal.apply(Double.isNaN(value) ? 0 : Math.signum(value)), literal.apply(0));
    }

    /** IL promotes the small integers. */
    private Tree wrapped(Type type, Tree value) {
        return type == Basic.INT8 || type == Basic.INT16 ? file.cast(type, value) : value;
    }

    private static Tree binary(BinaryOp op, List<Tree> operands) {
        return switch (op) {
            case ADD, SUB, MUL, DIV, XOR -> Tree.of(Operator.valueOf(op.name()), operands);
            case REM -> Tree.of(Operator.MOD, operands);
            case OR -> Tree.of(Operator.IOR, operands);
            case AND -> Tree.of(Operator.BINARY, operands.getFirst(), Il.name("&"), operands.getLast());
            case SHIFT_LEFT -> Tree.of(Operator.LEFT_SHIFT, operands);
            case SHIFT_RIGHT -> Tree.of(Operator.RIGHT_SHIFT, operands);
            case FLOOR_MOD,
                    UNSIGNED_DIV,
                    UNSIGNED_REM,
                    MIN,
                    MAX,
                    UNSIGNED_MIN,
                    UNSIGNED_MAX,
                    UNSIGNED_SHIFT_RIGHT,
                    POW,
                    ATAN2,
                    HYPOT -> Il.call(op.name().toLowerCase(Locale.ROOT), operands.getFirst(), operands.getLast());
        };
    }

    private Tree choice(Term.Choice choice) {
        Tree condition = translate(choice.condition());
        if (isPlain(choice.then()) && isPlain(choice.otherwise())) {
            return Tree.of(Operator.IF_EXPRESSION, condition, translate(choice.then()), translate(choice.otherwise()));
        }
        Tree result = function.temporary(file.type(choice.type()));
        function.emit(Tree.of(
                Operator.IF,
                condition,
                function.block(() -> function.emit(Il.assign(result, translate(choice.then())))),
                function.block(() -> function.emit(Il.assign(result, translate(choice.otherwise()))))));
        return result;
    }

    /** A row is described by a variable of its own place in the code, which lives as long as any use of it. */
    private Tree element(Term.Element element) {
        Type.Array type = (Type.Array) element.array().type();
        Tree array = function.hold(file.type(type), translate(element.array()));
        Tree index = function.hold(file.type(Basic.INT), translate(element.index()));
        Tree length = Il.field(array, "extent" + (type.rank() - 1));
        function.failIf(
                Tree.of(Operator.OR, Tree.of(Operator.LT, index, Il.integer(0)), Tree.of(Operator.GE, index, length)),
                Aggregate.OUT_OF_RANGE,
                index,
                length);
        Tree data = function.hold(Tree.of(Operator.POINTER_TYPE, file.stored(type.element())), Il.field(array, "data"));
        if (type.rank() == 1) {
            return pointerIfAggregate(
                    element.type(), Tree.of(Operator.ARRAY_ACCESS, data, Tree.of(Operator.EXPRESSIONS, index)));
        }
        Tree row = Tree.of(Operator.ADDRESS, function.temporary(file.stored(element.type())));
        Tree start = index;
        for (int axis = 0; axis < type.rank() - 1; axis++) {
            function.emit(Il.assign(Il.field(row, "extent" + axis), Il.field(array, "extent" + axis)));
            start = Tree.of(Operator.MUL, start, Il.field(array, "extent" + axis));
        }
        function.emit(Il.assign(Il.field(row, "data"), Tree.of(Operator.ADD, data, start)));
        function.emit(Il.assign(Il.field(row, "is_row"), Il.name("true")));
        return row;
    }

    private Tree zeros(Term.Zeros zeros) {
        if (!(zeros.type() instanceof Type.Array type)) {
            return Tree.of(
                    Operator.ADDRESS, function.hold(file.stored(zeros.type()), Tree.of(Operator.ARRAY_INITIALIZERS)));
        }
        Tree array = function.hold(
                file.type(type), Tree.of(Operator.ALLOCATE, Il.NONE, Il.NONE, file.stored(type), Il.NONE, Il.NONE));
        List<Tree> extents = new ArrayList<>();
        for (Term extent : zeros.extents()) {
            extents.add(Il.field(array, "extent" + extents.size()));
            function.emit(Il.assign(extents.getLast(), translate(extent)));
            function.failIf(
                    Tree.of(Operator.LT, extents.getLast(), Il.integer(0)),
                    "an extent cannot be negative, but is %d",
                    extents.getLast());
        }
        function.emit(Il.assign(
                Il.field(array, "data"),
                Tree.of(
                        Operator.ALLOCATE,
                        Il.NONE,
                        Tree.of(Operator.EXPRESSIONS, extents),
                        file.stored(type.element()),
                        Il.NONE,
                        Il.NONE)));
        return array;
    }

    private Tree call(Term.Call call) {
        boolean endangers = Effects.of(call).written().stream()
                .anyMatch(variable -> variable.type().isAggregate());
        List<Term> arguments = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> endangers && call.callee().parameters().get(i).kind() == Variable.Kind.PARAMETER
                        ? Copies.owned(call.arguments().get(i))
                        : call.arguments().get(i))
                .toList();
        return kept(
                call.type(),
                Il.call(file.function(call.callee()), inOrder(arguments).toArray(Tree[]::new)));
    }

    /** Makes a call now, and gives its result. */
    private Tree kept(Type type, Tree call) {
        if (type == Basic.VOID) {
            function.emit(call);
            return Il.NONE;
        }
        return type instanceof Struct
                ? Tree.of(Operator.ADDRESS, function.hold(file.stored(type), call))
                : function.hold(file.type(type), call);
    }

    private Tree library(Term.Library call) {
        Service service = call.service();
        if (service == Service.THREAD_INDEX || service == Service.THREAD_COUNT) {
            return Il.name(service == Service.THREAD_INDEX ? IlFile.THREAD_INDEX : IlFile.THREAD_COUNT);
        }
        if (service == Service.TO_STRING && call.arguments().getFirst().type().isAggregate()) {
            return translate(file.helpers.text(call.arguments().getFirst()));
        }
        List<Tree> arguments = inOrder(call.arguments());
        if (service == Service.TO_STRING) {
            arguments.set(0, file.cast(call.arguments().getFirst().type(), arguments.getFirst()));
        }
        return kept(
                call.type(),
                file.external(
                        IlLibrary.nameOf(
                                service,
                                call.arguments().stream().map(Term::type).toList()),
                        call.type(),
                        arguments.toArray(Tree[]::new)));
    }
}
