package dev.praline.sac.library;

import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.values.RawBytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reading and writing streams. The names are those of C, where C has the function. */
final class StreamFunctions {
    private StreamFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "printf" -> call -> write(call.machine().terminal(1), call.formatted(0));
            case "fprintf" -> call -> write(call.stream(0), call.formatted(1));
            case "_terminal" -> call -> call.machine().terminal(call.integer(0));
            case "putchar" -> call -> put(call.machine().terminal(1), call.integer(0));
            case "puts" ->
                call -> write(call.machine().terminal(1), (call.latin(0) + "\n").getBytes(StandardCharsets.ISO_8859_1));
            case "fputc" -> call -> put(call.stream(1), call.integer(0));
            case "fputs" -> call -> write(call.stream(1), call.string(0).bytes());
            case "getchar" -> call -> call.machine().terminal(0).read();
            case "fgetc" -> call -> call.stream(0).read();
            case "ungetc" ->
                call -> {
                    call.stream(1).unread(call.integer(0));
                    return call.integer(0);
                };
            case "fgets" -> call -> line(call.stream(1).read(call.integer(0) - 1, '\n'));
            case "fgetl" -> call -> line(call.stream(0).read(Integer.MAX_VALUE, '\n'));
            case "fscans" -> call -> call.stream(0).word(call.integer(1));
            case "fscanl" -> call -> call.stream(0).read(call.integer(1), '\n');
            case "scanf" -> call -> Scanf.scan(call.machine().terminal(0), call.latin(0), call.results());
            case "fscanf" -> call -> Scanf.scan(call.stream(0), call.latin(1), call.results());
            case "_scanNumber" ->
                call -> Scanf.number(
                        call.stream(0), (Primitive) call.results().getLast().element());
            case "feof" -> call -> call.stream(0).hasMetEnd();
            case "fflush" ->
                call -> {
                    call.stream(0).flush();
                    return 0;
                };
            case "fclose" ->
                call -> {
                    call.machine().close(call.stream(0));
                    return Errno.NONE;
                };
            case "ftell" -> call -> file(call).tell();
            case "fseek" ->
                call -> {
                    file(call).seek(call.whole(1), call.integer(2));
                    return 0;
                };
            case "binfReadDoubleArray" -> StreamFunctions::readDoubles;
            case "binfWriteDoubleArray" ->
                call -> write(
                        call.stream(0), RawBytes.encode(RawBytes.bufferOf(call.value(3)), ByteOrder.nativeOrder()));
            default -> null;
        };
    }

    private static FileStream file(Invocation call) {
        return call.as(0, FileStream.class, "a file that was opened");
    }

    private static int write(CStream stream, byte[] bytes) {
        stream.write(bytes);
        return bytes.length;
    }

    private static int put(CStream stream, int value) {
        stream.write(new byte[] {(byte) value});
        return value;
    }

    private static Object[] line(byte[] bytes) {
        return Invocation.several(bytes.length == 0 ? Errno.END_OF_FILE : Errno.NONE, bytes);
    }

    private static Object readDoubles(Invocation call) {
        int[] shape = call.ints(2);
        int count = Shapes.checkedSize(shape, null);
        byte[] bytes = call.stream(0).read((int) Math.min(Integer.MAX_VALUE, (long) count * Double.BYTES), -1);
        if (bytes.length / Double.BYTES < count) {
            throw Invocation.error("the file ends after " + bytes.length / Double.BYTES + " of " + count + " doubles");
        }
        return RawBytes.valueOf(
                shape, RawBytes.decode(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()), ScalarType.F64, count));
    }
}
