package dev.praline.bench;

import java.util.concurrent.TimeUnit;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The cost of a call from Java through the Polyglot API. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 1)
public class PolyglotCalls {
    private final double[] thousand = new double[1000];
    private int operand = 3;
    private Context context;
    private Value sacAdd;
    private Value sacSum;
    private Value bbaeAdd;

    /** Runs them all with JMH, which prints its own report. */
    public static void measure() {
        try {
            new Runner(new OptionsBuilder()
                            .include(PolyglotCalls.class.getName())
                            .shouldFailOnError(true)
                            .build())
                    .run();
        } catch (RunnerException failure) {
            throw new BenchFailure("JMH failed: " + failure.getMessage());
        }
    }

    @Setup
    public void open() {
        context = Context.newBuilder().allowHostAccess(HostAccess.ALL).build();
        context.eval("sac", """
                use Array: all;
                int add(int a, int b) { return a + b; }
                double total(double[.] v) { return sum(v); }
                """);
        context.eval("bbae", """
                func plus returns i32
                    arg a i32
                    arg b i32
                    c = add a b
                    return c
                endfunc
                """);
        sacAdd = context.getBindings("sac").getMember("add");
        sacSum = context.getBindings("sac").getMember("total");
        bbaeAdd = context.getBindings("bbae").getMember("plus");
    }

    @TearDown
    public void close() {
        context.close();
    }

    @Benchmark
    public int sacScalars() {
        return sacAdd.execute(operand++, 4).asInt();
    }

    @Benchmark
    public double sacThousandDoubles() {
        return sacSum.execute(thousand).asDouble();
    }

    @Benchmark
    public int bbaeScalars() {
        return bbaeAdd.execute(operand++, 4).asInt();
    }
}
