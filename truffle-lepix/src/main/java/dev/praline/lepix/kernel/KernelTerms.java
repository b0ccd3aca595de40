package dev.praline.lepix.kernel;

import dev.praline.il.nodes.arithmetic.Operators;
import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Operations;
import dev.praline.lepix.kernel.Symbol.View;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Variable;
import dev.praline.lepix.values.Aggregate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Translates terms. */
final class KernelTerms {
    private static final int LARGEST_PRIVATE_ARRAY = 4096;

    private final Translation translation;
    private final KernelBuilder builder;

    KernelTerms(Translation translation) {
        this.translation = translation;
        this.builder = translation.builder;
    }

    /** Whether a term is arithmetic on scalar variables and extents, which has no effect and cannot fail. */
    static boolean isPlain(Term term) {
        return switch (term) {
            case Term.Const _, Term.Var _ -> term.type().scalar() != null;
            case Term.Extent extent -> extent.array() instanceof Term.Var;
            case Term.Binary binary
            when Operations.divides(binary.op(), binary.type().scalar()) ->
                binary.right() instanceof Term.Const divisor && divisor.bits() != 0 && isPlain(binary.left());
            case Term.Unary _, Term.Binary _, Term.Compare _, Term.Convert _, Term.Choice _ ->
                term.parts().stream().allMatch(part -> isPlain((Term) part));
            default -> false;
        };
    }

    Expr scalar(Term term) {
        return ((Symbol.Atom) value(term)).value();
    }

    View view(Term term) {
        return (View) value(term);
    }

    /** An atom for a scalar, a view for an array or a struct, and null for void. */
    Symbol value(Term term) {
        return switch (term) {
            case Term.Const constant ->
                constant.type().scalar() == null
                        ? null
                        : new Symbol.Atom(new Const(constant.type().scalar(), constant.bits()));
            case Term.Text _ -> throw new Refusal("it uses a string");
            case Term.Var name -> read(binding(name.variable()), null);
            case Term.Element _, Term.Field _ -> {
                View part = locate(term);
                boolean isView =
                        term instanceof Term.Element ? term.type().isAggregate() : term.type() instanceof Struct;
                yield isView ? part : read(part.leaves().getFirst(), part);
            }
            case Term.Extent extent ->
                new Symbol.Atom(view(extent.array()).extents().get(extent.axis()));
            case Term.Unary unary -> new Symbol.Atom(builder.unary(unary.op(), scalar(unary.operand())));
            case Term.Binary binary -> new Symbol.Atom(binary(binary));
            case Term.Compare compare -> {
                Expr left = scalar(compare.left());
                Expr right = scalar(compare.right());
                yield new Symbol.Atom(
                        compare.swapped()
                                ? builder.compare(compare.op(), right, left)
                                : builder.compare(compare.op(), left, right));
            }
            case Term.Convert convert ->
                new Symbol.Atom(builder.convert(convert.type().scalar(), scalar(convert.operand())));
            case Term.Choice choice -> new Symbol.Atom(choice(choice));
            case Term.Sequence sequence -> {
                sequence.effects().forEach(translation.statements::translate);
                yield value(sequence.value());
            }
            case Term.Zeros zeros ->
                zeros(zeros.type(), zeros.extents().stream().map(this::scalar).toList());
            case Term.Literal literal
            when literal.isConstant() ->
                translation.parameters.symbol(
                        translation.tables.computeIfAbsent(literal, key -> new Origin.Table(Aggregate.of(key))),
                        literal.type());
            case Term.Literal literal -> value(Copies.expand(literal));
            case Term.Copy copy -> {
                View original = view(copy.original());
                View result = zeros(copy.type(), original.extents());
                copyElements(original, result);
                yield result;
            }
            case Term.Call call -> translation.statements.inline(call);
            case Term.Library call ->
                throw new Refusal(
                        switch (call.service()) {
                            case PRINT -> "it prints";
                            case TO_STRING, TO_INT, TO_FLOAT, JOIN, ORDER, LENGTH, BITMAP -> "it uses a string";
                            case THREAD_INDEX, THREAD_COUNT, CORES -> "it depends on its threads";
                            case WARN -> "it compares a declared shape with that of an initializer";
                            default -> "it calls lib." + call.service().name().toLowerCase(Locale.ROOT);
                        });
        };
    }

    Symbol binding(Variable variable) {
        Symbol bound = translation.bindings.get(variable);
        return bound != null ? bound : translation.parameters.symbol(new Origin.Named(variable), variable.type());
    }

    /** The view of an element or a field, whose own leaves come first. */
    View locate(Term part) {
        if (part instanceof Term.Field field) {
            View struct = view(field.struct());
            int first = field.member().firstLeaf();
            int count = field.type() instanceof Struct inner
                    ? Struct.leavesOf(inner).size()
                    : 1;
            return new View(struct.leaves().subList(first, first + count), struct.position(), List.of(), struct.path());
        }
        Term.Element element = (Term.Element) part;
        View array = view(element.array());
        Expr index = scalar(element.index());
        Expr length = array.extents().getLast();
        translation.check(
                builder.within(index, Const.of(0), length), element.place(), Aggregate.OUT_OF_RANGE, index, length);
        return row(array, index);
    }

    private View row(View array, Expr index) {
        List<Expr> inner = array.extents().subList(0, array.extents().size() - 1);
        Expr position = builder.add(array.position(), inner.stream().reduce(index, builder::multiply));
        return new View(
                array.leaves(),
                position,
                inner,
                Stream.concat(array.path().stream(), Stream.of(index)).toList());
    }

    /** The value of a leaf. The view says where, if the leaf is a column. */
    Symbol read(Symbol leaf, View at) {
        return switch (leaf) {
            case Symbol.Atom _, View _ -> leaf;
            case Symbol.Mutable mutable -> new Symbol.Atom(builder.read(mutable.variable()));
            case Symbol.Pending pending -> read(translation.parameters.symbol(pending.origin(), pending.type()), at);
            case Symbol.Opaque opaque -> throw unsupported(opaque);
            case Symbol.Outer _, Symbol.Private _ -> {
                translation.accesses.note(leaf, at.path(), false);
                yield new Symbol.Atom(builder.load(column(leaf), at.position()));
            }
        };
    }

    void write(Symbol leaf, View at, Expr value) {
        translation.accesses.note(leaf, at == null || leaf instanceof Symbol.Mutable ? List.of() : at.path(), true);
        switch (leaf) {
            case Symbol.Mutable mutable -> builder.assign(mutable.variable(), value);
            case Symbol.Outer outer
            when outer.column().array() instanceof Origin.Table ->
                throw new Refusal("it changes an array that a function returned");
            case Symbol.Outer _, Symbol.Private _ -> builder.store(column(leaf), at.position(), value);
            case Symbol.Opaque opaque -> throw unsupported(opaque);
            default -> throw new Refusal("it writes an outer variable that is not a reduction");
        }
    }

    private static Refusal unsupported(Symbol.Opaque leaf) {
        return new Refusal(
                leaf.type().isAggregate()
                        ? "it uses an array inside a local struct or inside another array"
                        : "it uses a string");
    }

    private ArrayVar column(Symbol leaf) {
        return leaf instanceof Symbol.Private local ? local.array() : translation.parameters.array((Symbol.Outer) leaf);
    }

    /** Copies between two arrays of one shape, or two structs. */
    void copyElements(View source, View target) {
        forEachElement(target, (element, indices) -> {
            View original = indices.stream().reduce(source, this::row, (first, second) -> second);
            for (int i = 0; i < element.leaves().size(); i++) {
                if (!(read(original.leaves().get(i), original) instanceof Symbol.Atom value)) {
                    throw new Refusal("it copies a struct that holds an array");
                }
                write(element.leaves().get(i), element, value.value());
            }
        });
    }

    private void forEachElement(View array, BiConsumer<View, List<Expr>> action) {
        forEachElement(array, array.path().size(), action);
    }

    private void forEachElement(View array, int depth, BiConsumer<View, List<Expr>> action) {
        if (array.extents().isEmpty()) {
            action.accept(array, array.path().subList(depth, array.path().size()));
            return;
        }
        KernelBuilder.Loop loop = builder.loop(Const.of(0), array.extents().getLast());
        Scope outer = builder.enter(loop.body());
        forEachElement(row(array, loop.index()), depth, action);
        builder.enter(outer);
        builder.emitFor(loop, false);
    }

    View zeros(Type type, List<Expr> extents) {
        double size = extents.stream()
                .mapToDouble(extent ->
                        extent instanceof Const known && known.bits() >= 0 ? (double) known.bits() : Double.NaN)
                .reduce(1, (a, b) -> a * b);
        if (!(size <= LARGEST_PRIVATE_ARRAY)) {
            throw new Refusal("it makes an array whose size is not a constant of at most " + LARGEST_PRIVATE_ARRAY);
        }
        List<Symbol> leaves = new ArrayList<>();
        for (Type leaf : Struct.leavesOf(type)) {
            if (leaf.scalar() == null) {
                leaves.add(new Symbol.Opaque(leaf));
            } else if (extents.isEmpty()) {
                leaves.add(new Symbol.Mutable(builder.declare(new Const(leaf.scalar(), 0))));
            } else {
                Symbol.Private column = new Symbol.Private(builder.allocate(leaf.scalar(), Const.of((int) size)));
                translation.accesses.noteAllocated(column);
                forEachElement(
                        View.whole(List.of(column), List.of(Const.of((int) size))),
                        (element, indices) ->
                                builder.store(column.array(), element.position(), new Const(leaf.scalar(), 0)));
                leaves.add(column);
            }
        }
        return View.whole(leaves, extents);
    }

    private Expr binary(Term.Binary binary) {
        Expr left = scalar(binary.left());
        Expr right = scalar(binary.right());
        if (Operations.divides(binary.op(), left.type())) {
            translation.check(
                    builder.compare(Comparison.NE, right, new Const(right.type(), 0)),
                    binary.place(),
                    Operators.DIVISION_BY_ZERO);
        }
        return builder.binary(binary.op(), left, right);
    }

    private Expr choice(Term.Choice choice) {
        Expr condition = scalar(choice.condition());
        if (isPlain(choice.then()) && isPlain(choice.otherwise())) {
            Expr then = scalar(choice.then());
            Expr otherwise = scalar(choice.otherwise());
            // As && and ||, the conditions tell the builder more than a selection would.
            if (choice.otherwise() == Terms.FALSE) {
                return builder.and(condition, then);
            }
            return choice.then() == Terms.TRUE
                    ? builder.or(condition, otherwise)
                    : builder.select(condition, then, otherwise);
        }
        Expr.Var result = builder.declare(new Const(choice.type().scalar(), 0));
        builder.emitIf(
                condition,
                arm(condition, true, result, choice.then()),
                arm(condition, false, result, choice.otherwise()));
        return builder.read(result);
    }

    private Scope arm(Expr condition, boolean holds, Expr.Var result, Term value) {
        Scope arm = builder.arm(condition, holds);
        Scope outer = builder.enter(arm);
        builder.assign(result, scalar(value));
        builder.enter(outer);
        return arm;
    }
}
