package dev.praline.caiman.glsl;

import dev.praline.caiman.glsl.GlslParser.AssignmentContext;
import dev.praline.caiman.glsl.GlslParser.BinaryContext;
import dev.praline.caiman.glsl.GlslParser.CallContext;
import dev.praline.caiman.glsl.GlslParser.ConditionalContext;
import dev.praline.caiman.glsl.GlslParser.ConversionContext;
import dev.praline.caiman.glsl.GlslParser.ExpressionContext;
import dev.praline.caiman.glsl.GlslParser.GroupContext;
import dev.praline.caiman.glsl.GlslParser.LiteralContext;
import dev.praline.caiman.glsl.GlslParser.MemberContext;
import dev.praline.caiman.glsl.GlslParser.PostfixContext;
import dev.praline.caiman.glsl.GlslParser.PrefixContext;
import dev.praline.caiman.glsl.GlslParser.SequenceContext;
import dev.praline.caiman.glsl.GlslParser.VariableContext;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Translates expressions, left to right. */
record Expressions(Translator shader) {
    /** Something that can be read and assigned. */
    private record Target(GlslType type, Supplier<Expr> reader, Consumer<Expr> writer) {
        Typed read() {
            return new Typed(reader.get(), type);
        }
    }

    Expr as(GlslType type, ExpressionContext expression) {
        return shader.operators.implicitly(value(expression), type, expression);
    }

    Typed value(ExpressionContext expression) {
        return effect(expression).orElseThrow(() -> shader.error(expression, "this call has no value"));
    }

    /** The value, unless it is the call of a function without one. */
    Optional<Typed> effect(ExpressionContext expression) {
        if (expression instanceof CallContext call) {
            return shader.functions.call(
                    call, call.expression().stream().map(this::value).toList());
        } else if (expression instanceof GroupContext group) {
            return sequence(group.sequence());
        }
        return Optional.of(
                switch (expression) {
                    case LiteralContext literal -> literal(literal);
                    case ConversionContext cast ->
                        new Typed(
                                shader.operators.cast(value(cast.expression()), GlslType.of(cast.type())),
                                GlslType.of(cast.type()));
                    case PostfixContext postfix -> step(postfix.expression(), postfix.op.getText(), false);
                    case PrefixContext prefix
                    when prefix.op.getText().length() == 2 -> step(prefix.expression(), prefix.op.getText(), true);
                    case PrefixContext prefix ->
                        shader.operators.unary(prefix.op.getText(), value(prefix.expression()), prefix);
                    case BinaryContext binary -> binary(binary);
                    case ConditionalContext choice ->
                        choose(
                                as(GlslType.BOOL, choice.expression(0)),
                                () -> value(choice.expression(1)),
                                () -> value(choice.expression(2)),
                                choice);
                    case AssignmentContext assignment -> assign(assignment);
                    default -> target(expression).read();
                });
    }

    Optional<Typed> sequence(SequenceContext sequence) {
        return sequence.expression().stream().map(this::effect).toList().getLast();
    }

    private Typed literal(LiteralContext literal) {
        String text = literal.getText().toLowerCase(Locale.ROOT);
        if (literal.FLOAT() != null) {
            return new Typed(Const.ofFloat(ScalarType.F32, Float.parseFloat(text)), GlslType.FLOAT);
        } else if (literal.INTEGER() == null) {
            return new Typed(Const.of(text.equals("true")), GlslType.BOOL);
        }
        String digits = text.replace("u", "");
        try {
            int value = digits.startsWith("0x")
                    ? Integer.parseUnsignedInt(digits.substring(2), 16)
                    : Integer.parseUnsignedInt(digits, digits.startsWith("0") ? 8 : 10);
            return new Typed(Const.of(value), text.endsWith("u") ? GlslType.UINT : GlslType.INT);
        } catch (NumberFormatException tooLarge) {
            throw shader.error(literal, literal.getText() + " is not a 32-bit integer");
        }
    }

    private Typed binary(BinaryContext binary) {
        String operator = binary.op.getText();
        if (!operator.equals("&&") && !operator.equals("||")) {
            return shader.operators.binary(operator, value(binary.expression(0)), value(binary.expression(1)), binary);
        }
        Expr left = as(GlslType.BOOL, binary.expression(0));
        Supplier<Typed> right = () -> new Typed(as(GlslType.BOOL, binary.expression(1)), GlslType.BOOL);
        Supplier<Typed> decided = () -> new Typed(Const.of(operator.equals("||")), GlslType.BOOL);
        return operator.equals("&&") ? choose(left, right, decided, binary) : choose(left, decided, right, binary);
    }

    /** Evaluates one of two operands. */
    private Typed choose(Expr condition, Supplier<Typed> ifTrue, Supplier<Typed> ifFalse, ExpressionContext place) {
        KernelBuilder builder = shader.builder;
        List<Typed> values = new ArrayList<>();
        Scope then = shader.fill(builder.arm(condition, true), () -> values.add(ifTrue.get()));
        Scope otherwise = shader.fill(builder.arm(condition, false), () -> values.add(ifFalse.get()));
        GlslType type =
                shader.operators.common(values.get(0).type(), values.get(1).type(), place);
        if (condition instanceof Const known && then.isEmpty() && otherwise.isEmpty()) {
            return new Typed(shader.operators.cast(values.get(known.bits() != 0 ? 0 : 1), type), type);
        }
        Var result = builder.declare(type.zero());
        shader.fill(then, () -> builder.assign(result, shader.operators.cast(values.get(0), type)));
        shader.fill(otherwise, () -> builder.assign(result, shader.operators.cast(values.get(1), type)));
        builder.emitIf(condition, then, otherwise);
        return new Typed(builder.read(result), type);
    }

    private Typed step(ExpressionContext operand, String operator, boolean givesNew) {
        Target target = target(operand);
        Typed before = target.read();
        Typed after =
                shader.operators.binary(operator.substring(1), before, new Typed(Const.of(1), GlslType.INT), operand);
        target.writer.accept(after.atom());
        return givesNew ? after : before;
    }

    private Typed assign(AssignmentContext assignment) {
        Target target = target(assignment.expression(0));
        String operator = assignment.op.getText();
        Typed value = operator.equals("=")
                ? value(assignment.expression(1))
                : shader.operators.binary(
                        operator.replace("=", ""), target.read(), value(assignment.expression(1)), assignment);
        Expr stored = shader.operators.implicitly(value, target.type, assignment.expression(1));
        target.writer.accept(stored);
        return new Typed(stored, target.type);
    }

    private Target target(ExpressionContext expression) {
        if (expression instanceof GroupContext group
                && group.sequence().expression().size() == 1) {
            return target(group.sequence().expression(0));
        } else if (expression instanceof MemberContext member) {
            return member(member);
        } else if (!(expression instanceof VariableContext)) {
            throw shader.error(expression, "this cannot be assigned");
        }
        return switch (shader.find(expression.start)) {
            case Symbol.Variable(Var cell, GlslType type) ->
                new Target(type, () -> shader.builder.read(cell), value -> shader.builder.assign(cell, value));
            case Symbol.Fixed(Typed value) -> constant(value, expression);
            case Symbol.Vector _, Symbol.Block _ ->
                throw shader.error(expression, "expected a scalar; name a member of " + expression.getText());
        };
    }

    private Target constant(Typed value, ExpressionContext place) {
        return new Target(value.type(), value::atom, _ -> {
            throw shader.error(place, place.getText() + " is a constant");
        });
    }

    private Target member(MemberContext member) {
        Symbol owner = shader.find(member.start);
        String name = member.NAME(1).getText();
        int component = List.of("x", "y", "z").indexOf(name);
        if (owner instanceof Symbol.Vector vector && component >= 0 && member.expression() == null) {
            return constant(new Typed(vector.components().get(component), GlslType.UINT), member);
        } else if (!(owner instanceof Symbol.Block block) || !block.member().equals(name)) {
            throw shader.error(member, member.start.getText() + " has no member '" + name + "'");
        } else if (block.length().isPresent() != (member.expression() != null)) {
            throw shader.error(
                    member,
                    "'" + name
                            + (block.length().isPresent() ? "' is an array, and needs an index" : "' is not an array"));
        } else {
            return element(
                    block, member.expression() == null ? Const.of(0) : as(GlslType.UINT, member.expression()), member);
        }
    }

    /** Out of range, a read gives zero and a write is dropped. */
    private Target element(Symbol.Block block, Expr index, ExpressionContext place) {
        KernelBuilder builder = shader.builder;
        Expr inside = builder.compare(
                Comparison.UNSIGNED_LT, index, Const.of(block.length().orElse(1)));
        Supplier<Expr> reader = () -> {
            if (!block.readable()) {
                throw shader.error(place, place.start.getText() + " is writeonly");
            }
            Var value = builder.declare(block.type().zero());
            shader.branch(inside, () -> builder.assign(value, builder.load(block.array(), index)), () -> {});
            return builder.read(value);
        };
        return new Target(block.type(), reader, value -> {
            if (!block.writable()) {
                throw shader.error(place, place.start.getText() + " is readonly");
            }
            shader.branch(inside, () -> builder.store(block.array(), index, value), () -> {});
        });
    }
}
