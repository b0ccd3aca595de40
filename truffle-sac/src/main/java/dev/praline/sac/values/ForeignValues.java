package dev.praline.sac.values;

import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.RecordValue;
import dev.praline.il.arrays.ReferenceLayout;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Copies the values of hosts and other languages into SaC's form. */
public final class ForeignValues {
    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    private final Env env;
    private final Layouts layouts;

    public ForeignValues(Env env, Layouts layouts) {
        this.env = env;
        this.layouts = layouts;
    }

    /** The built-in element type that a value has by nature, or null. */
    public Primitive naturalElement(Object value) {
        ScalarType type = value instanceof ArrayValue array ? array.buffer().type() : Scalars.typeOf(value);
        if (type == null && env.isHostObject(value)) {
            type = JavaArrays.elementType(env.asHostObject(value));
        }
        if (type == null) {
            try {
                return INTEROP.isArrayElementReadable(value, 0)
                        ? naturalElement(INTEROP.readArrayElement(value, 0))
                        : null;
            } catch (UnsupportedMessageException | InvalidArrayIndexException unreadable) {
                return null;
            }
        }
        return switch (type) {
            case BOOL -> Primitive.BOOL;
            case I8 -> Primitive.BYTE;
            case I16 -> Primitive.SHORT;
            case I32 -> Primitive.INT;
            case I64 -> Primitive.LONG;
            case F32 -> Primitive.FLOAT;
            case F64 -> Primitive.DOUBLE;
        };
    }

    /** An owned value of the type, or null if this is none. */
    public Object convert(Object value, Type type) {
        try {
            Object converted = convert(value, type.element());
            return converted != null && type.shape().admits(Shapes.of(converted)) ? converted : null;
        } catch (InteropException unreadable) {
            return null;
        }
    }

    private Object convert(Object value, Element element) throws InteropException {
        Layout layout = layouts.of(element);
        if (isHeldIn(value, layout)) {
            layout.retain(value);
            return value;
        }
        ScalarType javaType = env.isHostObject(value) ? JavaArrays.elementType(env.asHostObject(value)) : null;
        if (layout instanceof FlatLayout flat && javaType != null) {
            ArrayValue copy = JavaArrays.copy(env.asHostObject(value), javaType);
            return javaType == flat.type() ? copy : rows(copy, element, layout);
        }
        if (element instanceof UserType alias && alias.kind() == UserType.Kind.ALIAS) {
            Object inner = convert(value, alias.fields().getFirst().type());
            if (inner != null) {
                return ((RecordLayout) layout).single(new Object[] {inner});
            }
        }
        if (INTEROP.hasArrayElements(value)) {
            return rows(value, element, layout);
        } else if (element instanceof Primitive primitive) {
            return INTEROP.hasBufferElements(value) ? bytes(value, primitive.scalar()) : scalar(value, primitive);
        }
        UserType type = (UserType) element;
        if (type.kind() == UserType.Kind.OPAQUE) {
            return type.name().equals("string") && INTEROP.isString(value)
                    ? SacString.of(INTEROP.asString(value))
                    : null;
        }
        Object[] fields = new Object[type.fields().size()];
        for (int i = 0; i < fields.length; i++) {
            String name = type.fields().get(i).name();
            Object member = INTEROP.hasHashEntries(value)
                    ? INTEROP.readHashValue(value, name)
                    : INTEROP.readMember(value, name);
            fields[i] = convert(member, type.fields().get(i).type());
            if (fields[i] == null) {
                return null;
            }
        }
        return ((RecordLayout) layout).single(fields);
    }

    private static boolean isHeldIn(Object value, Layout layout) {
        if (value instanceof ArrayValue array) {
            return layout instanceof FlatLayout flat
                    && flat.type() == array.buffer().type();
        }
        return value instanceof RecordValue struct
                ? struct.layout() == layout
                : value instanceof Handle && layout instanceof ReferenceLayout;
    }

    private static Object scalar(Object value, Primitive type) throws UnsupportedMessageException {
        if (type == Primitive.CHAR
                && INTEROP.isString(value)
                && INTEROP.asString(value).length() == 1) {
            return (byte) INTEROP.asString(value).charAt(0);
        }
        return INTEROP.isBoolean(value) == (type == Primitive.BOOL)
                ? Scalars.fromForeign(value, type.scalar(), INTEROP)
                : null;
    }

    private Object rows(Object value, Element element, Layout layout) throws InteropException {
        int[] frame = {Math.toIntExact(INTEROP.getArraySize(value))};
        Object array = frame[0] == 0 ? layout.zero(frame, null) : null;
        for (int i = 0; i < frame[0]; i++) {
            Object row = convert(INTEROP.readArrayElement(value, i), element);
            if (row == null) {
                return null;
            }
            array = i == 0 ? layout.allocate(frame, row, null) : array;
            layout.put(array, 1, i, row, null);
        }
        return array;
    }

    /** A buffer of bytes as a vector, in the byte order of a Java buffer or else the machine's. */
    private Object bytes(Object value, ScalarType type) throws InteropException {
        byte[] bytes = new byte[Math.toIntExact(INTEROP.getBufferSize(value))];
        INTEROP.readBuffer(value, 0, bytes, 0, bytes.length);
        ByteOrder order = env.isHostObject(value) && env.asHostObject(value) instanceof ByteBuffer buffer
                ? buffer.order()
                : ByteOrder.nativeOrder();
        return bytes.length % type.bytes() != 0
                ? null
                : new ArrayValue(
                        new int[] {bytes.length / type.bytes()},
                        RawBytes.decode(ByteBuffer.wrap(bytes).order(order), type, bytes.length / type.bytes()));
    }
}
