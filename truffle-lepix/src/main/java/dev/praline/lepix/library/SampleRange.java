package dev.praline.lepix.library;

import dev.praline.lepix.values.Pixels;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/** Decides which sample of a decoded picture means white, where its samples are wider than a pixel's. */
final class SampleRange {
    private static final int BRIGHTEST = 255;

    /** Floats only come close to the fractions of 255. */
    private static final double TOLERANCE = 1e-3;

    private SampleRange() {}

    /**
     * Unsigned samples of up to 16 bits fill their type. Other integers are levels from 0 to 255, and so are floats,
     * unless none is above 1.
     */
    static double white(BufferedImage picture, SampleEncoding encoding, Consumer<String> losses) throws IOException {
        Raster raster = picture.getRaster();
        int type = raster.getTransferType();
        if (!(picture.getColorModel() instanceof ComponentColorModel)
                || (type == DataBuffer.TYPE_BYTE && !encoding.isSigned())) {
            return Pixels.usualWhite(picture);
        }
        boolean isReal = isReal(picture);
        boolean isUsual = type == DataBuffer.TYPE_USHORT
                || (isReal && find(raster, sample -> sample > 1 + TOLERANCE).isEmpty());
        double white = isUsual ? Pixels.usualWhite(picture) : BRIGHTEST;
        OptionalDouble misfit = find(raster, sample -> !isWithin(encoding.meant(sample, type), white));
        if (encoding.isInverted() && (misfit.isPresent() || !isUsual)) {
            throw new IOException(
                    "0 is white in it, which needs unsigned samples of up to 16 bits, or floats from 0 to 1");
        }
        if (misfit.isPresent()) {
            throw new IOException("it has the sample " + shown(encoding.meant(misfit.getAsDouble(), type), type)
                    + ", and a pixel holds 0 to 255" + (isReal ? ", or fractions from 0 to 1" : ""));
        }
        double scale = BRIGHTEST / white;
        if (find(raster, sample -> Math.abs(sample * scale - Math.rint(sample * scale)) > TOLERANCE)
                .isPresent()) {
            losses.accept(rounding((int) white));
        }
        return white;
    }

    private static boolean isWithin(double sample, double white) {
        return sample >= -TOLERANCE && sample <= white + TOLERANCE;
    }

    static boolean isReal(BufferedImage picture) {
        int type = picture.getRaster().getTransferType();
        return type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
    }

    static String rounding(int white) {
        return "the samples from 0 (black) to " + white + " (white) are rounded to the 256 levels of a pixel";
    }

    private static String shown(double sample, int type) {
        String digits = type == DataBuffer.TYPE_FLOAT ? Float.toString((float) sample) : Double.toString(sample);
        return Math.abs(sample) < 1e15
                ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
                : digits;
    }

    private static OptionalDouble find(Raster raster, DoublePredicate wanted) {
        double[] row = new double[raster.getWidth() * raster.getNumBands()];
        for (int y = 0; y < raster.getHeight(); y++) {
            for (double sample : raster.getPixels(0, y, raster.getWidth(), 1, row)) {
                if (wanted.test(sample)) {
                    return OptionalDouble.of(sample);
                }
            }
        }
        return OptionalDouble.empty();
    }
}
