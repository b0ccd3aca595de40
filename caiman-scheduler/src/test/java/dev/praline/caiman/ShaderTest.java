package dev.praline.caiman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.praline.il.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShaderTest {
    private static final String PROGRAM = """
            version 0.0.2
            native_value %i32 : i32;
            native_value %six : array<i32, 6>;
            event %moment;
            external-gpu[impl @f] %f(%in : array<i32, 6>) -> [%out : array<i32, 6>] {
                path : "f.comp", entry : "main", dimensionality : 1,
                resource { group : 0, binding : 0, input : %in },
                resource { group : 0, binding : 1, output : %out }
            }
            value %apply(%in : %six) -> [%out : %six] {
                %two = constant %i32 2;
                %call = call @f(%two, %in);
                %result = extract %call 0;
                return %result;
            }
            timeline %trip(%start : %moment) -> [%end : %moment] {
                %open = encoding-event %start [];
                %host = extract %open 0;
                %device = extract %open 1;
                %sent = submission-event %device;
                %done = synchronization-event %host %sent;
                return %done;
            }
            schedule[value $val = %apply, timeline $time = %trip]
            %run<$time.%start-usable, $time.%end-usable>(%in : $val.%in-usable %six) -> $val.%out-usable %six {
                %far = alloc-temporary gpu [storage, copy_dst, map_read] ?;
                ???;
                %encoder = begin-encoding gpu ? [%far] [];
                encode-copy %encoder ? -> %far;
                encode-do %encoder %f ? ? -> %far;
                %fence = submit %encoder ?;
                sync-fence %fence ?;
                ???;
                return ?;
            }
            pipeline "main" = %run;
            """;

    private static final String SHADER = """
            #version 450
            #define N 6
            const uint HALF = N / 2;
            layout(local_size_x = HALF) in;
            layout(set = 0, binding = 0) readonly buffer A { int v[N]; } a;
            layout(set = 0, binding = 1) buffer B { int v[N]; } b;
            int firstFactor(int n) { for (int d = 2; d < n; d++) { if (n % d == 0) return d; } return -1; }
            bool mark(uint at) { b.v[at] = 7; return true; }
            int endless(int n);
            void main() {
                uint i = gl_GlobalInvocationID.x;
                int x = a.v[i];
                BODY
            }
            """;

    @TempDir
    Path directory;

    private Outcome run(String body) throws IOException {
        Files.writeString(directory.resolve("f.comp"), SHADER.replace("BODY", body));
        Files.writeString(directory.resolve("f.cair"), PROGRAM);
        return Outcome.ofFile(directory, "f.cair", List.of("0,1,-7,9,25,13"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    b.v[i] = 100 / x + 100 % x;                                   @ 0, 100, -12, 12, 4, 16
                    b.v[i + 1] = a.v[int(i) - 1] + 1;                             @ 0, 1, 1, 2, -6, 10
                    b.v[i] = int(uint(x) >> 28) + (x >> 28);                      @ 0, 0, 14, 0, 0, 0
                    b.v[i] = x < 5u ? 1 : 0;                                      @ 1, 1, 0, 0, 0, 0
                    b.v[i] = int(floor(sqrt(abs(x)) * 1.5));                      @ 0, 1, 3, 4, 7, 5
                    b.v[i] = clamp(x, -1, 10);                                    @ 0, 1, -1, 9, 10, 10
                    b.v[i] = firstFactor(x);                                      @ -1, -1, -1, 3, 5, -1
                    if (x > 0 && mark(i)) b.v[i] *= 2; else b.v[i]--;             @ -1, 14, -1, 14, 14, 14
                    int n = x++; b.v[i] = n * --x;                                @ 0, 1, 49, 81, 625, 169
                    if (x == 9) return; b.v[i] = int(gl_WorkGroupID.x * 10 + gl_LocalInvocationID.x + gl_NumWorkGroups.x); @ 2, 3, 4, 0, 13, 14
                    for (int k = 0; ; k++) { if (k >= x) break; if (k % 2 == 0) continue; b.v[i] += k; } @ 0, 0, 0, 16, 144, 36
                    """)
    void aShaderComputes(String body, String expected) throws IOException {
        assertEquals(new Outcome(0, "[" + expected + "]\n", ""), run(body));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    vec3 v;          @ syntax error
                    barrier();       @ not in the GLSL subset
                    a.v[i] = 1;      @ a is readonly
                    x = 1.5;         @ expected int but found float
                    if (x) return;   @ expected bool but found int
                    HALF++;          @ HALF is a constant
                    break;           @ outside a loop
                    main();          @ is recursive
                    """)
    void anErrorIsLocatedInTheShader(String body, String message) throws IOException {
        Outcome run = run(body);
        assertEquals(1, run.status());
        assertTrue(
                run.err().matches("(?s)\\S*f\\.comp:13:\\d+: error: .*")
                        && run.err().contains(message),
                run.err());
    }
}
