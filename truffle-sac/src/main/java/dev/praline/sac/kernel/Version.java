package dev.praline.sac.kernel;

import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.kernel.HostProgram;
import dev.praline.il.runtime.RunContext;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A region, specialised for one signature. */
final class Version {
    private static final int MOST_RESTARTS = 100;

    private final Signature signature;
    private final List<Integer> positions;
    private final List<Buffer> tables;
    private final Outputs outputs;
    private final HostProgram program;

    private Version(Staging staging, Signature signature, Emitter out, Parameters parameters, Outputs outputs) {
        this.signature = signature;
        this.positions = parameters.positions;
        this.tables = List.copyOf(out.tables.values());
        this.outputs = outputs;
        List<ArrayVar> inputs = new ArrayList<>(parameters.arrays);
        inputs.addAll(out.tables.keySet());
        HostProgram.Interface ends =
                new HostProgram.Interface(parameters.scalars, inputs, outputs.results, outputs.arrays, out.takeovers);
        Map<Expr, Set<Site>> kernels = out.kernels;
        HostProgram.Observer observer = (loop, device) -> {
            if (staging.kernels().isExplaining()) {
                Expr key = loop instanceof Stmt.For counted ? counted.index() : ((Stmt.While) loop).condition();
                staging.explainer().ran(kernels.getOrDefault(key, Set.of()), device);
            }
        };
        this.program = new HostProgram(
                out.code.root().statements(),
                ends,
                staging.kernels().scheduler(),
                RunContext.current().pool(),
                observer);
    }

    /** Evaluates the region until it is settled which arrays are stored. */
    static Version stage(
            Staging staging,
            Term term,
            List<Variable> inputs,
            Object[] values,
            Arguments arguments,
            Signature signature) {
        Site start = new Site();
        for (int restarts = 0; ; restarts++) {
            Emitter out = new Emitter(staging.kernels().isForced());
            Parameters parameters = new Parameters(out, signature, arguments);
            Map<Variable, Value> variables = new HashMap<>();
            for (int i = 0; i < values.length; i++) {
                variables.put(inputs.get(i), parameters.of(values[i]));
            }
            try {
                Evaluator evaluator = new Evaluator(out, start, variables);
                List<Value> results = term instanceof Term.With with
                        ? new WithStager(evaluator, with).values(true)
                        : evaluator.values(term);
                Outputs outputs = new Outputs(results, term.types(), staging.layouts());
                out.fusion.keepErrors();
                Version version = new Version(staging, signature, out, parameters, outputs);
                if (version.program.kernelCount() == 0 && !out.isForced) {
                    throw new Unstageable.Decline("it is too small for a kernel");
                }
                out.loopsOnHost().forEach(staging.explainer()::unrolled);
                return version;
            } catch (Unstageable.Restart restart) {
                if (restarts == MOST_RESTARTS) {
                    throw restart;
                }
            }
        }
    }

    Signature signature() {
        return signature;
    }

    HostProgram.Result run(Arguments arguments, Node at) {
        long[] scalars = new long[positions.size()];
        for (int i = 0; i < scalars.length; i++) {
            scalars[i] = arguments.numbers.get(positions.get(i));
        }
        int count = arguments.buffers.size();
        Buffer[] buffers = new Buffer[count + tables.size()];
        boolean[] givenUp = new boolean[buffers.length];
        for (int i = 0; i < buffers.length; i++) {
            buffers[i] = i < count ? arguments.buffers.get(i) : tables.get(i - count);
            givenUp[i] = i < count && arguments.givenUp.get(i);
        }
        return program.run(scalars, buffers, givenUp, at);
    }

    Object value(HostProgram.Done done) {
        return outputs.value(done);
    }
}
