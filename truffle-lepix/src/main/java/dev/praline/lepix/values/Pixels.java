package dev.praline.lepix.values;

import dev.praline.kernels.runtime.Buffer;
import dev.praline.lepix.tree.Type;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.Arrays;

/** Moves pixels between images and Java's pictures. */
public final class Pixels {
    public static final int OPAQUE_BLACK = 0xFF00_0000;

    private static final int BRIGHTEST = 255;

    private Pixels() {}

    /** The packed pixels of an image, from its offset on. */
    public static int[] of(Aggregate image) {
        return ((Buffer.Ints) image.numbers(0)).read();
    }

    public static int gray(int pixel) {
        return (299 * (pixel >> 16 & BRIGHTEST) + 587 * (pixel >> 8 & BRIGHTEST) + 114 * (pixel & BRIGHTEST) + 500)
                / 1000;
    }

    public static int ofGray(int level) {
        return OPAQUE_BLACK | Math.clamp(level, 0, BRIGHTEST) * 0x01_0101;
    }

    public static BufferedImage toBufferedImage(Aggregate image, int pictureType) {
        int width = image.extent(0);
        BufferedImage picture = new BufferedImage(width, image.extent(1), pictureType);
        picture.getRaster()
                .setDataElements(
                        0,
                        0,
                        width,
                        image.extent(1),
                        Arrays.copyOfRange(of(image), image.offset(), image.offset() + image.size()));
        return picture;
    }

    /** The greatest sample of the picture's type, or 1 for floats. */
    public static double usualWhite(BufferedImage picture) {
        ColorModel model = picture.getColorModel();
        boolean real =
                model.getTransferType() == DataBuffer.TYPE_FLOAT || model.getTransferType() == DataBuffer.TYPE_DOUBLE;
        return real ? 1 : Math.pow(2, model.getComponentSize(0)) - 1;
    }

    public static Aggregate toImage(BufferedImage picture) {
        return toImage(picture, usualWhite(picture));
    }

    /** Gray and RGB samples are scaled so that {@code white} becomes 255. */
    public static Aggregate toImage(BufferedImage picture, double white) {
        int width = picture.getWidth();
        int height = picture.getHeight();
        Aggregate image = Aggregate.zeros(Type.image(), width, height);
        ColorModel model = picture.getColorModel();
        ColorSpace space = model.getColorSpace();
        if (model instanceof ComponentColorModel && (space.isCS_sRGB() || space.getType() == ColorSpace.TYPE_GRAY)) {
            copySamples(picture, BRIGHTEST / white, of(image));
        } else {
            BufferedImage plain = space.isCS_sRGB()
                    ? picture
                    : new ColorConvertOp(null)
                            .filter(picture, new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB));
            plain.getRGB(0, 0, width, height, of(image), 0, width);
        }
        return image;
    }

    /** Java takes gray samples for linear light and would brighten them, so they are scaled here. */
    private static void copySamples(BufferedImage picture, double scale, int[] pixels) {
        ColorModel model = picture.getColorModel();
        int bands = picture.getRaster().getNumBands();
        int colours = model.getNumColorComponents();
        int width = picture.getWidth();
        double[] row = new double[width * bands];
        for (int y = 0; y < picture.getHeight(); y++) {
            picture.getRaster().getPixels(0, y, width, 1, row);
            for (int x = 0; x < width; x++) {
                int pixel = model.hasAlpha() ? level(row[x * bands + colours] * scale) : BRIGHTEST;
                double gain = model.isAlphaPremultiplied() && pixel > 0 ? scale * BRIGHTEST / pixel : scale;
                for (int channel = 0; channel < 3; channel++) {
                    pixel = pixel << 8 | level(row[x * bands + (colours == 1 ? 0 : channel)] * gain);
                }
                pixels[y * width + x] = pixel;
            }
        }
    }

    private static int level(double value) {
        return Math.clamp((long) (value + 0.5), 0, BRIGHTEST);
    }
}
