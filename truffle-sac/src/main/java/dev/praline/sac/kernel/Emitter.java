package dev.praline.sac.kernel;

import dev.praline.il.arrays.Shapes;
import dev.praline.kernels.build.KernelBuilder;
import dev.praline.kernels.build.Scope;
import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Comparison;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The code of one evaluation of a region, with what is known about each of its scopes. */
final class Emitter {
    /** The site of a check whose failure is an error of the program. */
    static final int ERROR = 0;
    /** The site of a check whose failure asks for another version. */
    static final int GUARD = 1;

    static final Expr ZERO = Expr.Const.of(0);
    static final Expr ONE = Expr.Const.of(1);
    static final Expr TRUE = Expr.Const.of(true);

    private static final int MOST_TERMS = 300_000;
    private static final int MOST_UNROLLED_INSIDE = 16;
    private static final int MOST_UNROLLED_AROUND = 4;

    /**
     * @param runs about how often the scope runs
     * @param conditions how many conditions it stands under
     * @param kernel the loops that run in the kernel that it belongs to, or null on the host
     * @param probe the innermost scope around it that will be thrown away, or null
     */
    record Situation(double runs, int conditions, Set<Site> kernel, Scope probe) {}

    final KernelBuilder code = new KernelBuilder();
    final Samples samples = new Samples(code);
    final Fusion fusion = new Fusion();
    final Workspaces workspaces = new Workspaces(this);
    final boolean isForced;
    final Map<ArrayVar, Buffer> tables = new LinkedHashMap<>();
    final Map<ArrayVar, ArrayVar> takeovers = new HashMap<>();
    /** The extents that are parameters, under their present values. */
    final Map<Long, Expr> inputExtents = new HashMap<>();

    /** The loops in each kernel, under the index or the condition of its outermost loop. */
    final Map<Expr, Set<Site>> kernels = new HashMap<>();

    /** The operations so far, each counted as often as it runs. */
    double work;

    /** How many checks the user's code has needed so far. */
    int checks;

    /** How many loops have been emitted. */
    int loopCount;

    private final IdentityHashMap<Scope, Situation> situations = new IdentityHashMap<>();
    private final Map<Expr, KernelBuilder.Loop> loops = new HashMap<>();
    private final Set<Site> usersLoops = new LinkedHashSet<>();
    private int terms;

    Emitter(boolean isForced) {
        this.isForced = isForced;
        situations.put(code.root(), new Situation(1, 0, null, null));
    }

    Situation situation(Scope scope) {
        return situations.get(scope);
    }

    Situation here() {
        return situations.get(code.current());
    }

    /** Counts a step of the evaluation, and gives the number of steps so far. */
    int tick() {
        if (++terms > MOST_TERMS) {
            throw new Unstageable.Decline("its kernel would be too large");
        }
        return terms;
    }

    void spend(double operations) {
        work += here().probe() == null ? operations * here().runs() : 0;
    }

    ArrayVar input(Buffer buffer) {
        ArrayVar array = code.input(buffer.type());
        samples.put(array, buffer);
        return array;
    }

    /** A value about which nothing is known, for a probe. */
    Expr unknown(ScalarType type) {
        return code.load(code.input(type), ZERO);
    }

    /** @param isUsers a failure would be the user's, not a fault of the library */
    void check(Expr condition, boolean isUsers) {
        if (code.refutes(condition)) {
            throw new Unstageable.Diverges();
        }
        checks += code.check(condition, ERROR, List.of()) && isUsers ? 1 : 0;
    }

    /** What a condition comes to for the present inputs, made sure of for later ones; null if they do not tell. */
    Boolean speculate(Expr condition) {
        Long value = samples.value(condition);
        if (value == null) {
            return null;
        }
        Scope outer = code.enter(code.scopeOf(condition));
        code.check(value != 0 ? condition : code.not(condition), GUARD, List.of());
        code.enter(outer);
        return value != 0;
    }

    /** Whether a condition is known to hold, or holds for the present inputs and is made sure of for later ones. */
    boolean holds(Expr condition) {
        Long value = samples.value(condition);
        return code.proves(condition) || (value != null && value != 0 && speculate(condition));
    }

    /** The value of an int that has to be known, such as the length of an index. */
    int demand(Expr atom) {
        Long value = samples.value(atom);
        if (value == null) {
            throw new Unstageable.Decline("the rank of an array in it depends on computed values");
        }
        speculate(code.compare(Comparison.EQ, atom, Expr.Const.of(value.intValue())));
        return value.intValue();
    }

    /** An extent of an input in place of a computed one that has its value, which lets bounds checks be proved. */
    Expr canonical(Expr extent) {
        Long value = extent instanceof Expr.Const || inputExtents.containsValue(extent) ? null : samples.value(extent);
        Expr known = value == null ? null : inputExtents.get(value);
        return known != null && holds(code.compare(Comparison.EQ, extent, known)) ? known : extent;
    }

    Expr equal(List<Expr> left, List<Expr> right) {
        Expr all = Expr.Const.of(left.size() == right.size());
        for (int i = 0; i < left.size() && left.size() == right.size(); i++) {
            all = code.and(all, code.compare(Comparison.EQ, left.get(i), right.get(i)));
        }
        return all;
    }

    Expr size(List<Expr> shape) {
        Expr size = ONE;
        for (Expr extent : shape) {
            size = code.multiply(size, extent);
        }
        return size;
    }

    /** The size of a shape with no negative extent, with a check that an array can have it. */
    Expr checkedSize(List<Expr> shape) {
        Expr most = new Expr.Const(ScalarType.I64, Shapes.MOST_ELEMENTS);
        Expr size = new Expr.Const(ScalarType.I64, 1);
        for (int axis = 0; axis < shape.size() && shape.size() > 1; axis++) {
            size = code.multiply(size, code.convert(ScalarType.I64, shape.get(axis)));
            if (axis > 0) {
                check(code.compare(Comparison.LE, size, most), false);
            }
        }
        return size(shape);
    }

    Expr offset(List<Expr> index, List<Expr> shape) {
        Expr offset = ZERO;
        for (int axis = 0; axis < index.size(); axis++) {
            offset = code.add(code.multiply(offset, shape.get(axis)), index.get(axis));
        }
        return offset;
    }

    Scope arm(Expr condition, boolean value) {
        Scope arm = code.arm(condition, value);
        situations.put(arm, new Situation(here().runs(), here().conditions() + 1, here().kernel(), here().probe()));
        return arm;
    }

    /** Runs one of two pieces of code, which give no values. */
    void branch(Expr condition, Runnable then, Runnable otherwise) {
        if (code.proves(condition) || code.refutes(condition)) {
            (code.proves(condition) ? then : otherwise).run();
            return;
        }
        Scope first = arm(condition, true);
        Scope second = arm(condition, false);
        Scope outer = code.enter(first);
        then.run();
        code.enter(second);
        otherwise.run();
        code.enter(outer);
        code.emitIf(condition, first, second);
        workspaces.leave(first);
        workspaces.leave(second);
    }

    /** Enters a new counted loop. */
    KernelBuilder.Loop begin(Expr lower, Expr upper) {
        KernelBuilder.Loop loop = code.loop(lower, upper);
        samples.noteIndex(loop);
        loops.put(loop.index(), loop);
        enterLoop(loop.body(), (double) Math.max(1, samples.estimate(upper) - samples.estimate(lower)));
        kernels.put(loop.index(), here().kernel());
        return loop;
    }

    void enterLoop(Scope body, double trips) {
        loopCount += here().probe() == null ? 1 : 0;
        Set<Site> kernel = here().kernel() != null ? here().kernel() : new LinkedHashSet<>();
        situations.put(body, new Situation(here().runs() * trips, here().conditions(), kernel, here().probe()));
        code.enter(body);
    }

    void end(KernelBuilder.Loop loop, boolean independent) {
        code.enter(loop.body().parent());
        code.emitFor(loop, independent);
    }

    /** Whether an atom is the index of a loop over a whole axis. */
    boolean sweeps(Expr atom, Expr extent) {
        KernelBuilder.Loop loop = loops.get(atom);
        return loop != null && loop.lower().equals(ZERO) && code.proves(Comparison.LE, extent, loop.upper());
    }

    /** Emits code for every index of a box. Short innermost axes are unrolled, so that their cells can share work. */
    void forEach(Site site, List<Expr> lower, List<Expr> upper, Consumer<List<Expr>> body) {
        List<Expr> extents = new ArrayList<>();
        for (int axis = 0; axis < lower.size(); axis++) {
            extents.add(code.subtract(upper.get(axis), lower.get(axis)));
        }
        forEach(site, lower, upper, extents, List.of(), body);
    }

    void forEach(Site site, List<Expr> shape, Consumer<List<Expr>> body) {
        forEach(site, Collections.nCopies(shape.size(), ZERO), shape, body);
    }

    private void forEach(
            Site site,
            List<Expr> lower,
            List<Expr> upper,
            List<Expr> extents,
            List<Expr> index,
            Consumer<List<Expr>> body) {
        int axis = index.size();
        if (axis == lower.size()) {
            note(site);
            body.accept(index);
            return;
        }
        int rest = Value.constantSize(extents.subList(axis, extents.size()));
        if (rest >= 0
                && rest <= MOST_UNROLLED_INSIDE
                && (site == null || unrolls(site, extents.subList(axis, extents.size())))) {
            for (int i = 0; i < ((Expr.Const) extents.get(axis)).bits(); i++) {
                forEach(
                        site,
                        lower,
                        upper,
                        extents,
                        Value.concat(index, List.of(code.add(lower.get(axis), Expr.Const.of(i)))),
                        body);
            }
            return;
        }
        KernelBuilder.Loop loop = begin(lower.get(axis), upper.get(axis));
        forEach(site, lower, upper, extents, Value.concat(index, List.of(loop.index())), body);
        end(loop, true);
    }

    /** Whether a loop over a shape becomes straight code. */
    boolean unrolls(Site site, List<Expr> shape) {
        return Value.isSmall(shape) && !site.staysLoop && !mustRunOnDevice(site);
    }

    /** Stops the unrolling of a long loop whose first turn has shown that it has loops inside. */
    void reconsider(Site site, List<Expr> shape, int loopsBefore) {
        if (loopCount > loopsBefore && Value.constantSize(shape) > MOST_UNROLLED_AROUND) {
            site.staysLoop = true;
            throw new Unstageable.Restart();
        }
    }

    boolean isInKernel() {
        return here().kernel() != null;
    }

    /** Whether a loop may not be unrolled, because a device was named and the user wrote the loop. */
    private boolean mustRunOnDevice(Site site) {
        return isForced && site.isUsersLoop() && here().kernel() == null && here().probe() == null;
    }

    /** Runs code in a scope that is thrown away, at some index of a shape. */
    <T> T probe(List<Expr> shape, Function<List<Expr>, T> body) {
        Scope outer = code.current();
        Scope probe = code.block();
        situations.put(probe, new Situation(here().runs(), here().conditions(), new HashSet<>(), probe));
        code.enter(probe);
        try {
            List<Expr> index = new ArrayList<>();
            for (Expr extent : shape) {
                index.add(begin(ZERO, extent).index());
            }
            return body.apply(index);
        } finally {
            code.enter(outer);
        }
    }

    /** Records that a loop runs here. */
    void note(Site site) {
        if (site != null && site.isLoop() && here().kernel() != null) {
            here().kernel().add(site);
        } else if (site != null && site.isUsersLoop()) {
            usersLoops.add(site);
        }
    }

    /** The user's loops that are in no kernel. */
    Set<Site> loopsOnHost() {
        for (Set<Site> kernel : kernels.values()) {
            usersLoops.removeAll(kernel);
        }
        return usersLoops;
    }
}
