package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.syntax.Command;
import dev.praline.caiman.syntax.Name;
import dev.praline.caiman.syntax.Schedule;
import dev.praline.il.source.CompileError;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks one schedule command by command, and fills its holes by a depth-first search. */
final class ScheduleChecker {
    static final int MOST_ATTEMPTS = 300_000;

    /** All that the commands from one on depend upon. */
    private record Situation(int step, List<Holding> holdings, Map<String, Integer> names, SpecNode now) {}

    private final Declarations declarations;
    private final ScheduleHeader signature;
    private final Schedule schedule;
    private final Set<Situation> hopeless = new HashSet<>();
    private int attempts;
    private int furthestStep = -1;
    private String furthestReason;

    ScheduleChecker(Declarations declarations, ScheduleHeader signature) {
        this.declarations = declarations;
        this.signature = signature;
        this.schedule = signature.schedule();
    }

    /** Throws {@link CompileError}. */
    CheckedCode check() {
        State state = start();
        int step = 0;
        int firstHole = schedule.firstHole().map(SourceSection::getCharIndex).orElse(Integer.MAX_VALUE);
        for (;
                step < schedule.steps().size()
                        && schedule.steps().get(step).place().getCharEndIndex() <= firstHole;
                step++) {
            try {
                apply(step, state, new Choices());
            } catch (Rejection broken) {
                throw new CompileError(state.place, keyword(step) + ": " + broken.getMessage());
            }
        }
        if (schedule.steps().stream().noneMatch(each -> each.command() instanceof Command.Tail)) {
            throw new CompileError(
                    schedule.end(), "expected a return or another final command before the end of the schedule");
        }
        State last = search(step, state);
        if (last == null) {
            throw new CompileError(
                    schedule.firstHole().orElseThrow(),
                    attempts > MOST_ATTEMPTS
                            ? "gave up on the holes of " + schedule.name() + " after " + MOST_ATTEMPTS
                                    + " attempts; fill some of them in"
                            : "the holes of " + schedule.name() + " cannot be filled; the best attempt fails on line "
                                    + schedule.steps().get(furthestStep).place().getStartLine() + ": "
                                    + furthestReason);
        }
        return last.routine(schedule.name(), signature.parameters().size());
    }

    private State start() {
        State state = new State();
        state.now = signature.in();
        for (int position = 0; position < signature.parameters().size(); position++) {
            ScheduleHeader.Port port = signature.parameters().get(position);
            Holding holding = Handover.holding(port, Translation.SAME.outward(port.node()), port.event());
            Name name = schedule.parameters()
                    .get(position)
                    .name()
                    .orElse(new Name("_", schedule.name().place()));
            try {
                state.define(name, holding);
            } catch (Rejection twice) {
                throw new CompileError(name.place(), twice.getMessage());
            }
        }
        return state;
    }

    private State search(int step, State before) {
        if (step == schedule.steps().size()) {
            return before;
        }
        if (!hopeless.add(new Situation(step, before.holdings, before.names, before.now))) {
            return null;
        }
        Choices choices = new Choices();
        do {
            attempts++;
            State after = before.copy();
            try {
                apply(step, after, choices);
                State last = search(step + 1, after);
                if (last != null) {
                    return last;
                }
            } catch (Rejection broken) {
                if (step > furthestStep) {
                    furthestStep = step;
                    furthestReason = broken.getMessage();
                }
            }
        } while (attempts <= MOST_ATTEMPTS && choices.advance());
        return null;
    }

    private String keyword(int step) {
        return schedule.steps()
                .get(step)
                .place()
                .getCharacters()
                .toString()
                .replaceFirst("(?s)^(?:%\\w+\\s*:?=\\s*)?([\\w?-]+).*", "$1");
    }

    private void apply(int step, State state, Choices choices) {
        Command command = schedule.steps().get(step).command();
        state.place = schedule.steps().get(step).place();
        if (step > 0 && schedule.steps().get(step - 1).command() instanceof Command.Tail) {
            throw new Rejection("the schedule has already ended");
        }
        Operands operands = new Operands(declarations, signature, state, choices);
        HostRules host = new HostRules(operands, state);
        GpuRules gpu = new GpuRules(operands, state);
        BufferRules buffers = new BufferRules(operands, state);
        SlotRules slots = new SlotRules(operands, state);
        TailRules tail = new TailRules(operands, state, new Handover(operands, state));
        switch (command) {
            case Command.Allocate c -> host.allocate(c);
            case Command.Drop c -> host.drop(c);
            case Command.Read c -> host.read(c);
            case Command.Borrow c -> host.borrow(c);
            case Command.Write c -> host.write(c);
            case Command.Builtin c -> host.builtin(c);
            case Command.HostCall c -> host.call(c);
            case Command.Copy c -> host.copy(c);
            case Command.Gap _ -> Gaps.offer(operands);
            case Command.SubAllocate c -> buffers.subAllocate(c);
            case Command.Split c -> buffers.split(c);
            case Command.Merge c -> buffers.merge(c);
            case Command.BeginEncoding c -> gpu.begin(c);
            case Command.EncodeCall c -> gpu.call(c);
            case Command.EncodeCopy c -> gpu.copy(c);
            case Command.Submit c -> gpu.submit(c);
            case Command.Sync c -> gpu.sync(c);
            case Command.Join c -> tail.join(c);
            case Command.DefaultJoin c -> state.define(c.name(), new Holding.Join(null, List.of(), -1));
            case Command.Return c -> tail.leave(c);
            case Command.Jump c -> tail.jump(c);
            case Command.Call c -> tail.call(c);
            case Command.Select c -> tail.select(c);
            case Command.Yield c -> tail.callYield(c);
            case Command.Phi c -> slots.phi(c);
            case Command.Reserve c -> slots.reserve(c);
            case Command.Do c -> slots.perform(c);
            case Command.Unsupported c -> throw new CompileError(state.place, c.keyword() + " is unsupported");
        }
    }
}
