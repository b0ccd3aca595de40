package dev.praline.il.offload;

import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.fuse.Footprint;
import dev.praline.kernels.fuse.KernelCall;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.DeadCode;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets a kernel store at once although its loop's stores are {@linkplain LoopKernel.Deferred deferred}. What that takes
 * is done by further kernels, so the arrays stay on their device.
 */
final class DeferredStores {
    private final TranslatedLoop loop;
    private final KernelRunner runner;
    private final Kernel checksOnly;
    private final Map<ScalarType, Kernel> copiers = new ConcurrentHashMap<>();

    /** Where the old elements of a buffer go. Each is used again, so that a time loop allocates nothing. */
    private final Map<Buffer, Buffer> spares = Collections.synchronizedMap(new WeakHashMap<>());

    DeferredStores(TranslatedLoop loop, KernelRunner runner) {
        this.loop = loop;
        this.runner = runner;
        Kernel kernel = loop.code.kernel();
        checksOnly = kernel.withBody(DeadCode.eliminate(withoutStores(kernel.body(), kernel.arrays())));
    }

    /** Whether a launch can tell no difference between deferred and immediate stores. */
    static boolean makeNoDifference(Footprint footprint, Buffer[] buffers) {
        return !footprint.mayFail() && !footprint.loadsWhatOthersStore(buffers);
    }

    /** A launch with the effect of the deferred one. Throws a {@link Refusal} if one of its checks would fail. */
    KernelCall madeImmediate(KernelCall call) {
        Footprint footprint = loop.footprint(call.scalars());
        if (footprint.mayFail()) {
            complete(new KernelCall(checksOnly, call.scalars(), call.buffers()));
        }
        if (!footprint.loadsWhatOthersStore(call.buffers())) {
            return call;
        }
        Buffer[] buffers = call.buffers().clone();
        for (Buffer target : loop.storedBy(call)) {
            Buffer old = copyOf(target);
            for (int position = 0; position < buffers.length; position++) {
                if (buffers[position] == target && !loop.stored.contains(position)) {
                    buffers[position] = old;
                }
            }
        }
        return new KernelCall(call.kernel(), call.scalars(), buffers);
    }

    private Buffer copyOf(Buffer original) {
        Buffer copy = spares.computeIfAbsent(original, key -> Buffer.allocate(key.type(), key.length()));
        complete(new KernelCall(
                copiers.computeIfAbsent(original.type(), DeferredStores::copier),
                new long[] {original.length()},
                new Buffer[] {original, copy}));
        return copy;
    }

    private void complete(KernelCall call) {
        switch (runner.launch(call)) {
            case Outcome.Completed _ -> {}
            case Outcome.Failed _ -> throw new Refusal("a check of its kernel failed");
            case Outcome.Declined declined -> throw new Refusal(declined.reason());
        }
    }

    private static Kernel copier(ScalarType type) {
        KernelBuilder builder = new KernelBuilder();
        ArrayVar source = builder.input(type);
        ArrayVar target = builder.output(type);
        Expr index = builder.axis(Expr.Const.of(0), builder.extent());
        builder.store(target, index, builder.load(source, index));
        return builder.finish();
    }

    private static List<Stmt> withoutStores(List<Stmt> block, List<ArrayVar> parameters) {
        return block.stream()
                .filter(statement -> !(statement instanceof Stmt.Store store && parameters.contains(store.array())))
                .map(statement -> Walk.withBlocks(statement, inner -> withoutStores(inner, parameters)))
                .toList();
    }
}
