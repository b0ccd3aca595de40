package dev.praline.il.source;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Reads source files in whatever encoding an editor saved them. */
public final class SourceFiles {
    private SourceFiles() {}

    /** Reads a file through the context's file system. */
    public static Source load(String language, TruffleFile file) throws IOException {
        return Source.newBuilder(language, file)
                .name(file.getPath())
                .content(decode(file.readAllBytes()))
                .build();
    }

    /** The text of a file, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, encoding(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** UTF-16 if the first character looks like it, else UTF-8 if that is valid, else Latin-1. */
    public static Charset encoding(byte[] bytes) {
        if (bytes.length >= 2 && bytes.length % 2 == 0) {
            int first = ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
            if (first == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
            if (first == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    /** Why a file could not be used, in words for a user. */
    public static String reason(Exception failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case SecurityException _ -> "this context does not allow access to files";
            case FileSystemException other when other.getReason() != null -> other.getReason();
            default -> failure.getMessage() == null ? "input or output failed" : failure.getMessage();
        };
    }
}
