package dev.praline.lepix.library;

import dev.praline.lepix.tree.Type;
import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Pixels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Reads PBM, PGM and PPM files, both plain and raw. */
final class Netpbm {
    private static final int GREATEST_SAMPLE = 65_535;

    private final byte[] bytes;
    private final boolean isRaw;
    private final boolean isBitmap;
    private final int channels;
    private int position;

    private Netpbm(byte[] bytes) {
        this.bytes = bytes;
        int kind = bytes[start(bytes) + 1] - '1';
        isRaw = kind >= 3;
        isBitmap = kind % 3 == 0;
        channels = kind % 3 == 2 ? 3 : 1;
        position = start(bytes) + 2;
    }

    /** An editor may put a byte-order mark before a plain file. */
    private static int start(byte[] bytes) {
        return bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF
                ? 3
                : 0;
    }

    static boolean recognises(byte[] bytes) {
        return startsImage(bytes, start(bytes));
    }

    private static boolean startsImage(byte[] bytes, int at) {
        return at + 2 < bytes.length
                && bytes[at] == 'P'
                && bytes[at + 1] >= '1'
                && bytes[at + 1] <= '6'
                && (isBlank(bytes[at + 2]) || bytes[at + 2] == '#');
    }

    static Aggregate decode(byte[] bytes, Consumer<String> losses) throws IOException {
        return new Netpbm(bytes).image(losses);
    }

    private Aggregate image(Consumer<String> losses) throws IOException {
        int width = number("the width");
        int height = number("the height");
        int greatest = isBitmap ? 1 : number("the greatest value");
        ImageLoader.requireWithinLimit(width, height);
        if (greatest < 1 || greatest > GREATEST_SAMPLE) {
            throw new IOException("its greatest value is " + greatest + ", but must be from 1 to " + GREATEST_SAMPLE);
        }
        long samples = (long) width * height * channels;
        if (isRaw) {
            position = rasterStart(isBitmap ? (width + 7L) / 8 * height : samples * (greatest > 255 ? 2 : 1));
        }
        if (samples == 0 || (!isRaw && samples > bytes.length)) {
            throw new IOException(samples == 0 ? "it has no pixels" : ImageLoader.DAMAGED);
        }
        Aggregate image = Aggregate.zeros(Type.image(), width, height);
        if (isBitmap) {
            readBits(Pixels.of(image), width, height);
        } else {
            readLevels(Pixels.of(image), width * height, greatest, losses);
        }
        if (!isRaw && !isEnd(position)) {
            throw new IOException("it has more samples than " + width + " by " + height + " pixels need");
        }
        return image;
    }

    /**
     * The format puts one blank between the header and raw samples, but some writers end the line with several, such as
     * CR LF. Samples can look like blanks too, so the length of the file decides.
     */
    private int rasterStart(long size) throws IOException {
        skipComment();
        int strict = position + 1;
        if (strict + size > bytes.length) {
            throw new IOException(ImageLoader.DAMAGED);
        }
        int lineEnd = position;
        while (lineEnd < bytes.length && bytes[lineEnd] != '\n' && isBlank(bytes[lineEnd])) {
            lineEnd++;
        }
        int lenient = lineEnd + 1;
        if (lenient == strict || lenient + size > bytes.length || bytes[lineEnd] != '\n') {
            return strict;
        }
        if (!isEnd((int) (lenient + size))) {
            throw new IOException("it has " + (bytes.length - lenient - size)
                    + " bytes too many; were its line ends converted as text?");
        }
        return lenient;
    }

    /** Whether only blanks and comments, or another image, follow. */
    private boolean isEnd(int at) {
        position = at;
        skipBlanks();
        return position == bytes.length || startsImage(bytes, position);
    }

    private void readBits(int[] pixels, int width, int height) throws IOException {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int bit = isRaw ? bytes[position + x / 8] >> (7 - x % 8) & 1 : plainBit();
                pixels[y * width + x] = Pixels.ofGray(bit == 1 ? 0 : 255);
            }
            position += isRaw ? (width + 7) / 8 : 0;
        }
    }

    /** Plain bits need no blanks between them. */
    private int plainBit() throws IOException {
        skipBlanks();
        if (position == bytes.length || (bytes[position] != '0' && bytes[position] != '1')) {
            throw unexpected("0 or 1");
        }
        return bytes[position++] - '0';
    }

    private void readLevels(int[] pixels, int count, int greatest, Consumer<String> losses) throws IOException {
        int[] levels = new int[greatest + 1];
        for (int sample = 0; sample <= greatest; sample++) {
            levels[sample] = (sample * 255 + greatest / 2) / greatest;
        }
        boolean isRounded = false;
        for (int at = 0; at < count; at++) {
            int pixel = 0;
            for (int channel = 0; channel < channels; channel++) {
                int sample = sample(greatest);
                isRounded |= greatest > 255 && (levels[sample] * greatest + 127) / 255 != sample;
                pixel = pixel << 8 | levels[sample];
            }
            pixels[at] = channels == 1 ? Pixels.ofGray(pixel) : Pixels.OPAQUE_BLACK | pixel;
        }
        if (isRounded) {
            losses.accept(SampleRange.rounding(greatest));
        }
    }

    private int sample(int greatest) throws IOException {
        int sample = isRaw ? bytes[position++] & 0xFF : number("a sample");
        if (isRaw && greatest > 255) {
            sample = sample << 8 | bytes[position++] & 0xFF;
        }
        if (sample > greatest) {
            throw new IOException("it has the sample " + sample + ", but its greatest value is " + greatest);
        }
        return sample;
    }

    private int number(String role) throws IOException {
        skipBlanks();
        int end = wordEnd();
        long value = end > position ? 0 : -1;
        for (int at = position; at < end && value >= 0 && value <= Integer.MAX_VALUE; at++) {
            value = bytes[at] >= '0' && bytes[at] <= '9' ? value * 10 + bytes[at] - '0' : -1;
        }
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw unexpected(role);
        }
        position = end;
        return (int) value;
    }

    private IOException unexpected(String role) {
        String word = new String(bytes, position, Math.min(wordEnd() - position, 20), StandardCharsets.ISO_8859_1);
        return new IOException(
                word.matches("[!-~]+") ? "expected " + role + " but found '" + word + "'" : ImageLoader.DAMAGED);
    }

    private int wordEnd() {
        int end = position;
        while (end < bytes.length && !isBlank(bytes[end]) && bytes[end] != '#') {
            end++;
        }
        return end;
    }

    private void skipBlanks() {
        for (skipComment(); position < bytes.length && isBlank(bytes[position]); skipComment()) {
            position++;
        }
    }

    /** Stops at the line end. */
    private void skipComment() {
        if (position < bytes.length && bytes[position] == '#') {
            while (position < bytes.length && bytes[position] != '\n' && bytes[position] != '\r') {
                position++;
            }
        }
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }
}
