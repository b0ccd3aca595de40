package dev.praline.sac.library;

import dev.praline.il.errors.GuestError;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The C prototype that a declaration and its {@code linksign} describe.
 *
 * @param returned the result that is C's return value
 * @param fixed how many of the parameters come before {@code ...}, if there is one
 */
record NativeSignature(OptionalInt returned, List<Parameter> parameters, OptionalInt fixed) {
    /** What holds where a declaration leaves it open. */
    enum Convention {
        /** Of sac2c until 2024: without {@code linksign} no result is returned. Arrays change in place. */
        OLDER_SAC2C,

        /** Of sac2c since then: without {@code linksign} the first result is returned. Arrays change in place. */
        SAC2C,

        /** Without {@code linksign} the first result is returned. What goes in and out is passed by pointer. */
        LIBRARY;

        /** For a function of the program's own C, which may have been written for either version of sac2c. */
        static Convention of(Invocation.Site site, CSources sources) {
            requireSupported(site);
            Item.Linkage linkage = site.declaration().linkage();
            if (site.results().isEmpty() || !linkage.positions().isEmpty()) {
                return SAC2C;
            }
            int all = site.results().size()
                    + site.declaration().signature().parameters().size();
            int count = sources.parameterCount(linkage.name())
                    .orElseThrow(() -> Invocation.error("without the C source of `" + linkage.name()
                            + "`, only `#pragma linksign` can tell whether it returns a result"));
            if (count != all && count != all - 1) {
                throw Invocation.error("the number of parameters of `" + linkage.name() + "` is " + count
                        + " in C, but its declaration needs " + (all - 1) + ", or " + all
                        + " if no result is returned");
            }
            return count == all ? OLDER_SAC2C : SAC2C;
        }
    }

    /** One parameter of the C function. Arguments and results are counted as the declaration has them. */
    sealed interface Parameter {}

    record In(int argument) implements Parameter {}

    /** A pointer to where a result goes. */
    record Out(int result) implements Parameter {}

    /** A pointer to an argument, which a result replaces. */
    record InOut(int argument, int result) implements Parameter {}

    /** An argument that is a pointer already, and whose memory holds a result afterwards. */
    record InPlace(int argument, int result) implements Parameter {}

    static NativeSignature of(Invocation.Site site, Convention convention) {
        requireSupported(site);
        List<Integer> positions = positions(site, convention);
        List<Integer> ofResults = positions.subList(0, site.results().size());
        List<Integer> ofArguments = positions.subList(ofResults.size(), positions.size());
        if (ofArguments.contains(0) || repeats(ofResults) || repeats(ofArguments)) {
            throw Invocation.error(
                    "in `linksign`, two results or two parameters have one position, or a parameter has 0");
        }
        List<Parameter> parameters = new ArrayList<>();
        for (int position : new TreeSet<>(positions).tailSet(1)) {
            int result = ofResults.indexOf(position);
            int argument = ofArguments.indexOf(position);
            parameters.add(
                    result < 0
                            ? new In(argument)
                            : argument < 0 ? new Out(result) : shared(site, argument, result, convention));
        }
        OptionalInt fixed = site.declaration().signature().moreParameters()
                ? OptionalInt.of(parameters.size())
                : OptionalInt.empty();
        for (int argument = ofArguments.size(); argument < site.arguments().size(); argument++) {
            parameters.add(new In(argument));
        }
        return new NativeSignature(
                ofResults.contains(0) ? OptionalInt.of(ofResults.indexOf(0)) : OptionalInt.empty(), parameters, fixed);
    }

    private static List<Integer> positions(Invocation.Site site, Convention convention) {
        Item.Signature signature = site.declaration().signature();
        int count = site.results().size() + signature.parameters().size();
        List<Integer> given = site.declaration().linkage().positions();
        if (given.isEmpty()) {
            int first = site.results().isEmpty() || convention == Convention.OLDER_SAC2C ? 1 : 0;
            return IntStream.range(first, first + count).boxed().toList();
        } else if (given.size() != count && !(signature.moreParameters() && given.size() > count)) {
            throw Invocation.error("`linksign` must have one position for each result and each parameter");
        }
        return given.subList(0, count);
    }

    private static boolean repeats(List<Integer> positions) {
        return new TreeSet<>(positions).size() < positions.size();
    }

    private static Parameter shared(Invocation.Site site, int argument, int result, Convention convention) {
        Type given = argument(site, argument);
        Type wanted = representation(site.results().get(result));
        if (given.element() != wanted.element() || given.isPrimitiveScalar() != wanted.isPrimitiveScalar()) {
            throw Invocation.error(
                    "`linksign` gives " + wanted + " and " + given + " one position, so they must have one type");
        }
        return convention != Convention.LIBRARY && !given.isPrimitiveScalar()
                ? new InPlace(argument, result)
                : new InOut(argument, result);
    }

    private static void requireSupported(Invocation.Site site) {
        Item.Signature signature = site.declaration().signature();
        if (site.declaration().linkage().usesDescriptors()) {
            throw unsupported(site, "uses sac2c's array descriptors (`#pragma refcounting` or `sacarg`)");
        } else if (site.results().size() > signature.results().size()) {
            throw unsupported(site, "has `...` among its results");
        }
        for (int i = 0; i < site.arguments().size(); i++) {
            Type type = argument(site, i);
            if (!isPassable(type)) {
                throw unsupported(site, "takes " + site.arguments().get(i));
            } else if (i < signature.parameters().size()
                    && signature.parameters().get(i).byReference()
                    && type.element() instanceof Primitive) {
                throw unsupported(site, "takes " + site.arguments().get(i) + " by reference");
            }
        }
        for (Type result : site.results()) {
            if (!isPassable(representation(result))
                    || !(result.element() instanceof Primitive || result.shape().isScalar())) {
                throw unsupported(site, "gives " + result);
            }
        }
    }

    private static boolean isPassable(Type type) {
        return !(type.element() instanceof UserType user)
                || (user.kind() == UserType.Kind.OPAQUE && type.shape().isScalar());
    }

    private static GuestError unsupported(Invocation.Site site, String feature) {
        return Invocation.error(
                "`" + site.declaration().name() + "` " + feature + ", which a function in C cannot do here");
    }

    /** The representation of an argument. A scalar is passed as an array if the parameter may be one. */
    static Type argument(Invocation.Site site, int position) {
        List<Item.Parameter> parameters = site.declaration().signature().parameters();
        Type type = representation(site.arguments().get(position));
        boolean mayBeArray = position < parameters.size()
                && !parameters.get(position).type().axes().isEmpty();
        return mayBeArray ? type.with(Shape.ANY) : type;
    }

    /** What a typedef is made of. */
    static Type representation(Type type) {
        if (type.element() instanceof UserType user && user.kind() == UserType.Kind.ALIAS) {
            Type inner = representation(user.fields().getFirst().type());
            return inner.with(type.shape().followedBy(inner.shape()));
        }
        return type;
    }

    /** How C holds a value: a scalar as itself, anything else as a pointer. */
    static ValueLayout layout(Type declared) {
        Type type = representation(declared);
        if (!type.isPrimitiveScalar()) {
            return ValueLayout.ADDRESS;
        }
        return switch (((Primitive) type.element()).scalar()) {
            case BOOL -> ValueLayout.JAVA_BOOLEAN;
            case I8 -> ValueLayout.JAVA_BYTE;
            case I16 -> ValueLayout.JAVA_SHORT;
            case I32 -> ValueLayout.JAVA_INT;
            case I64 -> ValueLayout.JAVA_LONG;
            case F32 -> ValueLayout.JAVA_FLOAT;
            case F64 -> ValueLayout.JAVA_DOUBLE;
        };
    }
}
