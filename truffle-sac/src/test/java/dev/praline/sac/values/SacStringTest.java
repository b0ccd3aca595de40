package dev.praline.sac.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.praline.sac.Outcome;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SacStringTest {
    private static final String USES = "use StdIO: all; use String: all;";

    @TempDir
    Path folder;

    @Test
    void twoAppendsToOnePrefixKeepApart() {
        assertEquals(
                Outcome.printing("abcdef abcdefX abcdefY abcdefXZ abcdefXabcdefX\n"), Outcome.of(folder, USES, """
                prefix = strcat("abc", "def");
                x = prefix + "X";
                y = strncat(prefix, "YYY", 1);
                printf("%s %s %s %s %s\\n", prefix, x, y, x + "Z", x + x);
                """));
    }

    @Test
    void aPrefixDoesNotSeeWhatWasAppendedToIt() {
        Outcome outcome = Outcome.of(folder, USES, """
                prefix = strcat("123", "456");
                longer = prefix + "78";
                printf("%d %d %d %s ", strlen(prefix), toi(prefix), prefix[6] == '\\0', strext(prefix, 4, 9));
                printf("%d %d %d ", strcmp(prefix, longer), strncmp(prefix, longer, 6), strstr(prefix, "7"));
                printf("%s %c", to_string(tochar(prefix)), longer[7]);
                printf("%c", prefix[7]);
                """);
        assertEquals("6 123456 1 56 -55 0 -1 123456 8", outcome.out());
        outcome.assertSays("the position 7 is out of bounds for a string of length 6");
    }

    @Test
    void threadsThatAppendToTheSameStringsEachGetTheirOwn() {
        List<SacString> prefixes = IntStream.range(0, 50_000)
                .mapToObj(_ -> SacString.of("abc").append(SacString.of("def")))
                .toList();
        List.of("1", "2", "3", "4").parallelStream().forEach(tail -> {
            for (SacString prefix : prefixes) {
                assertEquals("abcdef" + tail, prefix.append(SacString.of(tail)).toString());
            }
        });
    }

    @Test
    void appendingAndReadingInALoopAllocateInProportionToTheLength() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int turns = 100_000;
        SacString tail = SacString.of("ab");
        SacString text = SacString.EMPTY;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int turn = 0; turn < turns; turn++) {
            text = text.append(tail);
            assertEquals('b', text.at(text.length() - 1));
            assertTrue(text.compare(tail, Integer.MAX_VALUE) >= 0);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(bytes < 1000L * turns, bytes + " bytes");
        assertEquals("ab".repeat(turns), text.toString());
    }
}
