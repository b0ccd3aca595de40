package dev.praline.caiman.scheduler;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.KernelListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the scheduler's decisions as a Caiman program. Each kernel is an external over the arrays that it loads; its
 * scalar arguments are left out. An array that comes from the host is an input of the pipeline.
 */
final class ScheduleRecorder implements Trace {
    static final int MOST_LAUNCHES = 200;

    /** A ref of the schedule, and the value node that it holds; null if none. */
    private static final class Ref {
        final String name;
        final String type;
        String node;
        /** The fence of the last submission that used it, until the host has waited. */
        Submission busy;

        Ref(String name, String type) {
            this.name = name;
            this.type = type;
        }
    }

    private record Submission(String fence, String event) {}

    private record External(Kernel kernel, Place place, List<String> parameters, List<String> results) {}

    private final KernelListener listener;
    private final ScheduleText text = new ScheduleText();
    private final Map<Buffer, Ref> hostRefs = new HashMap<>();

    private final Map<Mirror, Ref> deviceRefs = new HashMap<>();
    private final Map<External, String> externals = new HashMap<>();
    private final Deque<Submission> inFlight = new ArrayDeque<>();
    private String encoder;
    private String encoding;
    private int launches;
    private boolean stopped;

    ScheduleRecorder(KernelListener listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void launchOnHost(Kernel kernel, Accesses accesses, Buffer[] buffers) {
        if (!admitsLaunch()) {
            return;
        }
        List<Ref> refs = Arrays.stream(buffers).map(this::hostRef).toList();
        List<String> operands = new ArrayList<>();
        for (int position = 0; position < buffers.length; position++) {
            if (accesses.loads(position)) {
                Ref ref = filled(refs.get(position));
                operands.add(text.command("value", "read-ref " + ref.type + " " + ref.name));
            }
        }
        text.command("local-do-external " + call(kernel, Place.CPU, accesses, refs, operands));
    }

    @Override
    public synchronized void beginEncoding(Mirror[] mirrors) {
        if (!admitsLaunch()) {
            return;
        }
        List<Ref> refs = Arrays.stream(mirrors).distinct().map(this::deviceRef).toList();
        List<Submission> awaited = refs.stream()
                .map(ref -> ref.busy)
                .filter(inFlight::contains)
                .distinct()
                .toList();
        String event = text.event("encoding", "encoding-event " + text.now + " " + list(awaited, Submission::event));
        text.now = text.event("now", "extract " + event + " 0");
        encoding = text.event("encoded", "extract " + event + " 1");
        encoder = text.command(
                "encoder",
                "begin-encoding gpu $time." + event + " " + list(refs, ref -> ref.name) + " "
                        + list(awaited, Submission::fence));
    }

    @Override
    public synchronized void upload(Mirror mirror) {
        if (!stopped) {
            Ref source = filled(hostRef(mirror.owner.get()));
            text.command("encode-copy " + encoder + " " + source.name + " -> " + deviceRef(mirror).name);
            deviceRef(mirror).node = source.node;
        }
    }

    @Override
    public synchronized void clear(Mirror mirror) {
        if (!stopped) {
            Ref target = deviceRef(mirror);
            String zeros = text.external("zeros", Place.GPU, List.of(), List.of(target.type));
            text.command("encode-do " + encoder + " " + apply(zeros, List.of(), List.of(), List.of(target)));
        }
    }

    @Override
    public synchronized void submit(Kernel kernel, Accesses accesses, Mirror[] mirrors) {
        if (stopped) {
            return;
        }
        List<Ref> refs = Arrays.stream(mirrors).map(this::deviceRef).toList();
        List<String> operands = new ArrayList<>();
        for (int position = 0; position < mirrors.length; position++) {
            if (accesses.loads(position)) {
                if (refs.get(position).node == null) {
                    clear(mirrors[position]);
                }
                operands.add(refs.get(position).name);
            }
        }
        text.command("encode-do " + encoder + " " + call(kernel, Place.GPU, accesses, refs, operands));
        String event = text.event("submitted", "submission-event " + encoding);
        inFlight.add(new Submission(text.command("fence", "submit " + encoder + " $time." + event), event));
        refs.forEach(ref -> ref.busy = inFlight.getLast());
    }

    @Override
    public synchronized void sync() {
        Submission oldest = inFlight.poll();
        if (oldest != null) {
            text.now = text.event("now", "synchronization-event " + text.now + " " + oldest.event);
            text.command("sync-fence " + oldest.fence + " $time." + text.now);
        }
    }

    @Override
    public synchronized void download(Mirror mirror) {
        if (!stopped && !mirror.owner.refersTo(null)) {
            Ref target = hostRef(mirror.owner.get());
            text.command("local-copy " + deviceRef(mirror).name + " -> " + target.name);
            target.node = deviceRef(mirror).node;
        }
    }

    @Override
    public synchronized void end() {
        listener.scheduled(
                text.program(stopped ? "The run is cut off after " + MOST_LAUNCHES + " launches." : "The whole run."));
        stopped = true;
    }

    private boolean admitsLaunch() {
        stopped |= launches == MOST_LAUNCHES;
        launches += stopped ? 0 : 1;
        return !stopped;
    }

    /** The part of a command from the external on. */
    private String call(Kernel kernel, Place place, Accesses accesses, List<Ref> refs, List<String> operands) {
        List<Ref> loaded = IntStream.range(0, refs.size())
                .filter(accesses::loads)
                .mapToObj(refs::get)
                .toList();
        List<Ref> stored = IntStream.range(0, refs.size())
                .filter(accesses::stores)
                .mapToObj(refs::get)
                .distinct()
                .toList();
        String name = externals.computeIfAbsent(
                new External(kernel, place, types(loaded), types(stored)),
                external -> text.external("kernel", place, external.parameters, external.results));
        return apply(name, loaded, operands, stored);
    }

    private String apply(String external, List<Ref> loaded, List<String> operands, List<Ref> stored) {
        String nodes = loaded.stream().map(ref -> ref.node).collect(Collectors.joining(", "));
        String call = text.node("launch", "call @" + external + "(" + nodes + ")");
        for (int result = 0; result < stored.size(); result++) {
            stored.get(result).node = text.node("array", "extract " + call + " " + result);
        }
        return "%" + external + " $val." + call + "(" + String.join(", ", operands) + ") -> "
                + list(stored, ref -> ref.name);
    }

    private Ref filled(Ref ref) {
        if (ref.node == null) {
            ref.node = text.input(ref.type);
            text.command("write-ref " + ref.type + " " + ref.node + " -> " + ref.name);
        }
        return ref;
    }

    private Ref hostRef(Buffer buffer) {
        return hostRefs.computeIfAbsent(buffer, _ -> allocate("host", Place.LOCAL, buffer));
    }

    private Ref deviceRef(Mirror mirror) {
        return deviceRefs.computeIfAbsent(mirror, _ -> allocate("device", Place.GPU, mirror.host));
    }

    private Ref allocate(String role, Place place, Buffer buffer) {
        String element =
                buffer.type() == ScalarType.BOOL ? "u8" : buffer.type().name().toLowerCase(Locale.ROOT);
        String type = "array<" + element + ", " + buffer.length() + ">";
        String flags = place == Place.GPU ? " [storage, copy_dst, map_read] " : " [copy_src, map_write] ";
        return new Ref(text.command(role, "alloc-temporary " + place.label() + flags + type), type);
    }

    private static List<String> types(List<Ref> refs) {
        return refs.stream().map(ref -> ref.type).toList();
    }

    private static <T> String list(List<T> items, Function<T, String> name) {
        return items.stream().map(name).collect(Collectors.joining(", ", "[", "]"));
    }
}
