package dev.praline.kernels.fuse;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one kernel of a {@link FusionGroup}. Its scalars and reductions are those of its parts, in order, and it has one
 * array parameter for each distinct buffer. It serves all launches of the same kernels with the same {@link #sharing}.
 */
public final class FusedKernel {
    /** The failure of the part at a position, under that part's own number for the check. */
    public record PartFailure(int part, Outcome.Failed failure) {}

    private final List<Kernel> parts;
    private final Kernel kernel;

    public FusedKernel(List<KernelCall> calls) {
        parts = calls.stream().map(KernelCall::kernel).toList();
        List<Buffer> buffers = distinctBuffers(calls);
        List<ArrayVar> arrays = new ArrayList<>();
        buffers.forEach(buffer -> arrays.add(new ArrayVar(arrays.size(), buffer.type())));
        Renaming names = new Renaming(arrays.size());
        List<Var> scalars = new ArrayList<>();
        List<Kernel.Axis> space = new ArrayList<>();
        List<Kernel.Reduction> reductions = new ArrayList<>();
        List<Stmt> body = new ArrayList<>();
        for (int position = 0; position < parts.size(); position++) {
            Kernel part = parts.get(position);
            names.startKernel();
            part.scalars().forEach(scalar -> scalars.add(names.variable(scalar)));
            for (int i = 0; i < part.arrays().size(); i++) {
                names.replace(
                        part.arrays().get(i),
                        arrays.get(buffers.indexOf(calls.get(position).buffers()[i])));
            }
            for (int i = 0; i < part.space().size(); i++) {
                if (position == 0) {
                    space.add(names.axis(part.space().get(i)));
                }
                names.replace(part.space().get(i).index(), space.get(i).index());
            }
            part.reductions()
                    .forEach(result ->
                            reductions.add(new Kernel.Reduction(names.variable(result.variable()), result.op())));
            int owner = position;
            body.addAll(names.block(part.body(), site -> site * parts.size() + owner));
        }
        kernel = new Kernel(
                List.copyOf(scalars),
                List.copyOf(arrays),
                List.copyOf(space),
                List.copyOf(reductions),
                List.copyOf(body));
    }

    /** For each call, which of the distinct buffers each of its array arguments is. */
    public static List<List<Integer>> sharing(List<KernelCall> calls) {
        List<Buffer> buffers = distinctBuffers(calls);
        return calls.stream()
                .map(call -> Arrays.stream(call.buffers()).map(buffers::indexOf).toList())
                .toList();
    }

    private static List<Buffer> distinctBuffers(List<KernelCall> calls) {
        return calls.stream()
                .flatMap(call -> Arrays.stream(call.buffers()))
                .distinct()
                .toList();
    }

    /** The launch that stands for those of the parts. */
    public KernelCall call(List<KernelCall> calls) {
        return new KernelCall(
                kernel,
                calls.stream()
                        .flatMapToLong(call -> Arrays.stream(call.scalars()))
                        .toArray(),
                distinctBuffers(calls).toArray(Buffer[]::new));
    }

    /** The results of each part's reductions. */
    public List<List<Long>> resultsByPart(Outcome.Completed completed) {
        List<List<Long>> results = new ArrayList<>();
        int start = 0;
        for (Kernel part : parts) {
            int end = start + part.reductions().size();
            results.add(completed.results().subList(start, end));
            start = end;
        }
        return results;
    }

    public PartFailure attribute(Outcome.Failed failed) {
        return new PartFailure(
                failed.site() % parts.size(), new Outcome.Failed(failed.site() / parts.size(), failed.details()));
    }
}
