package dev.praline.sac.library;

import com.oracle.truffle.api.CompilerDirectives;
import dev.praline.sac.library.NativeSignature.In;
import dev.praline.sac.library.NativeSignature.InOut;
import dev.praline.sac.library.NativeSignature.InPlace;
import dev.praline.sac.library.NativeSignature.Out;
import dev.praline.sac.library.NativeSignature.Parameter;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.OptionalInt;

/** Calls a C function, with scalars, strings, arrays and pointers, in the order that linksign gives. */
final class NativeCall implements Builtin {
    private static final MethodHandle FLUSH = downcall(
            Linker.nativeLinker().defaultLookup().findOrThrow("fflush"),
            FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.ADDRESS));

    private final Invocation.Site site;
    private final NativeSignature signature;
    private final ValueLayout[] layouts;
    private final MethodHandle function;

    NativeCall(Invocation.Site site, MemorySegment address, NativeSignature.Convention convention) {
        this.site = site;
        signature = NativeSignature.of(site, convention);
        layouts = new ValueLayout[signature.parameters().size()];
        for (int i = 0; i < layouts.length; i++) {
            layouts[i] = signature.parameters().get(i) instanceof In(int argument)
                    ? promoted(
                            NativeSignature.layout(NativeSignature.argument(site, argument)),
                            i >= signature.fixed().orElse(layouts.length))
                    : ValueLayout.ADDRESS;
        }
        FunctionDescriptor descriptor = signature.returned().isPresent()
                ? FunctionDescriptor.of(layoutOf(signature.returned().getAsInt()), layouts)
                : FunctionDescriptor.ofVoid(layouts);
        Linker.Option[] options = signature.fixed().stream()
                .mapToObj(Linker.Option::firstVariadicArg)
                .toArray(Linker.Option[]::new);
        function = downcall(address, descriptor, options)
                .asType(MethodType.genericMethodType(layouts.length))
                .asSpreader(Object[].class, layouts.length);
    }

    @SuppressWarnings("restricted")
    private static MethodHandle downcall(
            MemorySegment address, FunctionDescriptor descriptor, Linker.Option... options) {
        return Linker.nativeLinker().downcallHandle(address, descriptor, options);
    }

    /** The caller widens a small integer, since only it knows the sign; and a float that goes to {@code ...}. */
    private static ValueLayout promoted(ValueLayout layout, boolean isVariadic) {
        if (layout.byteSize() < Integer.BYTES) {
            return ValueLayout.JAVA_INT;
        }
        return isVariadic && layout.carrier() == float.class ? ValueLayout.JAVA_DOUBLE : layout;
    }

    private ValueLayout layoutOf(int result) {
        return NativeSignature.layout(site.results().get(result));
    }

    @Override
    public Object call(Invocation call) {
        List<Parameter> parameters = signature.parameters();
        try (Arena arena = Arena.ofConfined()) {
            NativeValues values = new NativeValues(site, call, arena);
            Object[] arguments = new Object[layouts.length];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = switch (parameters.get(i)) {
                    case In(int argument) ->
                        layouts[i].carrier() == int.class ? (Object) call.integer(argument) : values.argument(argument);
                    case InPlace(int argument, int _) -> values.argument(argument);
                    case Out(int result) -> arena.allocate(layoutOf(result));
                    case InOut(int argument, int result) -> {
                        MemorySegment cell = arena.allocate(layoutOf(result));
                        layoutOf(result).varHandle().set(cell, 0L, values.argument(argument));
                        yield cell;
                    }
                };
            }
            Object returned = invoke(arguments);
            Object[] results = new Object[site.results().size()];
            signature
                    .returned()
                    .ifPresent(result -> results[result] = values.result(result, returned, OptionalInt.empty()));
            for (int i = 0; i < arguments.length; i++) {
                switch (parameters.get(i)) {
                    case In _ -> {}
                    case InPlace(int argument, int result) ->
                        results[result] = values.result(result, arguments[i], OptionalInt.of(argument));
                    case Out(int result) ->
                        results[result] = values.result(result, content(arguments[i], result), OptionalInt.empty());
                    case InOut(int argument, int result) ->
                        results[result] =
                                values.result(result, content(arguments[i], result), OptionalInt.of(argument));
                }
            }
            return results;
        }
    }

    private Object content(Object cell, int result) {
        return layoutOf(result).varHandle().get((MemorySegment) cell, 0L);
    }

    /** C has buffers of its own for the terminal and for files, so each side flushes before the other runs. */
    private Object invoke(Object[] arguments) {
        site.machine().run().out().flush();
        site.machine().run().err().flush();
        site.machine().flushFiles();
        try {
            Object returned = function.invokeExact(arguments);
            int _ = (int) FLUSH.invokeExact(MemorySegment.NULL);
            return returned;
        } catch (Throwable impossible) {
            throw CompilerDirectives.shouldNotReachHere(impossible);
        }
    }
}
