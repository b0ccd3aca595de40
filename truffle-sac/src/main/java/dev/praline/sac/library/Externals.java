package dev.praline.sac.library;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.ForeignValues;
import dev.praline.sac.values.Layouts;
import dev.praline.sac.values.SacString;
import java.util.Optional;

/** Finds what an external declaration stands for, and gives its results the declared types. */
public final class Externals {
    private Externals() {}

    /** For a user's declaration: a linked file, else C, else what is built in. */
    public static Builtin bind(Invocation.Site site) {
        Item.External declaration = site.declaration();
        String name = declaration.linkage().name();
        boolean isLibrary = declaration.place().isInLibrary();
        Optional<Object> linked =
                isLibrary ? Optional.empty() : site.machine().run().linked(name);
        if (linked.isPresent()) {
            return call -> callLinked(linked.get(), call, site);
        }
        Builtin builtIn = builtIn(name);
        Builtin chosen =
                isLibrary ? builtIn : site.machine().nativeFunctions().bind(site, Optional.ofNullable(builtIn));
        return call -> results(chosen.call(call), site);
    }

    /** Null if there is none of that name. */
    static Builtin builtIn(String name) {
        Builtin found = StreamFunctions.find(name);
        found = found != null ? found : StringFunctions.find(name);
        found = found != null ? found : SystemFunctions.find(name);
        found = found != null ? found : ArrayTexts.find(name);
        found = found != null ? found : ClockFunctions.find(name);
        found = found != null ? found : MathFunctions.find(name);
        found = found != null ? found : RandomFunctions.find(name);
        found = found != null ? found : IntList.find(name);
        found = found != null ? found : FileFunctions.find(name);
        found = found != null ? found : Fibre.find(name);
        found = found != null ? found : Netpbm.find(name);
        return found != null ? found : NpyFormat.find(name);
    }

    private static Object callLinked(Object function, Invocation call, Invocation.Site site) {
        InteropLibrary interop = InteropLibrary.getUncached();
        String name = site.declaration().name();
        Object[] arguments = new Object[call.count()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = call.value(i);
        }
        try {
            Object result = interop.execute(function, arguments);
            Object[] results = new Object[site.results().size()];
            for (int i = 0; i < results.length; i++) {
                Object value = results.length == 1 ? result : interop.readArrayElement(result, i);
                results[i] = new ForeignValues(site.machine().env(), site.layouts())
                        .convert(value, site.results().get(i));
                if (results[i] == null) {
                    throw Invocation.error("`" + name + "` gave " + Scalars.describe(value) + ", not "
                            + site.results().get(i));
                }
            }
            return pack(results);
        } catch (InteropException mismatch) {
            throw Invocation.error(
                    "the linked function does not take or give what the declaration of `" + name + "` says");
        }
    }

    private static Object results(Object given, Invocation.Site site) {
        Object[] results = new Object[site.results().size()];
        for (int i = 0; i < results.length; i++) {
            Object value =
                    given instanceof Object[] several ? i < several.length ? several[i] : null : i == 0 ? given : null;
            Type type = site.results().get(i);
            results[i] = typed(value, type.element(), site.layouts());
            if (results[i] == null || !type.shape().admits(Shapes.of(results[i]))) {
                String found = results[i] == null ? "" : ", but " + type.with(Shape.of(Shapes.of(results[i])));
                throw Invocation.error(
                        "result " + (i + 1) + " of `" + site.declaration().name() + "` is not " + type + found);
            }
        }
        return pack(results);
    }

    private static Object pack(Object[] results) {
        return results.length == 1 ? results[0] : results.length == 0 ? Nothing.VALUE : new Tuple(results);
    }

    /** Null if the value is not of that kind. */
    private static Object typed(Object value, Element element, Layouts layouts) {
        if (element instanceof Primitive primitive) {
            ScalarType from = Scalars.typeOf(value);
            if (from == null) {
                return value instanceof ArrayValue array && array.buffer().type() == primitive.scalar() ? array : null;
            }
            return Scalars.fromBits(
                    primitive.scalar(), Operations.convert(primitive.scalar(), from, Scalars.toBits(value), false));
        }
        UserType type = (UserType) element;
        if (type.kind() == UserType.Kind.ALIAS) {
            Object inner = typed(value, type.fields().getFirst().type().element(), layouts);
            return inner == null ? null : ((RecordLayout) layouts.of(type)).single(new Object[] {inner});
        } else if (value instanceof byte[] bytes) {
            return new SacString(bytes);
        } else if (value instanceof String text) {
            return SacString.of(text);
        }
        return type.kind() == UserType.Kind.OPAQUE && Scalars.typeOf(value) == null ? value : null;
    }
}
