package dev.praline.caiman.nodes;

import dev.praline.caiman.glsl.Shader;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.errors.GuestError;
import dev.praline.il.offload.Explanations;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.kernels.runtime.Outcome;
import dev.praline.kernels.runtime.PreparedKernel;
import java.util.List;

/** Runs the kernel of a shader on the chosen device. */
public record ShaderLaunch(External external, Shader shader, PreparedKernel kernel) implements GpuWork {
    @Override
    public Object[] run(Object[] operands) {
        long[] groups = {1, 1, 1};
        for (int axis = 0; axis < external.counts(); axis++) {
            groups[axis] = Scalars.toBits(operands[axis]);
            if (groups[axis] < 0
                    || groups[axis] > Integer.MAX_VALUE / shader.localSize().get(axis)) {
                throw error("cannot run " + groups[axis] + " work groups along an axis");
            }
        }
        Object[] results = external.results().stream()
                .map(result -> zeros(result.storage()))
                .toArray();
        Buffer[] buffers = shader.buffers().stream()
                .map(use -> buffer(use, operands, results))
                .toArray(Buffer[]::new);
        switch (kernel.launch(groups, buffers)) {
            case Outcome.Completed done ->
                Explanations.current().ranAsKernel(external.name().place(), "shader", done.device(), List.of());
            case Outcome.Declined declined -> throw error("cannot run: " + declined.reason());
            case Outcome.Failed _ -> throw new IllegalStateException("a shader has no checks");
        }
        return results;
    }

    private Buffer buffer(Shader.Use use, Object[] operands, Object[] results) {
        Buffer buffer = zeros(use.storage());
        if (use.parameter() >= 0) {
            Object argument = operands[external.counts() + use.parameter()];
            if (!(argument instanceof Buffer given)) {
                buffer.setBits(0, Scalars.toBits(argument));
            } else if (use.stored()) {
                given.copyTo(0, buffer, 0, given.length());
            } else {
                buffer = given;
            }
        }
        for (int result : use.results()) {
            results[result] = buffer;
        }
        return buffer;
    }

    private Buffer zeros(Storage storage) {
        return switch (storage) {
            case Storage.Scalar scalar -> Buffer.allocate(scalar.type(), 1);
            case Storage.Array array -> Buffer.allocate(array.element().type(), array.length());
            case Storage.Opaque opaque -> throw error("cannot give a result of type " + opaque);
        };
    }

    private GuestError error(String problem) {
        return GuestError.atPlace(
                external.name().place(), "the shader of '" + external.name().text() + "' " + problem);
    }
}
