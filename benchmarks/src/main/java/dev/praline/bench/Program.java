package dev.praline.bench;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A timed program, with its C twin beside it. */
public record Program(Path file, String name, Language language, long size) {
    /** The languages that have programs, with the compiler flags of the twins that they are held against. */
    public enum Language {
        SAC("-Ofast", "-march=native", "-fopenmp"),
        LEPIX("-Ofast", "-march=native", "-fopenmp"),
        BBAE("-O2"),
        IL("-O2");

        final List<String> twinFlags;

        Language(String... twinFlags) {
            this.twinFlags = List.of(twinFlags);
        }
    }

    /** The programs that {@code sizes.json} in a folder has a size for. */
    public static List<Program> in(Path folder) throws IOException {
        Map<String, Long> sizes;
        try {
            sizes = new Gson()
                    .fromJson(
                            Files.readString(folder.resolve("sizes.json")),
                            new TypeToken<LinkedHashMap<String, Long>>() {});
        } catch (JsonParseException malformed) {
            throw new BenchFailure(folder.resolve("sizes.json") + " must map names to sizes");
        }
        List<Program> programs = new ArrayList<>();
        for (Language language : Language.values()) {
            Objects.requireNonNullElse(sizes, Map.<String, Long>of()).forEach((name, size) -> {
                Path file = folder.resolve(name + "." + language.name().toLowerCase(Locale.ROOT));
                if (Files.exists(file)) {
                    programs.add(new Program(file, name, language, size));
                }
            });
        }
        return programs;
    }

    public String title() {
        return file.getFileName().toString();
    }

    Path twin() {
        return file.resolveSibling(name + ".c");
    }
}
