package dev.praline.kernels.array;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.praline.kernels.array.lower.Lowering;
import dev.praline.kernels.array.passes.ArrayPass;
import dev.praline.kernels.cpu.CpuDevice;
import dev.praline.kernels.host.HostCode;
import dev.praline.kernels.host.HostServices;
import dev.praline.kernels.host.Launching;
import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelVerifier;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.DeviceKind;
import dev.praline.kernels.runtime.PreparedKernel;
import dev.praline.kernels.runtime.Scheduler;
import dev.praline.kernels.runtime.SchedulerSettings;
import dev.praline.kernels.runtime.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the programs of a {@link Sketch}, and counts what compiled code allocates and launches. */
final class Trial implements HostServices {
    /** The vectors, or the one scalar as a vector, or else the error. */
    record Result(List<List<Long>> vectors, String error) {}

    long allocatedElements;
    int launchedLoops;
    private final Scheduler scheduler =
            new CpuDevice(SchedulerSettings.of(DeviceKind.CPU).withThreads(1));
    private final List<Buffer> dead = new ArrayList<>();

    static int[] ramp(int length) {
        return IntStream.range(0, length).map(i -> i * 7 % 11).toArray();
    }

    /** Makes sure that the program means the same after each pass, and compiled. Gives it after the passes. */
    static ArrayProgram passes(ArrayProgram program, int[] a, int k) {
        ArrayVerifier.verify(program);
        Result expected = interpret(program, a, k);
        ArrayProgram result = program;
        for (ArrayPass pass : ArrayPass.values()) {
            ArrayProgram next = pass.run(result);
            assertDoesNotThrow(() -> ArrayVerifier.verify(next), pass.name());
            assertEquals(expected, interpret(next, a, k), () -> pass + " gave\n" + ArrayPrinter.print(next));
            result = next;
        }
        for (Launching launching : List.of(Launching.WHEN_LARGE, Launching.ALWAYS)) {
            assertEquals(expected, new Trial().compileAndRun(result, launching, a, k), ArrayPrinter.print(result));
        }
        return result;
    }

    static Result interpret(ArrayProgram program, int[] a, int k) {
        return result(ArrayInterpreter.run(program, new long[] {a.length, k}, new Buffer[] {new Buffer.Ints(a)}));
    }

    /** The program is given its input to keep. */
    Result compileAndRun(ArrayProgram program, Launching launching, int[] a, int k) {
        HostCode code =
                HostCode.compile(Lowering.lower(program), launching, this).orElseThrow();
        return result(code.run(new long[] {a.length, k}, new Buffer[] {new Buffer.Ints(a.clone())}, 1000));
    }

    private static Result result(Ending ending) {
        if (!(ending instanceof Ending.Done(long[] scalars, Buffer[] arrays))) {
            return new Result(List.of(), ending instanceof Ending.Failed failed ? failed.message() : "unmet");
        }
        List<List<Long>> vectors = new ArrayList<>(arrays.length == 0 ? List.of(List.of(scalars[0])) : List.of());
        for (int i = 0; i < arrays.length; i++) {
            int start = (int) scalars[arrays.length + i];
            vectors.add(IntStream.range(start, start + (int) scalars[i])
                    .mapToObj(arrays[i]::bitsAt)
                    .toList());
        }
        return new Result(vectors, "");
    }

    static long count(ArrayProgram program, Class<? extends Op> kind) {
        return Parts.within(program.entry().body()).stream()
                .filter(kind::isInstance)
                .count();
    }

    @Override
    public Scheduler scheduler() {
        return new Scheduler() {
            @Override
            public PreparedKernel prepare(Kernel kernel) {
                KernelVerifier.verify(kernel);
                return scheduler.prepare(kernel);
            }

            @Override
            public Traffic traffic() {
                return scheduler.traffic();
            }

            @Override
            public void close() {
                scheduler.close();
            }
        };
    }

    @Override
    public Buffer allocate(ScalarType element, int length) {
        for (Buffer buffer : dead) {
            if (buffer.type() == element && buffer.length() == length) {
                dead.remove(buffer);
                buffer.retain();
                return buffer;
            }
        }
        allocatedElements += length;
        return Buffer.allocate(element, length);
    }

    /** A dead buffer is spoiled, so that a later read of it shows. */
    @Override
    public void release(Buffer buffer) {
        assertFalse(dead.contains(buffer), "a buffer is released twice");
        if (buffer.release()) {
            IntStream.range(0, buffer.length()).forEach(i -> buffer.setBits(i, -99));
            dead.add(buffer);
        }
    }

    @Override
    public void poll() {}

    @Override
    public void ran(List<Origin> origins, String device, int threads) {
        launchedLoops++;
    }
}
