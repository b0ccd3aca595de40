package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import dev.praline.caiman.syntax.External;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.runtime.PerContext;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.ir.ScalarType;
import java.util.Arrays;
import java.util.List;

/** An external, and the function or the shader that it stands for. */
public final class Binding implements GpuWork {
    public final External external;

    @CompilationFinal(dimensions = 1)
    private final Storage[] parameters;

    private final List<Storage> results;
    /** The type of the one result, if that is all there is; else null. */
    private final ScalarType onlyResult;

    private final PerContext<Target> target = PerContext.of(Target::new);

    /** What one context has bound. */
    private static final class Target {
        volatile Object function;
        volatile GpuWork shader;
    }

    public Binding(External external) {
        this.external = external;
        parameters =
                external.parameters().stream().map(External.Foreign::storage).toArray(Storage[]::new);
        results = external.results().stream().map(External.Foreign::storage).toList();
        onlyResult = results.size() == 1 && results.getFirst() instanceof Storage.Scalar scalar ? scalar.type() : null;
    }

    public boolean isBound() {
        return target.get(null).function != null || target.get(null).shader != null;
    }

    public void bindFunction(Object executable) {
        target.get(null).function = executable;
    }

    public void bindShader(GpuWork launch) {
        target.get(null).shader = launch;
    }

    @Override
    public Object[] run(Object[] operands) {
        GpuWork shader = target.get(null).shader;
        if (shader != null) {
            return shader.run(operands);
        }
        return call(Arrays.copyOfRange(operands, external.counts(), operands.length), InteropLibrary.getUncached());
    }

    /** Calls the function, if one is bound. It overwrites the arguments. */
    @ExplodeLoop
    Object[] call(Object[] arguments, InteropLibrary interop) {
        Object callee = target.get(null).function;
        if (callee == null) {
            return new Object[0];
        }
        for (int position = 0; position < parameters.length; position++) {
            arguments[position] =
                    Foreign.export(Cell.onHost(arguments[position], parameters[position]), parameters[position]);
        }
        Object result;
        try {
            result = interop.execute(callee, arguments);
        } catch (ArityException | UnsupportedTypeException | UnsupportedMessageException wrong) {
            throw refusal(wrong);
        }
        return onlyResult != null && Scalars.typeOf(result) == onlyResult ? new Object[] {result} : convert(result);
    }

    @TruffleBoundary
    private Object[] convert(Object result) {
        // A host's language may have one type for all numbers. Ours have types, and those must agree.
        return Foreign.results(
                result,
                results,
                target.get(null).function instanceof ExportedFunction,
                "'" + external.name().text() + "'",
                external.name().place());
    }

    @TruffleBoundary
    private GuestError refusal(Exception cause) {
        String problem = cause instanceof ArityException arity
                ? "takes " + arity.getExpectedMinArity() + " arguments, not " + parameters.length
                : "does not take arguments of the types " + Arrays.toString(parameters);
        return GuestError.atPlace(
                external.name().place(), "the function '" + external.name().text() + "' " + problem);
    }
}
