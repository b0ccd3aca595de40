package dev.praline.il.offload;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.Kernel;
import java.util.List;
import java.util.function.Function;

/**
 * What a language's tree walker makes of one loop.
 *
 * @param inlined the names of the functions that became part of the kernel
 * @param binder takes the values of the loop's {@link OperandsNode}, and may throw a {@link Refusal}
 */
public record LoopKernel(Kernel kernel, Stores stores, List<String> inlined, Function<Object[], Binding> binder) {
    /** When the language says that the stores of the loop happen. */
    public sealed interface Stores {}

    /** Each happens at once. A check that fails is an error, and its number is its position in the list. */
    public record Immediate(List<CheckSite> checks) implements Stores {}

    /**
     * They happen after all loads and checks, as in a forall. The kernel loads and stores through different parameters.
     * If a check fails, nothing is stored and the Truffle tier runs the loop.
     */
    public record Deferred() implements Stores {}

    /** The place of a check, and its message as a format for the details of the failure. */
    public record CheckSite(SourceSection place, String format) {}
}
