package dev.praline.caiman;

import java.util.List;

/** Correct programs for {@code (y - x) * 10}. */
final class Schedules {
    static final String ON_HOST = Caiman.DECLARATIONS + Caiman.schedule("%run", Caiman.INPUTS, """
                    %a = alloc-temporary local [] i32;
                    %b = alloc-temporary local [] i32;
                    local-do-builtin $val.%ten() -> %a;
                    local-do-external %minus $val.%gap_t(%y, %x) -> %b;
                    %ten = read-ref i32 %a;
                    %gap = read-ref i32 %b;
                    local-do-external %times $val.%scaled_t(%gap, %ten) -> %a;
                    local-copy %a -> %b;
                    %scaled = read-ref i32 %b;
                    return %scaled;
                    """);

    /** The fence is waited for in a second schedule. */
    static final String ON_GPU = Caiman.DECLARATIONS
            + Caiman.schedule("%run", "$time.%start-usable, $time.%end-usable", Caiman.INPUTS, """
                    %here = borrow-ref i32 %x;
                    %p = alloc-temporary gpu [] i32;
                    %q = alloc-temporary gpu [] i32;
                    %encoder = begin-encoding gpu $time.%open [%p, %q] [];
                    encode-copy %encoder %here -> %p;
                    write-ref i32 %y -> %here;
                    encode-copy %encoder %here -> %q;
                    encode-do %encoder %far_minus $val.%gap_t(%q, %p) -> %p;
                    local-do-builtin $val.%ten() -> %here;
                    encode-copy %encoder %here -> %q;
                    encode-do %encoder %far_times $val.%scaled_t(%p, %q) -> %q;
                    %fence = submit %encoder $time.%sent;
                    %caller = default-join;
                    %then = inline-join %collect [%here] %caller;
                    jump %then [%q, %fence];
                    """)
            + Caiman.schedule(
                    "%collect",
                    "$time.%host-usable, $time.%end-usable",
                    "%here : $val-dead %cell, %q : $val.%scaled-usable $time.%sent-usable %far, %fence : $time.%sent-usable %fence",
                    """
                    sync-fence %fence $time.%done;
                    local-copy %q -> %here;
                    %scaled = read-ref i32 %here;
                    return %scaled;
                    """);

    static final String UNVERSIONED = """
            types [ i32, slot $int { type : i32, stage : ready, place : local } ]
            external_gpu i32 @minus(i32, i32)
            external_cpu i32 @times(i32, i32)
            value i32 @tenfold(i32 %n) {
                %ten = constant 10i32
                %product = call @times(%n, %ten)
                return %product
            }
            value i32 @formula(i32 %x, i32 %y) {
                %gap = call @minus(%y, %x)
                %scaled = call @tenfold(%gap)
                return %scaled
            }
            schedule $int @run($int %x, $int %y) {
                %p = alloc-gpu-i32 @formula.%x
                %q = alloc-gpu-i32 @formula.%y
                %far = alloc-gpu-i32 @formula.%gap
                %gap = alloc-local-i32 @formula.%gap
                %scaled = alloc-local-i32 @formula.%scaled
                do-gpu @formula.%x(%x) -> @run.%p
                do-gpu @formula.%y(%y) -> @run.%q
                do-gpu @formula.%gap(%q, %p) -> @run.%far
                do-local @formula.%gap(%far) -> @run.%gap
                do-local @formula.%scaled(%gap) -> @run.%scaled
                return %scaled
            }
            extras { @run { value : formula } }
            pipeline "main" = @formula
            """;

    static final List<String> ALL = List.of(ON_HOST, ON_GPU, UNVERSIONED);

    private Schedules() {}
}
