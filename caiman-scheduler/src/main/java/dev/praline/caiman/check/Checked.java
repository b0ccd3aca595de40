package dev.praline.caiman.check;

import dev.praline.caiman.syntax.Callee;
import dev.praline.caiman.syntax.Pipeline;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.source.Diagnostic;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A program that has passed the checker.
 *
 * @param breaches where it breaks a rule of upstream's that makes no difference to a run
 */
public record Checked(List<Entry> entries, Map<Callee, CheckedCode> routines, List<Diagnostic> breaches) {
    /** A pipeline, whose routine takes and gives plain values. */
    public record Entry(Pipeline pipeline, List<Storage> inputs, List<Storage> outputs) {}

    /** The calls of externals that a run of an entry can reach. */
    public Set<Instruction.Call> calls(Entry entry) {
        Set<Instruction.Call> calls = new LinkedHashSet<>();
        Set<Callee> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Callee> waiting = new ArrayDeque<>(List.of(entry.pipeline()));
        while (!waiting.isEmpty()) {
            Callee callee = waiting.remove();
            for (CheckedCode.Step step :
                    seen.add(callee) ? routines.get(callee).steps() : List.<CheckedCode.Step>of()) {
                switch (step.instruction()) {
                    case Instruction.Invoke invoke -> waiting.add(invoke.callee());
                    case Instruction.Branch branch -> waiting.addAll(List.of(branch.ifNonzero(), branch.ifZero()));
                    case Instruction.Compute compute
                    when compute.operation() instanceof Instruction.Call call -> calls.add(call);
                    case Instruction.Encode encode
                    when encode.operation() instanceof Instruction.Call call -> calls.add(call);
                    default -> {}
                }
            }
        }
        return calls;
    }
}
