package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleFile;
import dev.praline.il.arrays.Shapes;
import dev.praline.il.source.SourceFiles;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** NumPy's {@code .npy} files: versions 1 to 3 are read, in either byte order and layout, and version 1 is written. */
final class NpyFormat {
    private static final int ALIGNMENT = 64;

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
        header += " ".repeat(Math.floorMod(-(NpyHeader.MAGIC.length() + 5 + header.length()), ALIGNMENT)) + "\n";
        String start = NpyHeader.MAGIC + "\1\0" + (char) (header.length() & 0xFF)
                + (char) (header.length() >> Byte.SIZE) + header;
        FileFunctions.writeAll(
                call,
                0,
                start.getBytes(StandardCharsets.ISO_8859_1),
                RawBytes.encode(RawBytes.bufferOf(call.value(1)), ByteOrder.LITTLE_ENDIAN));
        return null;
    }

    private static Object read(Invocation call) {
        String name = "'" + call.text(0) + "'";
        TruffleFile file = call.machine().file(call.text(0));
        try (InputStream input = file.newInputStream()) {
            Primitive wanted = (Primitive) call.results().getFirst().element();
            return new NpyReader(NpyHeader.read(input, name), name, wanted)
                    .read(input, file.isRegularFile() ? file.size() : Long.MAX_VALUE);
        } catch (IOException | SecurityException failure) {
            throw Invocation.error("cannot read " + name + ": " + SourceFiles.reason(failure));
        }
    }
}
