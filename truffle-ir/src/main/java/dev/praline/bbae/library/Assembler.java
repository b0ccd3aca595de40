package dev.praline.bbae.library;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.TruffleSafepoint;
import dev.praline.il.errors.GuestError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Turns Intel syntax into machine code with the system's GNU assembler. */
final class Assembler {
    private static final int ELF_MAGIC = 0x464C_457F;
    private static final int RELOCATIONS = 4;

    private Assembler() {}

    static byte[] assemble(Env env, String text) {
        try {
            TruffleFile object = env.createTempFile(null, "praline", ".o");
            try {
                run(env, text, object);
                return code(ByteBuffer.wrap(object.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN));
            } finally {
                if (object.exists()) {
                    object.delete();
                }
            }
        } catch (IOException | SecurityException failure) {
            throw GuestError.at(
                    null, "'asm' needs the GNU assembler, 'as', which cannot be run here: " + failure.getMessage());
        }
    }

    private static void run(Env env, String text, TruffleFile object) throws IOException {
        Process assembler = env.newProcessBuilder("as", "--64", "-o", object.getPath())
                .redirectErrorStream(true)
                .start();
        try (OutputStream input = assembler.getOutputStream()) {
            input.write((".intel_syntax noprefix\n" + text + "\n").getBytes(StandardCharsets.UTF_8));
        }
        String report = new String(assembler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (TruffleSafepoint.setBlockedThreadInterruptibleFunction(null, Process::waitFor, assembler) != 0) {
            throw GuestError.at(
                    null,
                    "the assembler rejects this line: "
                            + report.strip().lines().toList().getLast().replaceFirst(".*?Error: ", ""));
        }
    }

    /** The first section of an ELF object, which is its code. */
    private static byte[] code(ByteBuffer object) throws IOException {
        if (object.getInt(0) != ELF_MAGIC) {
            throw new IOException("it does not write ELF");
        }
        int headers = (int) object.getLong(0x28);
        int headerSize = object.getShort(0x3A);
        for (int section = 0; section < object.getShort(0x3C); section++) {
            if (object.getInt(headers + section * headerSize + 4) == RELOCATIONS) {
                throw GuestError.at(null, "assembly text cannot refer to a symbol that it does not define");
            }
        }
        int start = (int) object.getLong(headers + headerSize + 0x18);
        byte[] code = new byte[(int) object.getLong(headers + headerSize + 0x20)];
        object.get(start, code);
        return code;
    }
}
