package dev.praline.lepix.library;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.praline.il.errors.GuestError;
import dev.praline.il.source.SourceFiles;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Pixels;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Loads and saves images through the file system of the context. */
record ImageFiles(Env env) {
    Aggregate load(String path, Consumer<String> warnings) {
        try {
            return ImageLoader.decode(
                    env.getPublicTruffleFile(path).readAllBytes(),
                    loss -> warnings.accept("in '" + path + "', " + loss));
        } catch (IOException | SecurityException | InvalidPathException failure) {
            throw GuestError.at(null, "cannot load '" + path + "': " + SourceFiles.reason(failure));
        } catch (OutOfMemoryError exhausted) {
            throw GuestError.at(null, "cannot load '" + path + "': out of memory");
        }
    }

    /** Saves an image, or an array of gray levels. */
    void save(String path, Aggregate array, Consumer<String> warnings) {
        try {
            byte[] bytes = ImageFormat.ofPath(path).encode(asImage(array), warnings);
            TruffleFile named = env.getPublicTruffleFile(path);
            replace(named.exists() ? named.getCanonicalFile() : named, bytes);
        } catch (IOException | SecurityException | InvalidPathException failure) {
            throw GuestError.at(null, "cannot save '" + path + "': " + SourceFiles.reason(failure));
        }
    }

    private static Aggregate asImage(Aggregate array) {
        if (array.type().equals(Type.image())) {
            return array;
        }
        int[] pixels = Arrays.stream(Pixels.of(array), array.offset(), array.offset() + array.size())
                .map(Pixels::ofGray)
                .toArray();
        return Aggregate.of(Type.image(), new Buffer.Ints(pixels), array.extent(0), array.extent(1));
    }

    /** Writes beside the file and then renames, so that the old content stays until the new is complete. */
    private static void replace(TruffleFile file, byte[] bytes) throws IOException {
        if (file.exists() && !(file.isRegularFile() && file.isWritable())) {
            throw new IOException(file.isRegularFile() ? "permission denied" : "it is not a regular file");
        }
        TruffleFile draft = file.resolveSibling(
                ".praline-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            try (OutputStream out = draft.newOutputStream(StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC)) {
                out.write(bytes);
            }
            keepPermissions(file, draft);
            draft.move(file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            if (draft.exists()) {
                draft.delete();
            }
        }
    }

    private static void keepPermissions(TruffleFile old, TruffleFile draft) throws IOException {
        try {
            if (old.exists()) {
                draft.setPosixPermissions(old.getPosixPermissions());
            }
        } catch (UnsupportedOperationException notPosix) {
            // Such a file system has no permissions to keep.
        }
    }
}
