package dev.praline.caiman.glsl;

import com.oracle.truffle.api.source.Source;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.source.SourceText;
import dev.praline.kernels.ir.Kernel;
import java.util.List;

/**
 * The kernel of a compute shader. Its scalars are the numbers of work groups in x, y and z.
 *
 * @param localSize the size of a work group in x, y and z
 * @param buffers one for each array of the kernel
 */
public record Shader(Kernel kernel, List<Integer> localSize, List<Use> buffers) {
    /**
     * What an external does with a buffer of its shader.
     *
     * @param parameter the parameter that it starts as, or -1 if it starts as zero
     * @param results the results that it becomes
     */
    public record Use(Storage storage, int parameter, List<Integer> results, boolean stored) {}

    /** Throws {@link CompileError}. */
    public static Shader compile(Source source, External external) {
        return new ShaderCompiler(SourceText.of(source), external).compile();
    }
}
