package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleFile;
import dev.praline.il.errors.GuestError;
import dev.praline.il.source.SourceFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.OpenOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A buffered file. A failure after it has been opened is an error of the program. */
final class FileStream extends CStream {
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final SeekableByteChannel channel;
    private final Set<OpenOption> options;
    private final ByteBuffer input = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    FileStream(TruffleFile file, Set<OpenOption> options) throws IOException {
        this.name = file.getPath();
        this.options = options;
        // Java opens no file both to read and to append, so appending is done here.
        Set<OpenOption> plain = new HashSet<>(options);
        plain.remove(StandardOpenOption.APPEND);
        this.channel = file.newByteChannel(plain);
    }

    /** The options for a mode of {@code fopen}, or null if it is none. */
    static Set<OpenOption> options(String mode) {
        Set<OpenOption> options = new HashSet<>();
        switch (mode.isEmpty() ? ' ' : mode.charAt(0)) {
            case 'r' -> options.add(StandardOpenOption.READ);
            case 'w' ->
                options.addAll(List.of(
                        StandardOpenOption.WRITE, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING));
            case 'a' ->
                options.addAll(List.of(StandardOpenOption.WRITE, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
            default -> {
                return null;
            }
        }
        options.addAll(mode.contains("+") ? List.of(StandardOpenOption.READ, StandardOpenOption.WRITE) : List.of());
        options.addAll(mode.contains("x") ? List.of(StandardOpenOption.CREATE_NEW) : List.of());
        return options;
    }

    @Override
    String name() {
        return "'" + name + "'";
    }

    @Override
    int next() {
        if (!input.hasRemaining()) {
            require(StandardOpenOption.READ, "reading");
            flush();
            try {
                channel.read(input.clear());
            } catch (IOException failure) {
                throw failed(failure);
            } finally {
                input.flip();
            }
        }
        return input.hasRemaining() ? input.get() & 0xFF : -1;
    }

    @Override
    void write(byte[] bytes) {
        require(StandardOpenOption.WRITE, "writing");
        if (input.hasRemaining() || pushedBack() > 0) {
            seek(0, 1);
        }
        output.writeBytes(bytes);
        if (output.size() > BUFFER_BYTES) {
            flush();
        }
    }

    @Override
    void flush() {
        ByteBuffer pending = ByteBuffer.wrap(output.toByteArray());
        output.reset();
        try {
            if (pending.hasRemaining() && options.contains(StandardOpenOption.APPEND)) {
                channel.position(channel.size());
            }
            while (pending.hasRemaining()) {
                channel.write(pending);
            }
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    long tell() {
        flush();
        try {
            return channel.position() - input.remaining() - pushedBack();
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /** @param base 0 for the start, 1 for the present position, 2 for the end */
    void seek(long offset, int base) {
        long present = tell();
        try {
            long target = offset + (base == 0 ? 0 : base == 1 ? present : channel.size());
            channel.position(target < 0 ? present : target);
            forgetInput(channel.position());
        } catch (IOException failure) {
            throw failed(failure);
        }
        input.limit(0);
    }

    @Override
    void close() {
        try (channel) {
            flush();
            input.limit(0);
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    private void require(OpenOption option, String purpose) {
        if (!channel.isOpen() || !options.contains(option)) {
            throw Invocation.error("'" + name + "' is not open for " + purpose);
        }
    }

    private GuestError failed(IOException failure) {
        return Invocation.error(
                "cannot use '" + name + "': " + (channel.isOpen() ? SourceFiles.reason(failure) : "it is closed"));
    }
}
