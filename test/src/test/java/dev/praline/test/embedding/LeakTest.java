package dev.praline.test.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.management.JMException;
import javax.management.ObjectName;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.junit.jupiter.api.Test;

/** Closed contexts leave nothing behind, although each has run a kernel, which is a class, and threads. */
class LeakTest {
    private static final int COLLECTIONS = 10;
    private static final Sample[] SAMPLES = Sample.values();
    private static final Source TEAM =
            Source.create("lepix", "fun main() { var n = 0; parallel { atomic { n = n * 1 + 1; } } return n; }");

    private final List<WeakReference<OutputStream>> streams = new ArrayList<>();

    @Test
    void aThousandContextsOfOneEngineLeakNothing() {
        try (Engine engine = Engine.create()) {
            assertNoLeak(1000, 0, builder -> builder.engine(engine));
        }
    }

    @Test
    void contextsWithEnginesOfTheirOwnLeakNothing() {
        // Graal's threads may still hold code of the last few, and that code has its context as a constant.
        assertNoLeak(150, 15, builder -> builder);
    }

    private void assertNoLeak(int contexts, int mayLinger, UnaryOperator<Context.Builder> setting) {
        Threads before = Threads.now();
        // The first contexts load Praline's own classes.
        openAndClose(2 * SAMPLES.length, setting);
        System.gc();
        long classes = loadedClasses();
        openAndClose(contexts, setting);
        for (int round = 0;
                round < COLLECTIONS && (liveContexts() > mayLinger || loadedClasses() - classes >= contexts / 2);
                round++) {
            System.gc();
        }
        assertTrue(liveContexts() <= mayLinger, () -> liveContexts() + " contexts are still reachable");
        assertTrue(loadedClasses() - classes < contexts / 2, () -> loadedClasses() - classes + " more classes");
        assertEquals(List.of(), before.startedSince());
    }

    private void openAndClose(int contexts, UnaryOperator<Context.Builder> setting) {
        for (int i = 0; i < contexts; i++) {
            OutputStream out = new ByteArrayOutputStream();
            streams.add(new WeakReference<>(out));
            Sample sample = SAMPLES[i % SAMPLES.length];
            try (Context context = setting.apply(Sample.withKernels()).out(out).build()) {
                sample.evaluate(context);
                assertEquals(2, sample.call(context, "tally", 2).asInt());
                if (sample != Sample.BBAE) {
                    assertEquals(150_000, sample.call(context, "sweep", 150_000).asInt());
                }
                assertEquals(2, context.eval(TEAM).asInt());
            }
        }
    }

    private long liveContexts() {
        return streams.stream().filter(stream -> !stream.refersTo(null)).count();
    }

    /** Praline's own, with those of kernels. Graal loads its classes at any time. */
    private static long loadedClasses() {
        try {
            String hierarchy = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "vmClassHierarchy",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
            assertTrue(hierarchy.contains("dev.praline.kernels.cpu.GeneratedKernel"));
            return hierarchy
                    .lines()
                    .filter(line -> line.contains("dev.praline."))
                    .count();
        } catch (JMException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
