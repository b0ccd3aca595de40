package dev.praline.sac.library;

import dev.praline.il.arrays.Shapes;
import dev.praline.il.errors.GuestError;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the start of a {@code .npy} file says of its array.
 *
 * @param isByColumn the first axis varies fastest
 */
record NpyHeader(Stored type, ByteOrder order, int[] shape, boolean isByColumn) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LATEST_VERSION = 3;
    private static final int LONGEST_HEADER = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*(?:'([<>|=]?)([^']+)'|\\[)");
    private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\sL,]*)\\)");
    private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");

    /** The element types that are read, with NumPy's codes. */
    enum Stored {
        BOOL("b1"),
        INT8("i1"),
        INT16("i2"),
        INT32("i4"),
        INT64("i8"),
        UINT8("u1"),
        UINT16("u2"),
        UINT32("u4"),
        UINT64("u8"),
        FLOAT16("f2"),
        FLOAT32("f4"),
        FLOAT64("f8");

        private final String code;

        Stored(String code) {
            this.code = code;
        }

        int bytes() {
            return code.charAt(1) - '0';
        }
    }

    /** Leaves the input at the first element. */
    static NpyHeader read(InputStream input, String file) throws IOException {
        String text = text(input, file).replace('"', '\'');
        Matcher type = TYPE.matcher(text);
        Matcher extents = SHAPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        if (!type.find() || !extents.find() || !order.find()) {
            throw Invocation.error(file + " is damaged: its header does not give a type, an order and a shape");
        } else if (type.group(2) == null) {
            throw refusal(file, "records with named fields");
        }
        Stored stored = Arrays.stream(Stored.values())
                .filter(each -> each.code.equals(type.group(2)))
                .findFirst()
                .orElseThrow(() -> refusal(file, kindOf(type.group(2)) + " ('" + type.group(1) + type.group(2) + "')"));
        return new NpyHeader(
                stored,
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                shapeOf(extents.group(1), file),
                order.group(1).equals("True"));
    }

    private static String text(InputStream input, String file) throws IOException {
        String start = new String(input.readNBytes(MAGIC.length() + 2), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK")) {
            throw Invocation.error(
                    file + " is a zip archive, as a .npz file is; unpack it, and read one of its .npy files");
        } else if (!start.startsWith(MAGIC) || start.length() < MAGIC.length() + 2) {
            throw Invocation.error(file + " is not a .npy file");
        }
        int version = start.charAt(MAGIC.length());
        if (version < 1 || version > LATEST_VERSION) {
            throw Invocation.error(
                    file + " has version " + version + " of the .npy format; 1 to " + LATEST_VERSION + " are read");
        }
        byte[] size = Arrays.copyOf(input.readNBytes(version == 1 ? Short.BYTES : Integer.BYTES), Integer.BYTES);
        int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
        byte[] text = input.readNBytes(Math.clamp(length, 0, LONGEST_HEADER));
        if (text.length != length) {
            throw Invocation.error(file + " is cut short or damaged: it ends inside its header");
        }
        return new String(text, StandardCharsets.ISO_8859_1);
    }

    private static String kindOf(String code) {
        return switch (code.charAt(0)) {
            case 'c' -> "complex numbers";
            case 'f' -> "long doubles";
            case 'U', 'S' -> "strings";
            case 'O' -> "Python objects";
            case 'M' -> "dates";
            case 'm' -> "time spans";
            case 'V' -> "raw bytes";
            default -> "elements of an unknown type";
        };
    }

    private static GuestError refusal(String file, String content) {
        return Invocation.error(
                file + " holds " + content + "; only bools, integers and floats of up to 64 bits are read");
    }

    private static int[] shapeOf(String tuple, String file) {
        List<BigInteger> extents = Pattern.compile("\\d+")
                .matcher(tuple)
                .results()
                .map(extent -> new BigInteger(extent.group()))
                .toList();
        BigInteger size = extents.stream().reduce(BigInteger.ONE, BigInteger::multiply);
        if (extents.stream().reduce(size, BigInteger::max).compareTo(BigInteger.valueOf(Shapes.MOST_ELEMENTS)) > 0) {
            throw Invocation.error(file + " has the shape " + extents + ", but no array or axis has more than "
                    + Shapes.MOST_ELEMENTS + " elements");
        }
        return extents.stream().mapToInt(BigInteger::intValue).toArray();
    }
}
