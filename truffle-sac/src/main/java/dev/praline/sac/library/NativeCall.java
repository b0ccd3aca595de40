package dev.praline.sac.library;

import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.Handle;
import dev.praline.sac.values.RawBytes;
import dev.praline.sac.values.SacString;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Calls a function of a C shared library, with scalars, strings and arrays, in the order that linksign gives. */
final class NativeCall implements Builtin {
    private final Invocation.Site site;
    private final MemorySegment function;
    private final List<Integer> positions;

    private NativeCall(Invocation.Site site, MemorySegment function) {
        this.site = site;
        this.function = function;
        int count = site.results().size() + site.arguments().size();
        int first = site.results().isEmpty() ? 1 : 0;
        List<Integer> given = site.declaration().linkage().positions();
        this.positions =
                given.isEmpty() ? IntStream.range(first, first + count).boxed().toList() : given;
    }

    /** The C function if one may be called and is found, else the built-in one, which may be null. */
    static Builtin prefer(Invocation.Site site, Builtin builtIn) {
        Item.Linkage linkage = site.declaration().linkage();
        Machine machine = site.machine();
        boolean isAllowed = machine.run().option(PralineOptions.ALLOW_NATIVE)
                && machine.env().isNativeAccessAllowed();
        for (String library : isAllowed ? linkage.libraries() : List.<String>of()) {
            Optional<MemorySegment> symbol = open(library, site).flatMap(lookup -> lookup.find(linkage.name()));
            if (symbol.isPresent()) {
                return new NativeCall(site, symbol.get());
            }
        }
        String advice = linkage.libraries().isEmpty()
                ? "give a file that defines it with --link=FILE, or a C library with `#pragma linkwith`"
                : isAllowed
                        ? "no library " + String.join(", ", linkage.libraries()) + " that has it was found"
                        : "calling the C library " + linkage.libraries().getFirst() + " needs --allow-native";
        return builtIn != null
                ? builtIn
                : call -> {
                    throw Invocation.error("nothing defines the external function `" + linkage.name() + "`: " + advice);
                };
    }

    /** Looks beside the source file, and then where the system does. */
    @SuppressWarnings("restricted")
    private static Optional<SymbolLookup> open(String library, Invocation.Site site) {
        if (library.equals("m") || library.equals("c")) {
            return Optional.of(Linker.nativeLinker().defaultLookup());
        }
        String file = library.contains(".") ? library : System.mapLibraryName(library);
        String source = site.declaration().place().section().getSource().getPath();
        Path beside = source == null ? null : Path.of(source).resolveSibling(file);
        try {
            return Optional.of(
                    beside != null && Files.exists(beside)
                            ? SymbolLookup.libraryLookup(beside, Arena.ofAuto())
                            : SymbolLookup.libraryLookup(file, Arena.ofAuto()));
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    private static ValueLayout layout(Type type) {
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

    /** What C hands out for an external type. */
    private static final class Pointer extends Handle {
        private final MemorySegment address;

        Pointer(MemorySegment address) {
            this.address = address;
        }
    }

    @Override
    @SuppressWarnings("restricted")
    public Object call(Invocation call) {
        List<Type> results = site.results();
        if (positions.size() != results.size() + call.count()) {
            throw Invocation.error("`linksign` must have one position for each result and each parameter");
        }
        try (Arena arena = Arena.ofConfined()) {
            TreeMap<Integer, Object> values = new TreeMap<>();
            TreeMap<Integer, MemoryLayout> layouts = new TreeMap<>();
            for (int i = 0; i < call.count(); i++) {
                values.put(positions.get(results.size() + i), argument(call, i, arena));
                layouts.put(positions.get(results.size() + i), layout(call.type(i)));
            }
            MemoryLayout returned = null;
            for (int i = 0; i < results.size(); i++) {
                if (positions.get(i) == 0) {
                    returned = layout(results.get(i));
                    continue;
                }
                MemorySegment cell = arena.allocate(layout(results.get(i)));
                if (values.containsKey(positions.get(i))) {
                    layout(results.get(i)).varHandle().set(cell, 0L, values.get(positions.get(i)));
                }
                values.put(positions.get(i), cell);
                layouts.put(positions.get(i), ValueLayout.ADDRESS);
            }
            MemoryLayout[] parameters = layouts.values().toArray(new MemoryLayout[0]);
            FunctionDescriptor descriptor = returned == null
                    ? FunctionDescriptor.ofVoid(parameters)
                    : FunctionDescriptor.of(returned, parameters);
            Object value = invoke(
                    Linker.nativeLinker().downcallHandle(function, descriptor), new ArrayList<>(values.values()));
            Object[] all = new Object[results.size()];
            for (int i = 0; i < all.length; i++) {
                Object raw = positions.get(i) == 0
                        ? value
                        : layout(results.get(i)).varHandle().get((MemorySegment) values.get(positions.get(i)), 0L);
                all[i] = raw instanceof MemorySegment pointer ? pointed(pointer, i, call) : raw;
            }
            return all;
        }
    }

    private static Object invoke(MethodHandle handle, List<Object> arguments) {
        try {
            return handle.invokeWithArguments(arguments);
        } catch (Throwable failure) {
            throw Invocation.error("the C function could not be called: " + failure.getMessage());
        }
    }

    private static Object argument(Invocation call, int position, Arena arena) {
        Object value = call.value(position);
        if (call.type(position).isPrimitiveScalar()) {
            return value;
        } else if (value instanceof Pointer pointer) {
            return pointer.address;
        } else if (value instanceof SacString string) {
            return arena.allocateFrom(ValueLayout.JAVA_BYTE, Arrays.copyOf(string.bytes(), string.bytes().length + 1));
        } else if (value instanceof ArrayValue array) {
            byte[] bytes = RawBytes.encode(array.buffer(), ByteOrder.nativeOrder());
            return arena.allocate(Math.max(1, bytes.length), Long.BYTES).copyFrom(MemorySegment.ofArray(bytes));
        }
        throw Invocation.error("a C function cannot take " + call.type(position));
    }

    @SuppressWarnings("restricted")
    private Object pointed(MemorySegment pointer, int result, Invocation call) {
        Element element = site.results().get(result).element();
        if (element instanceof UserType type && !type.name().equals("string")) {
            return new Pointer(pointer);
        } else if (pointer.address() == 0) {
            throw Invocation.error("the C function gave a null pointer");
        } else if (element instanceof Primitive primitive) {
            int[] shape = shapeOf(result, call);
            int size = Shapes.checkedSize(shape, null);
            ByteBuffer bytes = pointer.reinterpret(
                            (long) size * primitive.scalar().bytes())
                    .asByteBuffer();
            return RawBytes.valueOf(
                    shape, RawBytes.decode(bytes.order(ByteOrder.nativeOrder()), primitive.scalar(), size));
        }
        return pointer.reinterpret(Long.MAX_VALUE).getString(0);
    }

    /** C gives only a pointer, so the declaration has to tell the shape. */
    private int[] shapeOf(int result, Invocation call) {
        Item.Signature signature = site.declaration().signature();
        int shared =
                positions.lastIndexOf(positions.get(result)) - site.results().size();
        if (shared >= 0) {
            return Shapes.of(call.value(shared));
        }
        List<TypeSyntax.Axes> axes = signature.results().get(result).axes();
        int[] shape = new int[axes.size()];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = axes.get(axis) instanceof TypeSyntax.One one ? extent(one, signature, call) : -1;
            if (shape[axis] < 0) {
                throw Invocation.error("the declaration must give the extents of result " + (result + 1)
                        + ", as numbers or as names that the parameters have");
            }
        }
        return shape;
    }

    private static int extent(TypeSyntax.One axis, Item.Signature signature, Invocation call) {
        if (!(axis.extent() instanceof TypeSyntax.Bound bound)) {
            return axis.extent() instanceof TypeSyntax.Fixed fixed ? fixed.value() : -1;
        }
        for (int i = 0; i < signature.parameters().size(); i++) {
            Item.Parameter parameter = signature.parameters().get(i);
            if (parameter.name().equals(bound.name())) {
                return call.integer(i);
            } else if (parameter.type().axes().contains(axis)) {
                return Shapes.of(call.value(i))[parameter.type().axes().indexOf(axis)];
            }
        }
        return -1;
    }
}
