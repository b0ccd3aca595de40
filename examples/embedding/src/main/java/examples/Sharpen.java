package examples;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;

/** Sharpens a picture with a LéPiX function. Takes the input file and the PNG file to write. */
public final class Sharpen {
    private static final String PROGRAM = """
            fun sharpen(source : image) : image {
                var result = source;
                parallel for (var y = 1 to source.height - 1) {
                    for (var x = 1 to source.width - 1) {
                        let p = source[y, x];
                        let around = source[y - 1, x].gray + source[y + 1, x].gray
                                   + source[y, x - 1].gray + source[y, x + 1].gray;
                        let detail = 4 * p.gray - around;
                        result[y, x] = lib.pixel(p.r + detail, p.g + detail, p.b + detail, p.a);
                    }
                }
                return result;
            }""";

    public static void main(String[] args) throws IOException {
        try (Context context = Context.newBuilder().allowCreateThread(true).build()) {
            context.eval("lepix", PROGRAM);
            Value sharpened = context.getBindings("lepix").getMember("sharpen").execute(ImageIO.read(new File(args[0])));
            BufferedImage picture = sharpened.getMember("bufferedImage").asHostObject();
            ImageIO.write(picture, "png", new File(args[1]));
        }
    }
}
