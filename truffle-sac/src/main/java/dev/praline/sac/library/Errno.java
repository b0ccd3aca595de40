package dev.praline.sac.library;

import java.util.Map;

/** The numbers of system errors, as Linux has them. */
final class Errno {
    static final int NONE = -1;
    static final int END_OF_FILE = 0;
    static final int NO_ENTRY = 2;
    static final int NO_ACCESS = 13;
    static final int NOT_A_FOLDER = 20;
    static final int IS_A_FOLDER = 21;
    static final int INVALID = 22;

    private static final int IO = 5;
    private static final int EXISTS = 17;
    private static final int NOT_EMPTY = 39;
    private static final Map<Integer, String> TEXTS = Map.ofEntries(
            Map.entry(END_OF_FILE, "Success"),
            Map.entry(1, "Operation not permitted"),
            Map.entry(NO_ENTRY, "No such file or directory"),
            Map.entry(IO, "Input/output error"),
            Map.entry(NO_ACCESS, "Permission denied"),
            Map.entry(EXISTS, "File exists"),
            Map.entry(NOT_A_FOLDER, "Not a directory"),
            Map.entry(IS_A_FOLDER, "Is a directory"),
            Map.entry(INVALID, "Invalid argument"),
            Map.entry(28, "No space left on device"),
            Map.entry(30, "Read-only file system"),
            Map.entry(36, "File name too long"),
            Map.entry(NOT_EMPTY, "Directory not empty"));

    private Errno() {}

    static int of(Exception failure) {
        return switch (failure) {
            case java.nio.file.NoSuchFileException _ -> NO_ENTRY;
            case java.nio.file.AccessDeniedException _, SecurityException _ -> NO_ACCESS;
            case java.nio.file.FileAlreadyExistsException _ -> EXISTS;
            case java.nio.file.NotDirectoryException _ -> NOT_A_FOLDER;
            case java.nio.file.DirectoryNotEmptyException _ -> NOT_EMPTY;
            default ->
                TEXTS.entrySet().stream()
                        .filter(entry -> String.valueOf(failure.getMessage()).endsWith(entry.getValue()))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(IO);
        };
    }

    static String text(int number) {
        return TEXTS.getOrDefault(number, "Unknown error " + number);
    }
}
