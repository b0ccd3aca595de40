package dev.praline.sac.library;

import com.oracle.truffle.api.TruffleSafepoint;
import dev.praline.il.arrays.ArrayValue;
import java.text.ParsePosition;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Clocks and the calendar, in the context's time zone. */
final class ClockFunctions {
    private static final long BILLION = 1_000_000_000L;
    private static final Map<Character, String> PATTERNS = Map.ofEntries(
            Map.entry('a', "EEE"),
            Map.entry('A', "EEEE"),
            Map.entry('b', "MMM"),
            Map.entry('h', "MMM"),
            Map.entry('B', "MMMM"),
            Map.entry('c', "EEE MMM ppd HH:mm:ss uuuu"),
            Map.entry('d', "dd"),
            Map.entry('e', "ppd"),
            Map.entry('D', "MM/dd/uu"),
            Map.entry('x', "MM/dd/uu"),
            Map.entry('F', "uuuu-MM-dd"),
            Map.entry('H', "HH"),
            Map.entry('I', "hh"),
            Map.entry('j', "DDD"),
            Map.entry('m', "MM"),
            Map.entry('M', "mm"),
            Map.entry('p', "a"),
            Map.entry('R', "HH:mm"),
            Map.entry('S', "ss"),
            Map.entry('T', "HH:mm:ss"),
            Map.entry('X', "HH:mm:ss"),
            Map.entry('y', "uu"),
            Map.entry('Y', "uuuu"),
            Map.entry('z', "xx"),
            Map.entry('Z', "zzz"),
            Map.entry('%', "'%'"),
            Map.entry('n', "\n"),
            Map.entry('t', "\t"));

    private ClockFunctions() {}

    static Builtin find(String name) {
        return switch (name) {
            case "_monotonic" ->
                call -> {
                    long now = System.nanoTime();
                    return Invocation.several(Math.floorDiv(now, BILLION), Math.floorMod(now, BILLION));
                };
            case "_realtime" ->
                call -> {
                    Instant now = Instant.now();
                    return Invocation.several(now.getEpochSecond(), now.getNano());
                };
            case "_calendar" -> call -> calendar(local(call, 0));
            case "mktime" ->
                call -> Invocation.several(
                        LocalDateTime.of(1970, 1, 1, 0, 0)
                                .plusYears(Math.clamp(call.integer(0), -1_000_000, 1_000_000) - 70L)
                                .plusMonths(call.integer(1))
                                .plusDays(call.integer(2) - 1L)
                                .plusHours(call.integer(3))
                                .plusMinutes(call.integer(4))
                                .plusSeconds(call.integer(5))
                                .atZone(call.machine().env().getTimeZone())
                                .toEpochSecond(),
                        true);
            case "_formatTime" ->
                call -> formatter(call.text(0)).toFormatter(Locale.US).format(local(call, 1));
            case "strptime" -> ClockFunctions::parse;
            case "sleep" ->
                call -> {
                    call.machine().run().out().flush();
                    TruffleSafepoint.setBlockedThreadInterruptible(
                            null, Thread::sleep, Duration.ofSeconds(call.integer(0)));
                    return 0;
                };
            default -> null;
        };
    }

    private static ZonedDateTime local(Invocation call, int position) {
        return Instant.ofEpochSecond(Math.clamp(call.whole(position), -(1L << 50), 1L << 50))
                .atZone(call.machine().env().getTimeZone());
    }

    /** The members of C's {@code struct tm}. */
    private static ArrayValue calendar(ZonedDateTime time) {
        return ArrayValue.ofInts(new int[] {
            time.getSecond(),
            time.getMinute(),
            time.getHour(),
            time.getDayOfMonth(),
            time.getMonthValue() - 1,
            time.getYear() - 1900,
            time.getDayOfWeek().getValue() % 7,
            time.getDayOfYear() - 1,
            time.getZone().getRules().isDaylightSavings(time.toInstant()) ? 1 : 0
        });
    }

    private static DateTimeFormatterBuilder formatter(String format) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        for (int i = 0; i < format.length(); i++) {
            if (format.charAt(i) != '%' || i + 1 == format.length()) {
                builder.appendLiteral(format.charAt(i));
            } else if (PATTERNS.containsKey(format.charAt(++i))) {
                builder.appendPattern(PATTERNS.get(format.charAt(i)));
            } else {
                throw Invocation.error("the time format %" + format.charAt(i) + " is not supported");
            }
        }
        return builder;
    }

    private static Object parse(Invocation call) {
        ParsePosition position = new ParsePosition(0);
        try {
            TemporalAccessor parsed =
                    formatter(call.text(1)).toFormatter(Locale.US).parse(call.text(0), position);
            LocalDate date = Objects.requireNonNullElse(parsed.query(TemporalQueries.localDate()), LocalDate.EPOCH);
            LocalTime time = Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
            long seconds =
                    date.atTime(time).atZone(call.machine().env().getTimeZone()).toEpochSecond();
            return Invocation.several(seconds, call.text(0).substring(position.getIndex()));
        } catch (DateTimeParseException mismatch) {
            return Invocation.several(0, call.text(0));
        }
    }
}
