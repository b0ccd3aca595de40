package dev.praline.sac.library;

import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** NumPy's {@code .npy} files: versions 1 to 3 are read, in either byte order and layout, and version 1 is written. */
final class NpyFormat {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int ALIGNMENT = 64;
    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([<>|=])([biuf][1248])'");
    private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\sL,]*)\\)");
    private static final Pattern BY_COLUMN = Pattern.compile("'fortran_order'\\s*:\\s*True");

    private NpyFormat() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_readNpy" -> NpyFormat::read;
            case "_writeNpy" -> NpyFormat::write;
            default -> null;
        };
    }

    private static String code(Primitive type) {
        return (type == Primitive.BOOL ? "b" : type.scalar().isFloat() ? "f" : type.isUnsigned() ? "u" : "i")
                + type.scalar().bytes();
    }

    private static Object write(Invocation call) {
        Primitive type = (Primitive) call.type(1).element();
        int[] shape = Shapes.of(call.value(1));
        String extents = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "))
                + (shape.length == 1 ? "," : "");
        String header = "{'descr': '" + (type.scalar().bytes() == 1 ? "|" : "<") + code(type)
                + "', 'fortran_order': False, 'shape': (" + extents + "), }";
        header += " ".repeat(Math.floorMod(-(MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
        String start =
                MAGIC + "\1\0" + (char) (header.length() & 0xFF) + (char) (header.length() >> Byte.SIZE) + header;
        FileFunctions.writeAll(
                call,
                0,
                start.getBytes(StandardCharsets.ISO_8859_1),
                RawBytes.encode(RawBytes.bufferOf(call.value(1)), ByteOrder.LITTLE_ENDIAN));
        return null;
    }

    private static Object read(Invocation call) {
        ByteBuffer bytes = ByteBuffer.wrap(FileFunctions.readAll(call, 0)).order(ByteOrder.LITTLE_ENDIAN);
        String file = "'" + call.text(0) + "'";
        String header = header(bytes);
        Matcher type = TYPE.matcher(header);
        Matcher extents = SHAPE.matcher(header);
        Primitive stored = type.find() && extents.find()
                ? Arrays.stream(Primitive.values())
                        .filter(each -> each != Primitive.CHAR && code(each).equals(type.group(2)))
                        .findFirst()
                        .orElse(null)
                : null;
        if (stored == null) {
            throw Invocation.error(file + " is not a .npy file of numbers or truth values");
        }
        int[] shape = Pattern.compile("\\d+")
                .matcher(extents.group(1))
                .results()
                .mapToInt(extent -> new BigInteger(extent.group())
                        .min(BigInteger.valueOf(Integer.MAX_VALUE))
                        .intValue())
                .toArray();
        int count = Shapes.checkedSize(shape, null);
        if (bytes.remaining() / stored.scalar().bytes() < count) {
            throw Invocation.error(file + " is cut short: its header promises " + count + " elements");
        }
        bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Buffer elements = RawBytes.decode(bytes, stored.scalar(), count);
        Primitive wanted = (Primitive) call.results().getFirst().element();
        boolean isByColumn = BY_COLUMN.matcher(header).find();
        return RawBytes.valueOf(
                shape,
                stored == wanted && !isByColumn
                        ? elements
                        : converted(elements, stored, wanted, isByColumn ? shape : null, file));
    }

    /** Empty if there is none. */
    private static String header(ByteBuffer bytes) {
        int start = MAGIC.length() + 2;
        if (bytes.limit() < start + Integer.BYTES
                || !text(bytes, MAGIC.length()).equals(MAGIC)) {
            return "";
        }
        bytes.position(start);
        int length = bytes.get(MAGIC.length()) == 1 ? Short.toUnsignedInt(bytes.getShort()) : bytes.getInt();
        if (length < 0 || length > bytes.remaining()) {
            return "";
        }
        return text(bytes, length);
    }

    private static String text(ByteBuffer bytes, int length) {
        byte[] text = new byte[length];
        bytes.get(text);
        return new String(text, StandardCharsets.ISO_8859_1);
    }

    /** @param byColumn the shape if the first axis varies fastest, else null */
    private static Buffer converted(Buffer source, Primitive from, Primitive to, int[] byColumn, String file) {
        Buffer target = Buffer.allocate(to.scalar(), source.length());
        for (int i = 0; i < source.length(); i++) {
            long bits = source.bitsAt(byColumn == null ? i : transposed(i, byColumn));
            long value = Operations.convert(
                    to.scalar(), from.scalar(), bits, from.scalar().isFloat() ? to.isUnsigned() : from.isUnsigned());
            long back = Operations.convert(from.scalar(), to.scalar(), value, to.isUnsigned());
            if (!to.scalar().isFloat()
                    && back != bits
                    && !(from.scalar().isFloat() && Operations.toDouble(bits) == 0)) {
                throw Invocation.error(file + " holds " + from + "s, and element " + i + " is no " + to);
            }
            target.setBits(i, value);
        }
        return target;
    }

    private static int transposed(int offset, int[] shape) {
        int rest = offset;
        int position = 0;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            position = position * shape[axis] + rest % shape[axis];
            rest /= shape[axis];
        }
        return position;
    }
}
