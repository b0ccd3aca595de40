package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.UnaryOp;
import dev.praline.lepix.syntax.LepixParser.ArrayContext;
import dev.praline.lepix.syntax.LepixParser.BinaryContext;
import dev.praline.lepix.syntax.LepixParser.CallContext;
import dev.praline.lepix.syntax.LepixParser.CastContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionContext;
import dev.praline.lepix.syntax.LepixParser.IndexContext;
import dev.praline.lepix.syntax.LepixParser.KeywordValueContext;
import dev.praline.lepix.syntax.LepixParser.MemberContext;
import dev.praline.lepix.syntax.LepixParser.NameContext;
import dev.praline.lepix.syntax.LepixParser.NumberContext;
import dev.praline.lepix.syntax.LepixParser.ParenthesizedContext;
import dev.praline.lepix.syntax.LepixParser.PrefixContext;
import dev.praline.lepix.syntax.LepixParser.RowContext;
import dev.praline.lepix.syntax.LepixParser.StringContext;
import dev.praline.lepix.syntax.Literals;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;

/** Checks expressions. */
final class Expressions {
    private final Body body;

    Expressions(Body body) {
        this.body = body;
    }

    /** Checks an expression and converts it. */
    Term check(ExpressionContext expression, Type wanted) {
        Term value = expression instanceof ArrayContext array && wanted instanceof Type.Array type
                ? literal(array, type.element())
                : check(expression);
        return Conversions.implicit(value, wanted, body.place(expression));
    }

    Term condition(ExpressionContext expression) {
        return Conversions.condition(check(expression), body.place(expression));
    }

    /** An integer as an {@code int}. One that is too large stays too large. */
    Term index(ExpressionContext expression, String role) {
        Term value = check(expression);
        if (!value.type().isInteger()) {
            throw body.error(expression, role + " must be an integer, not " + value.type());
        }
        if (value.type() == Basic.INT64) {
            value = Terms.binary(BinaryOp.MIN, value, Terms.number(Basic.INT64, Integer.MAX_VALUE));
            value = Terms.binary(BinaryOp.MAX, value, Terms.number(Basic.INT64, Integer.MIN_VALUE));
        }
        return Terms.convert(Basic.INT, value);
    }

    Term check(ExpressionContext expression) {
        SourceSection place = body.place(expression);
        return switch (expression) {
            case NumberContext number -> Terms.literal(Literals.number(number.getText(), place));
            case StringContext string -> new Term.Text(Literals.string(string.getText(), place));
            case KeywordValueContext word ->
                word.getText().equals("unit") ? Terms.UNIT : word.getText().equals("true") ? Terms.TRUE : Terms.FALSE;
            case NameContext name -> binding(meaning(name), name).read();
            case ParenthesizedContext inner -> check(inner.expression());
            case ArrayContext array -> literal(array, null);
            case CallContext call -> body.calls.check(call);
            case IndexContext index -> select(check(index.expression()), index);
            case MemberContext member -> member(member);
            case PrefixContext prefix when prefix.op.getText().length() == 1 -> prefix(prefix);
            case CastContext cast -> cast(cast);
            case BinaryContext binary ->
                Operands.combine(binary.op.getText(), check(binary.expression(0)), check(binary.expression(1)), place);
            default -> body.assignments.value(expression);
        };
    }

    /** What a name, perhaps with namespaces before it, stands for; null for any other expression. */
    Scope.Meaning meaning(ExpressionContext expression) {
        return meaning(expression, any -> true);
    }

    Scope.Meaning meaning(ExpressionContext expression, Predicate<Scope.Meaning> wanted) {
        if (expression instanceof NameContext name) {
            return body.scope.find(name.getText(), wanted);
        }
        if (expression instanceof MemberContext member
                && meaning(member.expression()) instanceof Scope.Namespace namespace) {
            Scope.Meaning found = namespace.scope().own(member.NAME().getText());
            if (found == null) {
                throw body.error(
                        member,
                        "the namespace '" + member.expression().getText() + "' has no '"
                                + member.NAME().getText() + "'");
            }
            return found;
        }
        return null;
    }

    Scope.Binding binding(Scope.Meaning meaning, ParserRuleContext use) {
        String name = "'" + use.getText() + "'";
        return switch (meaning) {
            case null -> throw body.error(use, name + " is not declared");
            case Scope.Binding binding -> binding;
            case Scope.Global global
            when global.binding().isRunning() -> throw body.error(use, name + " is used in its own initializer");
            case Scope.Global global -> {
                Scope.Binding binding = global.binding().get();
                SourceSection declared = binding.variable().scope();
                SourceSection here = body.place(use);
                if (body.procedure == null
                        && binding.constant() == null
                        && declared.getSource().equals(here.getSource())
                        && declared.getCharIndex() > here.getCharIndex()) {
                    throw body.error(use, name + " is used before it is initialized");
                }
                yield binding;
            }
            case Scope.Namespace _ -> throw body.error(use, name + " is a namespace, not a value");
            case Scope.StructName _ -> throw body.error(use, name + " is a type, not a value");
            case Scope.Functions _ -> throw body.error(use, name + " is a function; call it with ( )");
        };
    }

    /** Whether an expression is the name of a built-in namespace that no variable hides. */
    boolean isBuiltIn(ExpressionContext expression, String namespace) {
        return expression instanceof NameContext
                && expression.getText().equals(namespace)
                && meaning(expression) == null;
    }

    Term select(Term whole, IndexContext selection) {
        Term part = whole;
        for (ExpressionContext subscript : selection.expressions().expression()) {
            if (!(part.type() instanceof Type.Array)) {
                throw body.error(
                        selection,
                        part == whole
                                ? "only an array can be indexed, not " + whole.type()
                                : "too many indices for " + whole.type());
            }
            Term index = index(subscript, "an index");
            if (part instanceof Term.Literal list
                    && list.shape().size() == 1
                    && index instanceof Term.Const known
                    && known.bits() >= 0
                    && known.bits() < list.elements().size()
                    && list.elements().stream()
                            .allMatch(element ->
                                    element instanceof Term.Extent extent && extent.array() instanceof Term.Var)) {
                // a.bounds[0] needs no array.
                part = list.elements().get((int) known.bits());
            } else {
                part = Terms.element(part, index, body.place(selection));
            }
        }
        return part;
    }

    private Term member(MemberContext access) {
        Scope.Meaning meaning = meaning(access);
        if (meaning != null) {
            return binding(meaning, access).read();
        }
        String name = access.NAME().getText();
        if (isBuiltIn(access.expression(), "lang")) {
            return switch (name) {
                case "thread_index" -> new Term.Library(Basic.INT, Service.THREAD_INDEX, List.of(), body.place(access));
                case "thread_count" -> new Term.Library(Basic.INT, Service.THREAD_COUNT, List.of(), body.place(access));
                default -> throw body.error(access, "'lang' has only thread_index and thread_count");
            };
        }
        if (isBuiltIn(access.expression(), "lib")) {
            throw body.error(access, "'lib' has only functions; call them with ( )");
        }
        return member(check(access.expression()), name, access);
    }

    Term member(Term owner, String name, ParserRuleContext access) {
        SourceSection place = body.place(access);
        Optional<? extends Term> found =
                switch (owner.type()) {
                    case Struct struct -> {
                        body.declarations.constructor(struct, place);
                        yield struct.member(name).map(member -> new Term.Field(owner, member));
                    }
                    case Type.Array array ->
                        Optional.ofNullable(
                                switch (name) {
                                    case "length" -> new Term.Extent(owner, array.rank() - 1);
                                    case "width" -> new Term.Extent(owner, 0);
                                    case "height" -> array.rank() > 1 ? new Term.Extent(owner, 1) : null;
                                    case "bounds" ->
                                        Terms.let(
                                                owner,
                                                held -> new Term.Literal(
                                                        new Type.Array(Basic.INT, 1),
                                                        List.of(array.rank()),
                                                        IntStream.range(0, array.rank())
                                                                .<Term>mapToObj(axis -> new Term.Extent(held, axis))
                                                                .toList(),
                                                        place));
                                    default -> null;
                                });
                    case Basic.PIXEL -> Channel.named(name).map(channel -> channel.read(owner));
                    case Basic.STRING ->
                        Optional.of(new Term.Library(Basic.INT, Service.LENGTH, List.of(owner), place))
                                .filter(length -> name.equals("length"));
                    default -> Optional.empty();
                };
        return found.orElseThrow(() -> body.error(access, owner.type() + " has no member '" + name + "'"));
    }

    private Term prefix(PrefixContext prefix) {
        String symbol = prefix.op.getText();
        if (symbol.equals("&")) {
            throw body.error(prefix, "'&' can only stand before the argument of a reference parameter");
        }
        if (symbol.equals("!")) {
            return Terms.unary(UnaryOp.NOT, condition(prefix.expression()));
        }
        Term operand = check(prefix.expression());
        if (symbol.equals("*")) {
            if (operand instanceof Term.Var name && name.variable().kind() == Variable.Kind.REFERENCE) {
                return operand;
            }
            throw body.error(prefix, "'*' can only stand before a reference parameter");
        }
        if (symbol.equals("~") ? !operand.type().isInteger() : !operand.type().isNumber()) {
            throw body.error(prefix, "'" + symbol + "' is not defined on " + operand.type());
        }
        if (symbol.equals("-") && operand instanceof Term.Const literal && literal.written() != null) {
            return literal.written() instanceof Double real ? Terms.literal(-real) : Terms.literal(-literal.bits());
        }
        return symbol.equals("+") ? operand : Terms.unary(symbol.equals("-") ? UnaryOp.NEG : UnaryOp.NOT, operand);
    }

    private Term cast(CastContext cast) {
        Term value = check(cast.expression());
        Type type = Declarations.primitive(cast.PRIMITIVE().getText());
        if (type.scalar() == null || (!value.type().isNumber() && value.type() != Basic.BOOL)) {
            throw body.error(cast, "'as' converts between numbers and bools, not from " + value.type() + " to " + type);
        }
        return Conversions.cast(value, type);
    }

    /** The element type is null if the context does not give it. */
    private Term literal(ArrayContext array, Type element) {
        List<Integer> shape = new ArrayList<>();
        List<ExpressionContext> leaves = new ArrayList<>();
        flatten(array, 0, shape, leaves);
        if (leaves.isEmpty()) {
            return new Term.Literal(new Type.Array(Basic.VOID, shape.size()), shape, List.of(), body.place(array));
        }
        List<Term> values = leaves.stream()
                .map(leaf -> leaf instanceof ArrayContext inner ? literal(inner, element) : check(leaf))
                .toList();
        Type leading = Conversions.leadingType(values);
        Type type = element == null
                ? leading
                : leading instanceof Type.Array row ? Type.Array.of(element, row.rank()) : element;
        List<Term> elements = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Term value = element == null
                    ? Conversions.adapt(values.get(i), type)
                    : Conversions.implicit(values.get(i), type, body.place(leaves.get(i)));
            if (!value.type().equals(type) || type == Basic.VOID) {
                throw body.error(
                        leaves.get(i),
                        type == Basic.VOID
                                ? "there are no arrays of void"
                                : "the elements of an array must have one type, not " + type + " and " + value.type());
            }
            elements.add(value);
        }
        return new Term.Literal(Type.Array.of(type, shape.size()), shape, elements, body.place(array));
    }

    private void flatten(ArrayContext array, int depth, List<Integer> shape, List<ExpressionContext> leaves) {
        int axis = depth;
        if (array.semicolon != null || array.row().isEmpty()) {
            noteExtent(array, axis++, array.row().size(), shape);
        }
        for (RowContext row : array.row()) {
            noteExtent(row, axis, row.expression().size(), shape);
            boolean nested = leaves.isEmpty()
                    ? row.expression().stream().allMatch(ArrayContext.class::isInstance)
                    : shape.size() > axis + 1;
            for (ExpressionContext element : row.expression()) {
                if (!nested) {
                    leaves.add(element);
                } else if (element instanceof ArrayContext inner) {
                    flatten(inner, axis + 1, shape, leaves);
                } else {
                    throw body.error(element, "the rows of this array differ in depth");
                }
            }
        }
        if (!leaves.isEmpty() && depth == 0 && leaves.size() != shape.stream().reduce(1, (a, b) -> a * b)) {
            throw body.error(array, "the rows of this array differ in depth");
        }
    }

    private void noteExtent(ParserRuleContext row, int axis, int extent, List<Integer> shape) {
        if (axis == shape.size()) {
            shape.add(extent);
        } else if (shape.get(axis) != extent) {
            throw body.error(
                    row,
                    "the rows of an array must be equally long: this one has " + extent + " elements, an earlier one "
                            + shape.get(axis));
        }
    }
}
