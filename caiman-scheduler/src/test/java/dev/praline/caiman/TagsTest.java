package dev.praline.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test makes one change to a program that keeps all of upstream's rules. */
class TagsTest {
    private static final String PROGRAM = """
            version 0.0.2
            native_value %i : i32;
            ref %in : i32-local<flags=[map_read, copy_src]>;
            ref %other : i32-local<flags=[map_read]>;
            buffer %bytes : local<flags=[map_read, map_write], alignment_bits=0, byte_size=16>;
            event %e;
            buffer_space %b;
            value %v(%x : %i) -> %i { return %x; }
            timeline %t(%start : %e) -> [%end : %e] {
                %open = encoding-event %start [];
                %host = extract %open 0;
                %device = extract %open 1;
                %sent = submission-event %device;
                %done = synchronization-event %host %sent;
                return %done;
            }
            spatial %s(%all : %b) -> %b {
                %cut = separated-buffer-space 1 %all;
                %first = extract %cut 0;
                %rest = extract %cut 1;
                return %all;
            }
            schedule[value $val = %v, timeline $time = %t, spatial $space = %s]
            %main<$time.%start-usable, $time.%end-usable>(%x : $val.%x-usable $space-usable %in, %pool : $space.%all-usable %bytes)
            -> [%out : $val.%x-usable %i] {
                %piece = static-split local %pool [8] $space.%cut;
                %whole = static-merge local $space.%cut [%piece, %pool];
                %far = alloc-temporary gpu [copy_dst, map_read] i32;
                %near = alloc-temporary local [map_write] i32;
                %encoder = begin-encoding gpu $time.%open [%far] [];
                encode-copy %encoder %x -> %far;
                %fence = submit %encoder $time.%sent;
                sync-fence %fence $time.%done;
                local-copy %far -> %near;
                %y = read-ref i32 %near;
                %caller = default-join;
                %then = inline-join %last [%y] %caller;
                jump %then [%x];
            }
            schedule[value $val = %v, timeline $time = %t, spatial $space = %s]
            %last<$time.%end-usable, $time.%end-usable>(%y : $val.%x-usable %i, %again : $val.%x-usable %in)
            -> [%out : $val.%x-usable $space-usable %i] {
                return %y;
            }
            pipeline "main" = %main;
            """;

    @TempDir
    Path folder;

    private Outcome run(String program, String... options) throws IOException {
        Files.writeString(folder.resolve("a.cair"), program);
        return Outcome.ofFile(folder, "a.cair", List.of("7"), options);
    }

    @Test
    void aProgramThatKeepsTheRulesGetsNoWarning() throws IOException {
        assertEquals(new Outcome(0, "7\n", ""), run(PROGRAM, "strict=true"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [copy_dst, map_read] | [map_read] | encode-copy | %far to have the flag copy_dst
            [map_read, copy_src] | [map_read] | encode-copy | %x to have the flag copy_src
            [copy_dst, map_read] | [copy_dst] | local-copy | %far to have the flag map_read
            local [map_write] | local [] | local-copy | %near to have the flag map_write
            -usable %in) | -usable %other) | jump | %x to have the flags [map_read]
            (%x : $val.%x-usable | (%x : $val.%x-need | encode-copy | the value tag of %x to be usable or saved
            $space-usable %in, | $space-dead %in, | jump | the spatial tag of %x to be usable
            %again : | %again : $space.%first-usable | jump | the spatial tag of %x to be usable at %first
            $space.%all-usable | $space.%rest-usable | static-split | the spatial tag of %pool to be usable at %all
            [8] $space.%cut | [4, 4] $space.%cut | static-split | a node 'separated-buffer-space 2'
            [%piece, %pool] | [%pool, %piece] | static-merge | the spatial tag of %pool to be usable at %first
            $space-usable %i] | $space-saved %i] | inline-join | the spatial tag of result 1 of %last
            %main<$time.%start-usable | %main<$time.%start-saved | begin-encoding | timeline tag to be usable
            %all : %b) -> %b | %all : %e) -> %e | spatial %s | expected a buffer_space
            """)
    void aBreachIsAWarningOrWithStrictAnError(String right, String wrong, String line, String message)
            throws IOException {
        String program = PROGRAM.replace(right, wrong);
        long number = program.lines().takeWhile(text -> !text.contains(line)).count() + 1;
        Outcome lenient = run(program);
        assertEquals("7\n", lenient.out(), lenient::toString);
        assertTrue(
                lenient.err()
                        .lines()
                        .anyMatch(text -> text.startsWith("a.cair:" + number + ":")
                                && text.contains(" warning: ")
                                && text.contains(message)),
                lenient::toString);
        assertEquals(new Outcome(1, "", lenient.err().replace(" warning: ", " error: ")), run(program, "strict=true"));
    }
}
