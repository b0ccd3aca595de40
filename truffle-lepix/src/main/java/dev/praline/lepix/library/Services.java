package dev.praline.lepix.library;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.source.Diagnostic;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.values.Aggregate;
import dev.praline.lepix.values.Display;
import dev.praline.lepix.values.Pixels;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Carries out the {@link Service}s for one context. Its errors have no place; the caller adds its own. */
public final class Services {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final int INK = 255;

    private final RunContext run;
    private final Team team;
    private final Set<Diagnostic> warned = ConcurrentHashMap.newKeySet();
    private SplittableRandom random = new SplittableRandom();

    public Services(RunContext run, Team team) {
        this.run = run;
        this.team = team;
    }

    /** The values are those of the call's arguments. */
    @TruffleBoundary
    public Object perform(Term.Library call, Object[] values) {
        return switch (call.service()) {
            case PRINT -> done(() -> run.out().print((String) values[0]));
            case TO_STRING -> Display.of(values[0], call.arguments().getFirst().type());
            case TO_INT -> toInt((String) values[0]);
            case TO_FLOAT -> toFloat((String) values[0]);
            case JOIN -> ((String) values[0]).concat((String) values[1]);
            case ORDER -> ((String) values[0]).compareTo((String) values[1]);
            case LENGTH -> ((String) values[0]).codePointCount(0, ((String) values[0]).length());
            case LOAD -> new ImageFiles(run.env()).load((String) values[0], loss -> warn(call.place(), loss));
            case SAVE ->
                done(() -> new ImageFiles(run.env())
                        .save((String) values[0], (Aggregate) values[1], loss -> warn(call.place(), loss)));
            case SEED -> done(() -> seed((Long) values[0]));
            case RANDOM_INT -> randomInt((Integer) values[0], (Integer) values[1]);
            case RANDOM_FLOAT -> randomFloat();
            case ARGC -> run.arguments().size() + 1;
            case ARG -> argument((Integer) values[0], call.place());
            case TIME -> Clock.now();
            case THREAD_INDEX -> team.seat().index();
            case THREAD_COUNT -> team.seat().count();
            case CORES -> run.kernels().threads();
            case BITMAP -> bitmap((String) values[0]);
            case IMAGE -> blackImage((Integer) values[0], (Integer) values[1]);
            case WARN -> done(() -> warn(call.place(), (String) values[0]));
        };
    }

    private static Nothing done(Runnable action) {
        action.run();
        return Nothing.VALUE;
    }

    private void warn(SourceSection place, String message) {
        if (warned.add(new Diagnostic(place, message))) {
            run.warn(place, message);
        }
    }

    private static int toInt(String text) {
        try {
            return Integer.parseInt(text.strip());
        } catch (NumberFormatException malformed) {
            throw GuestError.at(null, "'" + text + "' is not an integer that fits " + Basic.INT);
        }
    }

    private static float toFloat(String text) {
        if (!DECIMAL.matcher(text.strip()).matches()) {
            throw GuestError.at(null, "'" + text + "' is not a number");
        }
        return Float.parseFloat(text);
    }

    private synchronized void seed(long seed) {
        random = new SplittableRandom(seed);
    }

    private synchronized int randomInt(int low, int high) {
        if (low >= high) {
            throw GuestError.at(null, "there is no integer from " + low + " up to but excluding " + high);
        }
        return random.nextInt(low, high);
    }

    private synchronized float randomFloat() {
        return random.nextFloat();
    }

    private String argument(int index, SourceSection place) {
        List<String> arguments = run.arguments();
        if (index < 0 || index > arguments.size()) {
            throw GuestError.at(null, "there is no argument " + index + ": the program was given " + arguments.size());
        }
        String entry = run.option(PralineOptions.ENTRY);
        return index > 0
                ? arguments.get(index - 1)
                : entry.isEmpty() ? place.getSource().getName() : entry;
    }

    private static Aggregate bitmap(String text) {
        List<int[]> rows = text.lines()
                .map(line -> line.codePoints().map(c -> c == ' ' ? 0 : INK).toArray())
                .toList();
        int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        Aggregate bitmap = Aggregate.zeros(new Type.Array(Basic.INT, 2), width, rows.size());
        for (int y = 0; y < rows.size(); y++) {
            System.arraycopy(rows.get(y), 0, Pixels.of(bitmap), y * width, rows.get(y).length);
        }
        return bitmap;
    }

    private static Aggregate blackImage(int width, int height) {
        Aggregate image = Aggregate.zeros(Type.image(), width, height);
        Arrays.fill(Pixels.of(image), Pixels.OPAQUE_BLACK);
        return image;
    }

    /** Seconds since 1970, which never run backwards. */
    private static final class Clock {
        private static final double AT_ZERO = System.currentTimeMillis() / 1e3 - System.nanoTime() / 1e9;

        static double now() {
            return AT_ZERO + System.nanoTime() / 1e9;
        }
    }
}
