package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.kernels.ir.BinaryOp;
import dev.praline.kernels.ir.Comparison;
import dev.praline.lepix.syntax.LepixParser.ArrayContext;
import dev.praline.lepix.syntax.LepixParser.AxesContext;
import dev.praline.lepix.syntax.LepixParser.DeclarationContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionContext;
import dev.praline.lepix.syntax.LepixParser.ParameterContext;
import dev.praline.lepix.syntax.LepixParser.QualifiedNameContext;
import dev.praline.lepix.syntax.LepixParser.TypeContext;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Flow;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Checks types, and the first values of variables. */
final class Declarations {
    private final Body body;

    Declarations(Body body) {
        this.body = body;
    }

    static boolean isMutable(DeclarationContext declaration) {
        if (declaration.storage != null) {
            return declaration.storage.getText().equals("mutable");
        }
        return declaration.keyword == null || declaration.keyword.getText().equals("var");
    }

    static Scope.Binding bind(Variable variable, Term value) {
        return new Scope.Binding(
                variable,
                !variable.isMutable() && value instanceof Term.Const known
                        ? new Term.Const(known.type(), known.bits(), null)
                        : null);
    }

    static Basic primitive(String name) {
        return switch (name) {
            case "int32" -> Basic.INT;
            case "float32" -> Basic.FLOAT;
            default -> Basic.valueOf(name.toUpperCase(Locale.ROOT));
        };
    }

    /** What a dotted name stands for, or null. */
    Scope.Meaning resolve(QualifiedNameContext path, Predicate<Scope.Meaning> wanted) {
        List<TerminalNode> parts = path.NAME();
        Scope.Meaning meaning = body.scope.find(
                parts.getFirst().getText(), parts.size() == 1 ? wanted : Scope.Namespace.class::isInstance);
        for (TerminalNode part : parts.subList(1, parts.size())) {
            meaning = meaning instanceof Scope.Namespace namespace
                    ? namespace.scope().own(part.getText())
                    : null;
        }
        return meaning;
    }

    /** The type without its extents. */
    Type type(TypeContext type) {
        Type base = base(type);
        int rank = type.axes().stream().mapToInt(Declarations::rank).sum();
        if (rank > 0 && base == Basic.VOID) {
            throw body.error(type, "there are no arrays of void");
        }
        return rank == 0 ? base : Type.Array.of(base, rank);
    }

    private Type base(TypeContext type) {
        if (type.qualifiedName() == null) {
            return type.PRIMITIVE() == null
                    ? Basic.VOID
                    : primitive(type.PRIMITIVE().getText());
        }
        if (resolve(type.qualifiedName(), Scope.StructName.class::isInstance) instanceof Scope.StructName struct) {
            return struct.type();
        }
        return switch (type.qualifiedName().getText()) {
            case "image", "lib.image" -> Type.image();
            case "pixel", "lib.pixel" -> Basic.PIXEL;
            case "boolean" -> Basic.BOOL;
            default ->
                throw body.error(
                        type, "there is no type named '" + type.qualifiedName().getText() + "'");
        };
    }

    private static int rank(AxesContext axes) {
        return axes.axes() == null
                ? Math.max(1, axes.expression().size())
                : Math.max(1 + depth(axes.axes()), rank(axes.axes()));
    }

    private static int depth(AxesContext axes) {
        return axes.axes() == null ? 1 : 1 + depth(axes.axes());
    }

    /** The extents that a type gives, width first: all of them or none. */
    private List<Term> extents(TypeContext type, Type declared) {
        List<Term> extents = new ArrayList<>();
        for (AxesContext outer : type.axes()) {
            AxesContext axes = outer;
            while (axes.axes() != null) {
                axes = axes.axes();
            }
            axes.expression().forEach(extent -> extents.add(body.expressions.index(extent, "an extent")));
        }
        if (!extents.isEmpty() && extents.size() != ((Type.Array) declared).rank()) {
            throw body.error(
                    type, declared + " needs " + ((Type.Array) declared).rank() + " extents, not " + extents.size());
        }
        return extents;
    }

    Variable parameter(ParameterContext parameter) {
        Type type = type(parameter.type());
        if (type == Basic.VOID) {
            throw body.error(parameter, "a parameter cannot be void");
        }
        if (parameter.reference != null && !type.isAggregate()) {
            throw body.error(parameter, "only arrays and structs can be passed by reference, not " + type);
        }
        boolean mutable =
                parameter.constant == null && !parameter.start.getText().equals("let");
        Variable.Kind kind = parameter.reference == null ? Variable.Kind.PARAMETER : Variable.Kind.REFERENCE;
        return new Variable(parameter.NAME().getText(), type, kind, mutable, null);
    }

    Stmt.Declare local(DeclarationContext declaration) {
        Term value = initialValue(declaration);
        return new Stmt.Declare(
                body.declare(declaration.NAME().getText(), value.type(), isMutable(declaration), value, declaration),
                value);
    }

    /** A value that the variable can keep. */
    Term initialValue(DeclarationContext declaration) {
        Term value = declaration.type() == null ? inferred(declaration) : typed(declaration, type(declaration.type()));
        if (value.type() == Basic.VOID) {
            throw body.error(declaration, "a variable cannot be void");
        }
        return Copies.owned(value);
    }

    private Term inferred(DeclarationContext declaration) {
        if (declaration.expression() == null) {
            throw body.error(declaration, "'" + declaration.NAME().getText() + "' needs a type or an initializer");
        }
        Term value = body.expressions.check(declaration.expression());
        if (Conversions.isEmptyLiteral(value)) {
            throw body.error(declaration, "the type of an empty array must be given, as in ': int[]'");
        }
        return value;
    }

    private Term typed(DeclarationContext declaration, Type type) {
        List<Term> extents = extents(declaration.type(), type);
        ExpressionContext initializer = declaration.expression();
        if (initializer == null
                || (type instanceof Type.Array
                        && initializer.getChildCount() == 2
                        && initializer instanceof ArrayContext)) {
            return blank(type, extents, body.place(declaration));
        }
        Term value = body.expressions.check(initializer, type);
        return extents.isEmpty() ? value : warnOfOtherShape(Copies.owned(value), extents, body.place(initializer));
    }

    private Term warnOfOtherShape(Term value, List<Term> extents, SourceSection place) {
        String warning = "the initializer does not have the declared shape, and keeps its own";
        if (value instanceof Term.Literal literal
                && literal.shape().size() == extents.size()
                && extents.stream().allMatch(Term.Const.class::isInstance)) {
            if (!literal.shape().reversed().stream()
                    .map(Terms::integer)
                    .map(Term.Const::bits)
                    .toList()
                    .equals(extents.stream()
                            .map(extent -> ((Term.Const) extent).bits())
                            .toList())) {
                body.checker.warn(place, warning);
            }
            return value;
        }
        Variable kept = Variable.temporary(value.type());
        Term same = Terms.TRUE;
        for (int axis = 0; axis < extents.size(); axis++) {
            same = Terms.binary(
                    BinaryOp.AND,
                    same,
                    Terms.compare(Comparison.EQ, new Term.Extent(new Term.Var(kept), axis), extents.get(axis)));
        }
        Stmt warn =
                new Stmt.Evaluate(new Term.Library(Basic.VOID, Service.WARN, List.of(new Term.Text(warning)), place));
        return Terms.after(
                List.of(new Stmt.Declare(kept, value), new Stmt.If(same, Stmt.NOTHING, warn)), new Term.Var(kept));
    }

    /** The value of a variable that has no initializer. */
    Term blank(Type type, List<Term> extents, SourceSection place) {
        if (type instanceof Struct struct) {
            return constructor(struct, place)
                    .<Term>map(make -> new Term.Call(make, List.of(), place))
                    .orElse(Terms.zero(type, place));
        }
        if (extents.isEmpty()) {
            return Terms.zero(type, place);
        }
        Term zeros = new Term.Zeros(type, extents, place);
        if (!(((Type.Array) type).element() instanceof Struct element)
                || constructor(element, place).isEmpty()) {
            return zeros;
        }
        Variable array = Variable.temporary(type);
        return Terms.after(
                List.of(new Stmt.Declare(array, zeros), construct(new Term.Var(array), place)), new Term.Var(array));
    }

    private Stmt construct(Term part, SourceSection place) {
        if (!(part.type() instanceof Type.Array array)) {
            return Copies.assign(part, blank(part.type(), List.of(), place), place);
        }
        List<Stmt> steps = new ArrayList<>();
        Term count = Terms.hold(new Term.Extent(part, array.rank() - 1), steps);
        steps.add(Flow.counting(count, index -> construct(Terms.element(part, index, place), place)));
        return new Stmt.Block(steps);
    }

    /** Makes sure that the fields of a struct are known, and gives what initializes them. */
    Optional<Procedure> constructor(Struct struct, SourceSection use) {
        Lazy<Optional<Procedure>> constructor =
                body.checker.session.structs.get(struct).constructor();
        if (constructor.isRunning()) {
            throw new CompileError(use, "the struct '" + struct + "' contains itself");
        }
        return constructor.get();
    }
}
