package dev.praline.lepix.emit;

import com.oracle.truffle.api.source.Source;
import dev.praline.il.errors.GuestError;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.memory.Memory;
import dev.praline.il.memory.Reference;
import dev.praline.il.memory.Transfers;
import dev.praline.il.runtime.ExternalLibrary;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.lepix.library.Services;
import dev.praline.lepix.library.Team;
import dev.praline.lepix.tree.Service;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.values.Aggregate;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The externals of a translated program. The name of each is its service followed by the types of its arguments. */
public final class IlLibrary implements ExternalLibrary {
    static final String PREFIX = "lepix.";
    static final String FAIL = "fail";

    private static final List<Type> TYPES = Stream.<Type>concat(
                    Arrays.stream(Basic.values()), Stream.of(Type.image(), new Type.Array(Basic.INT, 2)))
            .toList();
    /** The data, two extents and a flag, with the padding of a C struct. */
    private static final int DESCRIPTOR_BYTES = 24;

    private final Source source = Source.newBuilder("lepix", "", "<library>").build();
    private Services services;

    static String nameOf(Service service, List<Type> arguments) {
        return service.name().toLowerCase(Locale.ROOT)
                + arguments.stream().map(type -> "." + type).collect(Collectors.joining());
    }

    @Override
    public synchronized Optional<Function<Object[], Object>> find(String name, RunContext run) {
        if (name.equals(PREFIX + FAIL)) {
            return Optional.of(values -> {
                throw GuestError.format(null, (String) values[0], Arrays.copyOfRange(values, 1, values.length));
            });
        }
        List<String> words = List.of(name.split("\\."));
        List<Term> arguments = words.stream()
                .skip(2)
                .flatMap(word -> TYPES.stream().filter(type -> type.toString().equals(word)))
                .map(type -> Terms.zero(type, null))
                .toList();
        services = services == null ? new Services(run, new Team(run.env())) : services;
        return Arrays.stream(Service.values())
                .filter(service -> name.equals(PREFIX
                        + nameOf(service, arguments.stream().map(Term::type).toList())))
                .findFirst()
                .map(service -> values -> {
                    Object[] taken = IntStream.range(0, values.length)
                            .mapToObj(i -> take(values[i], arguments.get(i).type(), Memory.of(run)))
                            .toArray();
                    return give(
                            services.perform(
                                    new Term.Library(Basic.VOID, service, arguments, source.createSection(0, 0)),
                                    taken),
                            Memory.of(run));
                });
    }

    private static Object take(Object value, Type type, Memory memory) {
        if (type.scalar() != null) {
            return Scalars.fromBits(type.scalar(), Scalars.toBits(value));
        }
        long address = (Long) value;
        if (!(type instanceof Type.Array array)) {
            return address == 0
                    ? ""
                    : new String(memory.resolve(address, 1, null).string(Integer.MAX_VALUE), StandardCharsets.UTF_8);
        }
        ByteBuffer descriptor = memory.resolve(address, 0, null).bytes(2 * Long.BYTES, false);
        long data = descriptor.getLong();
        int width = descriptor.getInt();
        int height = descriptor.getInt();
        return Aggregate.of(
                array,
                Transfers.read(
                        data == 0 ? Reference.NOWHERE : memory.resolve(data, 0, null), ScalarType.I32, width * height),
                width,
                height);
    }

    private static Object give(Object value, Memory memory) {
        if (value instanceof String text) {
            return memory.addressOf(
                    Reference.to((text + '\0').getBytes(StandardCharsets.UTF_8), ByteRegion.Kind.CONSTANT));
        }
        if (!(value instanceof Aggregate array)) {
            return value;
        }
        Reference data = Reference.allocate((long) array.size() * Integer.BYTES, ByteRegion.Kind.HEAP, null);
        Transfers.write(array.numbers(0), data);
        Reference descriptor = Reference.allocate(DESCRIPTOR_BYTES, ByteRegion.Kind.HEAP, null);
        descriptor
                .bytes(DESCRIPTOR_BYTES, true)
                .putLong(memory.addressOf(data))
                .putInt(array.extent(0))
                .putInt(array.extent(1));
        return memory.addressOf(descriptor);
    }
}
