package dev.praline.kernels.host;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.ClassFiles;
import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.runtime.Buffer;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Turns a host program into a hidden class, with a method for each function. */
record HostClass(HostProgram program, Launching launching, Linkage linkage) {
    static final ClassDesc NAME = ClassDesc.of(HostClass.class.getPackageName(), "GeneratedHost");
    static final ClassDesc RUN = JvmTypes.of(HostRun.class);
    static final ClassDesc BUFFER = JvmTypes.of(Buffer.class);

    /** A method has at most 255 words of parameters. */
    static final int MOST_PARAMETERS = 120;

    /** Empty if the code is more than the JVM can hold. */
    Optional<HostCode.Entry> load() {
        for (HostMethod function :
                program.functions().subList(1, program.functions().size())) {
            if (signature(function).parameterCount() > MOST_PARAMETERS) {
                return Optional.empty();
            }
        }
        Optional<byte[]> bytes = ClassFiles.build(NAME, this::members);
        return bytes.isEmpty()
                ? Optional.empty()
                : Optional.of(ClassFiles.instantiate(MethodHandles.lookup(), bytes.get(), HostCode.Entry.class));
    }

    private void members(ClassBuilder type) {
        ClassFiles.implement(type, HostCode.Entry.class);
        type.withMethodBody(
                "enter",
                MethodTypeDesc.of(CD_boolean, RUN, CD_long.arrayType(), BUFFER.arrayType()),
                ClassFile.ACC_PUBLIC,
                code -> new FunctionEmitter(code, this, 0).entry());
        for (int number = 1; number < program.functions().size(); number++) {
            int function = number;
            type.withMethodBody(
                    methodName(function),
                    signature(program.functions().get(function)),
                    ClassFile.ACC_STATIC,
                    code -> new FunctionEmitter(code, this, function).function());
        }
        // Writing a loop's method may add those of its inner loops.
        for (int number = 0; number < linkage.loops.size(); number++) {
            LoopMethod loop = linkage.loops.get(number);
            type.withMethodBody(
                    LoopMethod.name(number),
                    loop.signature(),
                    ClassFile.ACC_STATIC,
                    code -> new SequenceEmitter(code, this, true).loopMethod(loop));
        }
    }

    static String methodName(int function) {
        return "function".concat(Integer.toString(function));
    }

    /**
     * The parameters follow the number of calls that may still be opened, and the run. The first scalar result is
     * returned, and the others are left in the run.
     */
    static MethodTypeDesc signature(HostMethod function) {
        List<ClassDesc> parameters = new ArrayList<>(List.of(CD_int, RUN));
        for (Var scalar : function.parameters().scalars()) {
            parameters.add(JvmTypes.scalar(scalar.type()));
        }
        parameters.addAll(Collections.nCopies(function.parameters().arrays().size(), BUFFER));
        List<Expr> results = function.results().scalars();
        return MethodTypeDesc.of(
                results.isEmpty() ? CD_void : JvmTypes.scalar(results.getFirst().type()), parameters);
    }
}
