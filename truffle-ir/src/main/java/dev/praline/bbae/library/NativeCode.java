package dev.praline.bbae.library;

import com.oracle.truffle.api.CompilerDirectives;
import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Instruction.Register;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.Platform;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.RunContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs one line of x86-64 code between a prologue that fills the registers and an epilogue that saves them. */
@SuppressWarnings("restricted")
public final class NativeCode {

    private static final int REGISTERS = 2 * Register.GENERAL;
    private static final int RDI = 7;
    private static final int PAGE = 4096;
    private static final int READ_WRITE = 3;
    private static final int READ_EXECUTE = 5;
    private static final int[] CALLEE_SAVED = {3, 5, 12, 13, 14, 15};

    private final RunContext run;
    private final Instruction.Machine line;
    private MemorySegment entry;

    public NativeCode(RunContext run, Instruction.Machine line) {
        this.run = run;
        this.line = line;
    }

    /** Takes the values of the inputs, and gives those of the outputs. */
    public Tuple run(Object[] inputs) {
        MemorySegment code = entry();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment registers = arena.allocate(ValueLayout.JAVA_LONG, REGISTERS);
            for (int i = 0; i < inputs.length; i++) {
                long bits = inputs[i] instanceof Float single
                        ? Integer.toUnsignedLong(Float.floatToRawIntBits(single))
                        : Scalars.toBits(inputs[i]);
                ScalarType type = Scalars.typeOf(inputs[i]);
                registers.setAtIndex(
                        ValueLayout.JAVA_LONG,
                        line.inputs().get(i).number(),
                        type.isFloat() ? bits : Operations.zeroExtend(type, bits));
            }
            invoke(Calls.ENTER, code, registers);
            return new Tuple(line.outputs().stream()
                    .map(output -> {
                        long bits = registers.getAtIndex(ValueLayout.JAVA_LONG, output.number());
                        ScalarType type = output.value().type().scalar();
                        return type == ScalarType.F32
                                ? Float.valueOf(Float.intBitsToFloat((int) bits))
                                : Scalars.fromBits(type, bits);
                    })
                    .toArray());
        }
    }

    private synchronized MemorySegment entry() {
        if (entry != null) {
            return entry;
        }
        if (!run.option(PralineOptions.ALLOW_NATIVE)) {
            throw GuestError.at(null, "machine code runs only with --allow-native");
        }
        if (!run.env().isNativeAccessAllowed()) {
            throw GuestError.at(null, "machine code cannot run: this context does not allow native access");
        }
        if (!List.of("amd64", "x86_64").contains(System.getProperty("os.arch")) || Platform.isWindows()) {
            throw GuestError.at(
                    null, "even with --allow-native, machine code runs only on x86-64 under Linux or macOS");
        }
        byte[] code = wrap(line.assembly().isEmpty() ? line.code() : Assembler.assemble(run.env(), line.assembly()));
        long size = (long) Math.ceilDiv(code.length, PAGE) * PAGE;
        Arena arena = Arena.ofShared();
        MemorySegment pages = arena.allocate(size, PAGE);
        pages.copyFrom(MemorySegment.ofArray(code));
        if ((Integer) invoke(Calls.PROTECT, pages, size, READ_EXECUTE) != 0) {
            throw GuestError.at(null, "the system refuses to make memory executable");
        }
        run.onClose(() -> {
            invoke(Calls.PROTECT, pages, size, READ_WRITE);
            arena.close();
        });
        entry = pages;
        return entry;
    }

    private static Object invoke(MethodHandle function, Object... arguments) {
        try {
            return function.invokeWithArguments(arguments);
        } catch (Throwable impossible) {
            throw CompilerDirectives.shouldNotReachHere(impossible);
        }
    }

    /** A C function that takes the address of the register values in rdi. */
    private static byte[] wrap(byte[] code) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(CALLEE_SAVED).forEach(register -> stack(out, 0x50, register));
        stack(out, 0x50, RDI);
        moveAll(out, false);
        move(out, RDI, false);
        out.writeBytes(code);
        // xchg rdi, [rsp]
        emit(out, 0x48, 0x87, 0x3C, 0x24);
        moveAll(out, true);
        stack(out, 0x58, 0);
        // mov [rdi + 56], rax; cld
        emit(out, 0x48, 0x89, 0x47, RDI * Long.BYTES, 0xFC);
        Arrays.stream(CALLEE_SAVED).boxed().toList().reversed().forEach(register -> stack(out, 0x58, register));
        // ret
        emit(out, 0xC3);
        return out.toByteArray();
    }

    /** A push or a pop. */
    private static void stack(ByteArrayOutputStream out, int opcode, int register) {
        emit(out, register < 8 ? 0x40 : 0x41, opcode + register % 8);
    }

    private static void moveAll(ByteArrayOutputStream out, boolean store) {
        IntStream.range(0, REGISTERS)
                .filter(register -> register != RDI && register != Register.STACK_POINTER)
                .forEach(register -> move(out, register, store));
    }

    /** A mov or a movq between a register and its place after rdi. */
    private static void move(ByteArrayOutputStream out, int register, boolean store) {
        int prefix = register % Register.GENERAL < 8 ? 0x48 : 0x4C;
        if (register < Register.GENERAL) {
            emit(out, prefix, store ? 0x89 : 0x8B);
        } else {
            emit(out, 0x66, prefix, 0x0F, store ? 0x7E : 0x6E);
        }
        emit(out, 0x80 | (register % 8) << 3 | RDI, register * Long.BYTES, 0, 0, 0);
    }

    private static void emit(ByteArrayOutputStream out, int... bytes) {
        Arrays.stream(bytes).forEach(out::write);
    }

    /** Linked only when machine code really runs. */
    private static final class Calls {
        static final Linker SYSTEM = Linker.nativeLinker();
        static final MethodHandle ENTER = SYSTEM.downcallHandle(FunctionDescriptor.ofVoid(ValueLayout.ADDRESS));
        static final MethodHandle PROTECT = SYSTEM.downcallHandle(
                SYSTEM.defaultLookup().findOrThrow("mprotect"),
                FunctionDescriptor.of(
                        ValueLayout.JAVA_INT, ValueLayout.ADDRESS, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT));
    }
}
