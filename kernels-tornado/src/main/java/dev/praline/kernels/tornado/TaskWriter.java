package dev.praline.kernels.tornado;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.praline.kernels.bytecode.ClassFiles;
import dev.praline.kernels.bytecode.JvmTypes;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.ByteArray;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.ShortArray;

/** Writes the classes of a task: a static method with the code, and a tiny object whose {@code apply} calls it. */
final class TaskWriter {
    static final MethodTypeDesc SIGNATURE = MethodTypeDesc.of(
            CD_void,
            Stream.of(
                            KernelContext.class,
                            LongArray.class,
                            DoubleArray.class,
                            ByteArray.class,
                            ShortArray.class,
                            IntArray.class,
                            LongArray.class,
                            FloatArray.class,
                            DoubleArray.class)
                    .map(JvmTypes::of)
                    .toList());

    private static final ClassDesc CALLER = ClassDesc.of(Tasks.class.getPackageName(), "GeneratedCaller");
    private static final String METHOD = "compute";

    private static final class Loader extends ClassLoader {
        Loader() {
            super(TaskWriter.class.getClassLoader());
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private TaskWriter() {}

    /** Empty if the code is more than a JVM method can hold. */
    static Optional<Tasks.Task> write(Portable kernel) {
        ClassDesc owner = JvmTypes.of(Generated.class);
        return ClassFiles.build(
                        owner,
                        type -> type.withFlags(ClassFile.ACC_PUBLIC)
                                .withMethodBody(
                                        METHOD,
                                        SIGNATURE,
                                        ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC,
                                        code -> new TaskEmitter(code, kernel).method()))
                .map(bytes -> {
                    Loader loader = new Loader();
                    loader.define(bytes);
                    return caller(loader, owner, METHOD);
                });
    }

    static Tasks.Task fill() {
        return caller(new Loader(), JvmTypes.of(Fill.class), "fillArena");
    }

    private static Tasks.Task caller(Loader loader, ClassDesc owner, String method) {
        MethodTypeDesc erased = MethodTypeDesc.of(CD_void, Collections.nCopies(SIGNATURE.parameterCount(), CD_Object));
        byte[] bytes = ClassFile.of()
                .build(
                        CALLER,
                        type -> type.withFlags(ClassFile.ACC_PUBLIC)
                                .withInterfaceSymbols(JvmTypes.of(Tasks.Task.class))
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        ClassFile.ACC_PUBLIC,
                                        code -> code.aload(0)
                                                .invokespecial(CD_Object, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody("apply", erased, ClassFile.ACC_PUBLIC, code -> {
                                    for (int position = 0; position < SIGNATURE.parameterCount(); position++) {
                                        code.aload(position + 1).checkcast(SIGNATURE.parameterType(position));
                                    }
                                    code.invokestatic(owner, method, SIGNATURE).return_();
                                }));
        try {
            return loader.define(bytes)
                    .asSubclass(Tasks.Task.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("a generated class cannot be made", impossible);
        }
    }
}
