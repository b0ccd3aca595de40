package dev.praline.il.offload;

import com.oracle.truffle.api.source.SourceSection;
import java.util.function.Supplier;

/**
 * A loop that a language would like to run as a kernel.
 *
 * @param title its kind, as {@code --explain} names it
 * @param translator walks the loop's tree, or throws a {@link Refusal}; each context calls it when it needs the kernel
 */
public record OfferedLoop(SourceSection place, String title, Supplier<LoopKernel> translator) {}
