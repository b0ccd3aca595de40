package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.lepix.syntax.LepixParser.ArrayContext;
import dev.praline.lepix.syntax.LepixParser.AssignmentContext;
import dev.praline.lepix.syntax.LepixParser.ExpressionContext;
import dev.praline.lepix.syntax.LepixParser.MemberContext;
import dev.praline.lepix.syntax.LepixParser.ParenthesizedContext;
import dev.praline.lepix.syntax.LepixParser.PostfixContext;
import dev.praline.lepix.syntax.LepixParser.PrefixContext;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;

/** Checks the expressions that store something. */
final class Assignments {
    /** Somewhere to store: a place, or one channel of the pixel in it. */
    private record Target(Term place, Channel channel) {
        Term read() {
            return channel == null ? place : channel.read(place);
        }

        Stmt write(Term value, SourceSection at) {
            return Copies.assign(place, channel == null ? value : channel.written(place, value), at);
        }
    }

    private final Body body;

    Assignments(Body body) {
        this.body = body;
    }

    Term value(ExpressionContext expression) {
        List<Stmt> effects = new ArrayList<>();
        Term result = store(expression, effects, true);
        return Terms.after(effects, result);
    }

    /** Any expression, whose value is not needed. */
    Stmt effect(ExpressionContext expression) {
        boolean stores = expression instanceof AssignmentContext
                || expression instanceof PostfixContext
                || (expression instanceof PrefixContext prefix
                        && prefix.op.getText().length() == 2);
        if (!stores) {
            return new Stmt.Evaluate(body.expressions.check(expression));
        }
        List<Stmt> effects = new ArrayList<>();
        store(expression, effects, false);
        return effects.size() == 1 ? effects.getFirst() : new Stmt.Block(effects);
    }

    private Term store(ExpressionContext expression, List<Stmt> effects, boolean needed) {
        SourceSection place = body.place(expression);
        Target named = target(expression.getRuleContext(ExpressionContext.class, 0));
        Type type = named.read().type();
        String symbol = expression instanceof AssignmentContext assignment
                ? assignment.op.getText()
                : expression
                        .getChild(expression instanceof PrefixContext ? 0 : 1)
                        .getText();
        ExpressionContext right = expression.getRuleContext(ExpressionContext.class, 1);
        if (right == null && !type.isNumber()) {
            throw body.error(expression, "'" + symbol + "' is not defined on " + type);
        }
        boolean plain = symbol.equals("=");
        Term operand = right == null
                ? Terms.number(type, 1)
                : plain ? body.expressions.check(right, type) : body.expressions.check(right);
        boolean clears =
                plain && right instanceof ArrayContext array && array.row().isEmpty();
        boolean repeats = needed || clears || !plain || named.channel != null || Terms.mayWrite(operand);
        Target target = repeats ? new Target(settle(named.place, effects), named.channel) : named;
        Term old = needed && expression instanceof PostfixContext ? Terms.hold(target.read(), effects) : null;
        Term value = clears
                ? cleared(target.place, place)
                : plain
                        ? operand
                        : Operands.combine(symbol.substring(0, symbol.length() - 1), target.read(), operand, place);
        effects.add(target.write(Conversions.implicit(value, type, place), place));
        return old == null ? target.read() : old;
    }

    private Term cleared(Term array, SourceSection place) {
        int rank = ((Type.Array) array.type()).rank();
        return body.declarations.blank(
                array.type(),
                IntStream.range(0, rank)
                        .<Term>mapToObj(axis -> new Term.Extent(array, axis))
                        .toList(),
                place);
    }

    /** Evaluates the indices of a place, so that it can be mentioned again. */
    private static Term settle(Term place, List<Stmt> effects) {
        return switch (place) {
            case Term.Element element ->
                Terms.element(settle(element.array(), effects), Terms.hold(element.index(), effects), element.place());
            case Term.Field field -> new Term.Field(settle(field.struct(), effects), field.member());
            default -> place;
        };
    }

    private Target target(ExpressionContext expression) {
        if (expression instanceof ParenthesizedContext inner) {
            return target(inner.expression());
        }
        Scope.Meaning meaning = body.expressions.meaning(expression);
        Target target;
        if (meaning != null) {
            target = new Target(
                    new Term.Var(body.expressions.binding(meaning, expression).variable()), null);
        } else if (expression instanceof MemberContext member
                && Channel.named(member.NAME().getText()).isPresent()
                && body.expressions.check(member.expression()).type() == Basic.PIXEL) {
            return new Target(
                    target(member.expression()).place,
                    Channel.named(member.NAME().getText()).orElseThrow());
        } else {
            target = new Target(body.expressions.check(expression), null);
        }
        requireWritable(target.place, expression);
        return target;
    }

    void requireWritable(Term place, ParserRuleContext use) {
        Variable root = mutableRoot(place, use)
                .orElseThrow(() -> body.error(use, "only a variable, an element or a field can be assigned"));
        if (!selectsElement(place)) {
            body.loops.requireUnraced(root, use);
        }
    }

    private static boolean selectsElement(Term place) {
        return place instanceof Term.Element || (place instanceof Term.Field field && selectsElement(field.struct()));
    }

    /** The variable that a place is part of, unless it is a new value. It is an error if the place cannot change. */
    Optional<Variable> mutableRoot(Term place, ParserRuleContext use) {
        return switch (place) {
            case Term.Var name
            when !name.variable().isMutable() ->
                throw body.error(
                        use, "'" + name.variable().name() + "' is immutable; declare it with 'var' to change it");
            case Term.Var name -> Optional.of(name.variable());
            case Term.Field field
            when !field.member().mutable() ->
                throw body.error(use, "the field '" + field.member().name() + "' is immutable");
            case Term.Field field -> mutableRoot(field.struct(), use);
            case Term.Element element -> mutableRoot(element.array(), use);
            default -> Optional.empty();
        };
    }
}
