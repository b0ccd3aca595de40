package dev.praline.kernels.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.kernels.ir.Kernel;
import dev.praline.kernels.ir.KernelPrinter;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A kernel with arguments. Each run gets its own copy of the buffers. */
public record Example(Kernel kernel, long[] scalars, Buffer[] buffers) {
    public Buffer[] freshBuffers() {
        Map<Buffer, Buffer> copies = new IdentityHashMap<>();
        for (Buffer buffer : buffers) {
            Buffer copy = Buffer.allocate(buffer.type(), buffer.length());
            buffer.copyTo(0, copy, 0, buffer.length());
            copies.put(buffer, copy);
        }
        return Arrays.stream(buffers).map(copies::get).toArray(Buffer[]::new);
    }

    public void assertAgreesWithInterpreter(PreparedKernel device) {
        assertAgreesWithInterpreter(device, 0);
    }

    /** Floats may differ by the relative tolerance, and any NaN is as good as another. */
    public void assertAgreesWithInterpreter(PreparedKernel device, double tolerance) {
        Buffer[] wanted = freshBuffers();
        Buffer[] found = freshBuffers();
        Outcome expected = new Interpreter(kernel).launch(scalars, wanted);
        Outcome actual = device.launch(scalars, found);
        if (!(expected instanceof Outcome.Completed right && actual instanceof Outcome.Completed completed)) {
            assertEquals(expected, actual, this::toString);
            return;
        }
        for (int i = 0; i < right.results().size(); i++) {
            ScalarType type = kernel.reductions().get(i).variable().type();
            assertClose(type, right.results().get(i), completed.results().get(i), tolerance, "result", i);
        }
        for (int i = 0; i < wanted.length; i++) {
            for (int at = 0; at < wanted[i].length(); at++) {
                assertClose(
                        wanted[i].type(), wanted[i].bitsAt(at), found[i].bitsAt(at), tolerance, "a" + i + " at", at);
            }
        }
    }

    private void assertClose(ScalarType type, long expected, long actual, double tolerance, String what, int where) {
        Supplier<String> message = () -> what + " " + where + " of " + this;
        double wanted = Operations.toDouble(expected);
        if (!type.isFloat()) {
            assertEquals(expected, actual, message);
        } else if (tolerance == 0 || !Double.isFinite(wanted)) {
            assertEquals(wanted, Operations.toDouble(actual), message);
        } else {
            assertEquals(wanted, Operations.toDouble(actual), tolerance * Math.abs(wanted), message);
        }
    }

    @Override
    public String toString() {
        return Arrays.toString(scalars) + " given to " + KernelPrinter.print(kernel);
    }
}
