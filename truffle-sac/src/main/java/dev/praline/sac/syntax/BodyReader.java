package dev.praline.sac.syntax;

import dev.praline.sac.syntax.Expression.Call;
import dev.praline.sac.syntax.Expression.Generator;
import dev.praline.sac.syntax.Expression.Group;
import dev.praline.sac.syntax.Expression.Index;
import dev.praline.sac.syntax.Expression.Initializer;
import dev.praline.sac.syntax.Expression.Literal;
import dev.praline.sac.syntax.Expression.Name;
import dev.praline.sac.syntax.Expression.Operation;
import dev.praline.sac.syntax.Expression.Range;
import dev.praline.sac.syntax.OperatorChain.IndexSet;
import dev.praline.sac.syntax.OperatorChain.Infix;
import dev.praline.sac.types.Primitive;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Turns the parse trees of statements and expressions into records. */
final class BodyReader {
    private final Places places;
    private final TypeReader types;

    BodyReader(Places places, TypeReader types) {
        this.places = places;
        this.types = types;
    }

    List<Statement> body(SacParser.BodyContext body) {
        List<Statement> statements = new ArrayList<>();
        if (body != null) {
            for (SacParser.StatementContext statement : body.statement()) {
                statement(statement, statements);
            }
        }
        return statements;
    }

    List<Statement> commands(SacParser.CommandsContext commands) {
        List<Statement> statements = new ArrayList<>();
        for (SacParser.StatementContext statement : commands.statement()) {
            statement(statement, statements);
        }
        if (commands.target() != null) {
            statements.add(simple(commands.target(), commands.assignmentTail()));
        } else if (commands.expression() != null) {
            statements.add(new Statement.Return(places.of(commands.expression()), expression(commands.expression())));
        }
        return statements;
    }

    private List<Statement> block(SacParser.StatementContext statement) {
        List<Statement> statements = new ArrayList<>();
        if (statement != null) {
            statement(statement, statements);
        }
        return statements;
    }

    private void statement(SacParser.StatementContext statement, List<Statement> out) {
        Place place = places.of(statement);
        switch (statement) {
            case SacParser.DeclareContext declare -> {
                List<Expression> names = new ArrayList<>();
                for (TerminalNode name : declare.NAME()) {
                    out.add(new Statement.Declare(place, types.type(declare.type()), name.getText()));
                    names.add(name(name));
                }
                if (declare.expression() != null) {
                    out.add(new Statement.Assign(place, names, expression(declare.expression())));
                }
            }
            case SacParser.BlockContext block -> out.addAll(body(block.body()));
            case SacParser.IfContext branch ->
                out.add(new Statement.If(
                        place,
                        expression(branch.expression()),
                        block(branch.statement(0)),
                        block(branch.statement(1))));
            case SacParser.WhileContext loop ->
                out.add(new Statement.Loop(place, true, expression(loop.expression()), block(loop.statement())));
            case SacParser.DoContext loop ->
                out.add(new Statement.Loop(place, false, expression(loop.expression()), block(loop.statement())));
            case SacParser.ForContext loop -> {
                assignments(loop.first, out);
                List<Statement> body = block(loop.statement());
                assignments(loop.next, body);
                out.add(new Statement.Loop(place, true, expression(loop.expression()), body));
            }
            case SacParser.ReturnContext exit ->
                out.add(new Statement.Return(
                        place,
                        exit.expression() == null ? new Group(place, List.of()) : expression(exit.expression())));
            case SacParser.SimpleContext simple -> out.add(simple(simple.target(), simple.assignmentTail()));
            case SacParser.EffectContext effect ->
                out.add(new Statement.Assign(
                        place, List.of(), effect.spawn() != null ? spawn(effect.spawn()) : with(effect.withLoop())));
            default -> {}
        }
    }

    private void assignments(SacParser.AssignmentsContext assignments, List<Statement> out) {
        for (int i = 0; assignments != null && i < assignments.target().size(); i++) {
            out.add(simple(assignments.target(i), assignments.assignmentTail(i)));
        }
    }

    private Statement simple(SacParser.TargetContext first, SacParser.AssignmentTailContext tail) {
        Expression target = target(first);
        if (tail == null) {
            if (target instanceof Name word
                    && (word.name().is("break") || word.name().is("continue"))) {
                throw word.place().error(Habits.leavingLoop(word.name().name()));
            } else if (!(target instanceof Call)) {
                throw target.place().error("expected an assignment or a call");
            }
            return new Statement.Assign(target.place(), List.of(), target);
        }
        Place place = target.place().to(places.of(tail));
        List<Expression> targets = new ArrayList<>(List.of(target));
        for (SacParser.TargetContext other : tail.target()) {
            targets.add(target(other));
        }
        if (tail.op.getType() == SacParser.ASSIGN) {
            return new Statement.Assign(place, targets, expression(tail.expression()));
        }
        if (targets.size() > 1) {
            throw place.error("`" + tail.op.getText() + "` takes one target");
        }
        String operator = tail.op.getText().substring(0, 1);
        if (tail.op.getType() == SacParser.POSTFIX) {
            return new Statement.Increment(place, target, operator);
        }
        List<Expression> operands = List.of(target, expression(tail.expression()));
        return new Statement.Assign(place, targets, new Call(place, QualifiedName.of(operator), operands));
    }

    private Expression target(SacParser.TargetContext target) {
        return suffixed(
                target.arguments() == null ? name(target.NAME()) : call(target.NAME(), target.arguments()),
                target.suffix());
    }

    /** Null stands for an expression that is left out. */
    Expression expression(SacParser.ExpressionContext expression) {
        return expression == null ? null : chain(expression).toExpression();
    }

    private List<Expression> expressions(SacParser.ExpressionsContext list) {
        List<Expression> expressions = new ArrayList<>();
        if (list != null) {
            for (SacParser.ExpressionContext expression : list.expression()) {
                expressions.add(expression(expression));
            }
        }
        return expressions;
    }

    private OperatorChain chain(SacParser.ExpressionContext expression) {
        if (expression == null) {
            return null;
        }
        List<Expression> operands = new ArrayList<>();
        for (SacParser.OperandContext operand : expression.operand()) {
            operands.add(operand(operand));
        }
        List<Infix> operators = new ArrayList<>();
        for (SacParser.InfixContext infix : expression.infix()) {
            operators.add(new Infix(ScopedToken.nameOf(infix.getStart()), expression(infix.expression())));
        }
        return new OperatorChain(operands, operators);
    }

    private Expression operand(SacParser.OperandContext operand) {
        Expression result = suffixed(primary(operand.primary()), operand.suffix());
        for (SacParser.PrefixContext prefix : operand.prefix().reversed()) {
            Place place = places.of(prefix).to(result.place());
            QualifiedName operator = ScopedToken.nameOf(prefix.getStart());
            if (prefix.type() != null) {
                result = new Expression.Cast(place, types.type(prefix.type()), result);
            } else if (operator.is("-")
                    && result instanceof Literal literal
                    && literal.type().isNumber()) {
                result = Literals.negate(place, literal);
            } else {
                result = new Call(place, operator, result instanceof Group group ? group.members() : List.of(result));
            }
        }
        return result;
    }

    private Expression suffixed(Expression base, List<SacParser.SuffixContext> suffixes) {
        Expression result = base;
        for (SacParser.SuffixContext suffix : suffixes) {
            Place place = result.place().to(places.of(suffix));
            result = suffix.NAME() != null
                    ? new Expression.Field(place, result, suffix.NAME().getText())
                    : new Expression.Selection(place, result, expressions(suffix.expressions()));
        }
        return result;
    }

    private Expression primary(SacParser.PrimaryContext primary) {
        Place place = places.of(primary);
        return switch (primary) {
            case SacParser.LiteralContext literal ->
                switch (literal.value.getType()) {
                    case SacParser.NUMBER -> Literals.number(place, literal.getText());
                    case SacParser.CHARACTER -> Literals.character(place, literal.getText());
                    default ->
                        new Literal(place, Primitive.BOOL, literal.getText().equals("true") ? 1 : 0);
                };
            case SacParser.TextContext text -> new Expression.Text(place, bytes(text.STRING()));
            case SacParser.NamedContext named -> named(place, named);
            case SacParser.GroupContext group ->
                new Group(place, expressions(group.arguments().expressions()));
            case SacParser.VectorContext vector ->
                vector.type() != null
                        ? new Expression.EmptyVector(place, types.type(vector.type()))
                        : new Expression.Vector(place, expressions(vector.expressions()));
            case SacParser.AnonymousStructContext struct -> {
                List<Initializer> fields = new ArrayList<>();
                for (Expression value : expressions(struct.expressions())) {
                    fields.add(new Initializer(null, value));
                }
                yield new Expression.Construction(place, null, fields);
            }
            case SacParser.ComprehensionContext comprehension -> {
                List<Generator> partitions = new ArrayList<>();
                for (SacParser.PartitionContext partition : comprehension.partition()) {
                    partitions.add(partition(partition));
                }
                yield new Expression.Comprehension(place, partitions);
            }
            case SacParser.LoopContext loop -> with(loop.withLoop());
            case SacParser.SpawnedContext spawned -> spawn(spawned.spawn());
            default -> new Expression.Dot(place, primary.getText().equals("..."));
        };
    }

    static byte[] bytes(List<TerminalNode> strings) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (TerminalNode string : strings) {
            bytes.writeBytes(Literals.unquote(string.getText()));
        }
        return bytes.toByteArray();
    }

    private Expression named(Place place, SacParser.NamedContext named) {
        if (named.arguments() != null) {
            return call(named.NAME(), named.arguments());
        }
        if (named.STRUCT_BRACE() == null) {
            return name(named.NAME());
        }
        List<Initializer> fields = new ArrayList<>();
        for (SacParser.InitializerContext field : named.initializer()) {
            fields.add(new Initializer(
                    field.NAME() == null ? null : field.NAME().getText(), expression(field.expression())));
        }
        return new Expression.Construction(place, name(named.NAME()).name(), fields);
    }

    private Name name(TerminalNode name) {
        return new Name(places.of(name.getSymbol()), ScopedToken.nameOf(name.getSymbol()));
    }

    private Call call(TerminalNode function, SacParser.ArgumentsContext arguments) {
        Name name = name(function);
        return new Call(name.place().to(places.of(arguments)), name.name(), expressions(arguments.expressions()));
    }

    private Call spawn(SacParser.SpawnContext spawn) {
        return call(spawn.NAME(), spawn.arguments());
    }

    private Generator partition(SacParser.PartitionContext partition) {
        Place place = places.of(partition);
        Index index = partition.NAME() != null
                ? new Index(partition.NAME().getText(), null)
                : new Index(null, expressions(partition.expressions()));
        for (Expression component : index.components() == null ? List.<Expression>of() : index.components()) {
            if (!(component instanceof Name || component instanceof Expression.Dot)) {
                throw component.place().error("expected the name of an index, `.` or `...`");
            }
        }
        SacParser.RangeContext range = partition.range();
        OperatorChain chain = chain(range.expression(0));
        int bar = chain.boundsBar(index);
        if (bar < 0) {
            if (range.expression().size() > 1) {
                throw place.error("expected `|` and bounds for the index that stands before `->`");
            }
            Range unbounded = new Range(null, true, null, true, null, null);
            return new Generator(place, index, unbounded, List.of(), chain.toExpression());
        }
        IndexSet set = indexSet(range, chain.part(bar + 1, chain.operators().size()), index);
        Index named = range.ASSIGN() == null ? index : set.index();
        return new Generator(
                place, named, set.range(), List.of(), chain.part(0, bar).toExpression());
    }

    private IndexSet indexSet(SacParser.RangeContext range, OperatorChain bounds, Index expected) {
        OperatorChain rest = range.ASSIGN() == null ? null : chain(range.expression(1));
        return bounds.toIndexSet(expected, rest, expression(range.step), expression(range.width));
    }

    private Expression with(SacParser.WithLoopContext loop) {
        List<Generator> generators = new ArrayList<>();
        for (SacParser.GeneratorContext generator : loop.generator()) {
            Place place = places.of(generator);
            IndexSet set = indexSet(generator.range(), chain(generator.range().expression(0)), null);
            Expression value =
                    generator.expression() == null ? new Group(place, List.of()) : expression(generator.expression());
            generators.add(new Generator(place, set.index(), set.range(), body(generator.body()), value));
        }
        List<Operation> operations = new ArrayList<>();
        for (SacParser.OperationContext operation : loop.operation()) {
            operations.add(operation(operation));
        }
        return new Expression.WithLoop(places.of(loop), generators, operations);
    }

    private Operation operation(SacParser.OperationContext operation) {
        Place place = places.of(operation);
        String name = operation.NAME().getText();
        List<Expression> arguments = expressions(operation.arguments().expressions());
        for (Operation.Kind kind : Operation.Kind.values()) {
            if (kind.name().toLowerCase(Locale.ROOT).equals(name)) {
                if (arguments.size() < kind.least || arguments.size() > kind.most) {
                    throw place.error("`" + name + "` takes " + kind.most + " arguments here, not " + arguments.size());
                }
                return new Operation(place, kind, arguments);
            }
        }
        throw place.error("expected genarray, modarray, fold, foldfix or propagate, but found `" + name + "`");
    }
}
