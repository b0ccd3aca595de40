package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.arrays.ArrayValue;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.ForeignRows;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Passes values to and from other languages. An unsigned number crosses as the signed one with the same bits. */
public final class Foreign {
    private Foreign() {}

    public static Object export(Object value, Storage storage) {
        return storage instanceof Storage.Array ? exportArray((Buffer) value) : value;
    }

    @TruffleBoundary
    private static Object exportArray(Buffer elements) {
        // A copy, because LéPiX can change an array that it is given.
        Buffer copy = Buffer.allocate(elements.type(), elements.length());
        elements.copyTo(0, copy, 0, copy.length());
        return new ArrayValue(new int[] {copy.length()}, copy);
    }

    /** The results of a call: none, one, or the elements of an array. With {@code exact}, numbers are not converted. */
    @TruffleBoundary
    public static Object[] results(
            Object result, List<Storage> wanted, boolean exact, String callee, SourceSection place) {
        if (wanted.size() < 2) {
            return wanted.stream()
                    .map(storage -> adopt(result, storage, exact, "the result of " + callee, place))
                    .toArray();
        }
        List<Object> parts = elements(result, wanted.size())
                .orElseThrow(() -> GuestError.atPlace(
                        place, callee + " must give " + wanted.size() + " results, but gives " + describe(result)));
        return IntStream.range(0, parts.size())
                .mapToObj(at ->
                        adopt(parts.get(at), wanted.get(at), exact, "result " + (at + 1) + " of " + callee, place))
                .toArray();
    }

    static Object adopt(Object value, Storage storage, boolean exact, String role, SourceSection place) {
        Optional<?> adopted =
                switch (storage) {
                    case Storage.Scalar scalar -> number(value, scalar, exact);
                    case Storage.Array array -> array(value, array, exact);
                    case Storage.Opaque _ -> Optional.empty();
                };
        return adopted.orElseThrow(
                () -> GuestError.atPlace(place, role + " must be of type " + storage + ", but is " + describe(value)));
    }

    private static Optional<Object> number(Object value, Storage.Scalar scalar, boolean exact) {
        if (exact || Scalars.typeOf(value) == scalar.type()) {
            return Optional.of(value).filter(_ -> Scalars.typeOf(value) == scalar.type());
        }
        InteropLibrary interop = InteropLibrary.getUncached();
        if (scalar.unsigned() && Scalars.fromForeign(value, ScalarType.I64, interop) instanceof Long whole) {
            return Optional.of(BigInteger.valueOf(whole))
                    .filter(scalar::holds)
                    .map(fits -> Scalars.fromBits(scalar.type(), scalar.convert(fits)));
        }
        return Optional.ofNullable(Scalars.fromForeign(value, scalar.type(), interop));
    }

    private static Optional<Buffer> array(Object value, Storage.Array array, boolean exact) {
        if (value instanceof ArrayValue flat
                && flat.buffer().type() == array.element().type()
                && Arrays.equals(flat.shape(), new int[] {array.length()})) {
            // The elements stay where they are, so the host need not wait for a device that is still computing them.
            flat.buffer().retain();
            return Optional.of(flat.buffer());
        }
        if (ForeignRows.scalarTypeOf(value) == array.element().type()) {
            Buffer copy = Buffer.allocate(array.element().type(), array.length());
            return ForeignRows.copyIfFits(value, copy) ? Optional.of(copy) : Optional.empty();
        }
        Optional<List<Object>> parts = elements(value, array.length());
        Buffer buffer = Buffer.allocate(array.element().type(), parts.isPresent() ? array.length() : 0);
        for (int at = 0; at < buffer.length(); at++) {
            Optional<Object> element = number(parts.get().get(at), array.element(), exact);
            if (element.isEmpty()) {
                return Optional.empty();
            }
            buffer.setBits(at, Scalars.toBits(element.get()));
        }
        return parts.map(_ -> buffer);
    }

    /** Empty unless the value is an array of that length. */
    private static Optional<List<Object>> elements(Object value, int length) {
        InteropLibrary interop = InteropLibrary.getUncached(value);
        try {
            if (interop.getArraySize(value) != length) {
                return Optional.empty();
            }
            List<Object> elements = new ArrayList<>();
            for (int at = 0; at < length; at++) {
                elements.add(interop.readArrayElement(value, at));
            }
            return Optional.of(elements);
        } catch (UnsupportedMessageException | InvalidArrayIndexException notAnArray) {
            return Optional.empty();
        }
    }

    private static String describe(Object value) {
        InteropLibrary interop = InteropLibrary.getUncached(value);
        try {
            long length = interop.getArraySize(value);
            return "an array of " + length
                    + (length == 0 ? "" : " that starts with " + Scalars.describe(interop.readArrayElement(value, 0)));
        } catch (UnsupportedMessageException | InvalidArrayIndexException notAnArray) {
            return Scalars.describe(value);
        }
    }
}
