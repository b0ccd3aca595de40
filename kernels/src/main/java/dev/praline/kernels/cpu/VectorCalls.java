package dev.praline.kernels.cpu;

import static java.lang.constant.ConstantDescs.BSM_GET_STATIC_FINAL;
import static java.lang.constant.ConstantDescs.BSM_INVOKE;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.praline.kernels.bytecode.JvmTypes;
import dev.praline.kernels.ir.ScalarType;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc.Kind;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;

/**
 * Calls of the Vector API, for one number of lanes. Bools are masks, and all masks belong to the species of the widest
 * type. Operands come from callbacks, in the order of the stack.
 */
final class VectorCalls {
    private static final ClassDesc VECTOR = named("Vector");
    private static final ClassDesc MASK = named("VectorMask");
    private static final ClassDesc SHUFFLE = named("VectorShuffle");
    private static final ClassDesc SPECIES = named("VectorSpecies");
    private static final ClassDesc OPERATORS = named("VectorOperators");
    private static final ClassDesc UNARY = named("VectorOperators$Unary");
    private static final ClassDesc BINARY = named("VectorOperators$Binary");
    private static final ClassDesc COMPARISON = named("VectorOperators$Comparison");
    private static final ClassDesc CONVERSION = named("VectorOperators$Conversion");

    private final CodeBuilder code;
    private final int lanes;
    private final ScalarType widest;

    VectorCalls(CodeBuilder code, int lanes, ScalarType widest) {
        this.code = code;
        this.lanes = lanes;
        this.widest = widest;
    }

    private static ClassDesc named(String name) {
        return ClassDesc.of(VectorUnit.PACKAGE, name);
    }

    private static ClassDesc vector(ScalarType type) {
        return switch (type) {
            case BOOL -> MASK;
            case I8 -> named("ByteVector");
            case I16 -> named("ShortVector");
            case I32 -> named("IntVector");
            case I64 -> named("LongVector");
            case F32 -> named("FloatVector");
            case F64 -> named("DoubleVector");
        };
    }

    private void species(ScalarType type) {
        ScalarType lane = type == ScalarType.BOOL ? widest : type;
        code.getstatic(vector(lane), speciesName(lane), SPECIES);
    }

    private String speciesName(ScalarType lane) {
        return "SPECIES_".concat(Integer.toString(lanes * lane.bytes() * Byte.SIZE));
    }

    private void operator(String name) {
        code.getstatic(OPERATORS, name, VectorUnit.operatorType(name));
    }

    private void call(ScalarType type, String name, ClassDesc result, ClassDesc... parameters) {
        code.invokevirtual(vector(type), name, MethodTypeDesc.of(result, parameters));
    }

    void broadcast(ScalarType type, Runnable scalar) {
        species(type);
        scalar.run();
        if (type == ScalarType.BOOL) {
            code.invokeinterface(SPECIES, "maskAll", MethodTypeDesc.of(MASK, CD_boolean));
        } else {
            code.invokestatic(
                    vector(type), "broadcast", MethodTypeDesc.of(vector(type), SPECIES, JvmTypes.scalar(type)));
        }
    }

    /** Applies an operator to the vector on the stack. */
    void unary(ScalarType type, String operator) {
        operator(operator);
        call(type, "lanewise", vector(type), UNARY);
    }

    /** Combines the vector on the stack with another. */
    void binary(ScalarType type, String operator, Runnable right) {
        operator(operator);
        right.run();
        call(type, "lanewise", vector(type), BINARY, VECTOR);
    }

    /** Combines the vector on the stack with a scalar. */
    void withScalar(ScalarType type, String operator, Runnable right) {
        operator(operator);
        right.run();
        call(type, "lanewise", vector(type), BINARY, JvmTypes.scalar(type));
    }

    void compare(ScalarType type, String operator, Runnable right) {
        operator(operator);
        right.run();
        call(type, "compare", MASK, COMPARISON, VECTOR);
        if (type != widest) {
            castMask(widest);
        }
    }

    /** Replaces lanes of the vector or mask on the stack. */
    void blend(ScalarType type, Runnable replacement, Runnable mask) {
        if (type == ScalarType.BOOL) {
            mask.run();
            masks("andNot");
            replacement.run();
            mask.run();
            masks("and");
            masks("or");
        } else {
            replacement.run();
            maskFor(type, mask);
            call(type, "blend", vector(type), VECTOR, MASK);
        }
    }

    void convert(ScalarType to, String conversion) {
        operator(conversion);
        species(to);
        code.iconst_0();
        code.invokevirtual(VECTOR, "convertShape", MethodTypeDesc.of(VECTOR, CONVERSION, SPECIES, CD_int));
        code.checkcast(vector(to));
    }

    /** Reorders the lanes of the vector on the stack. */
    void rearrange(ScalarType type, List<Integer> positions) {
        constant(type, SHUFFLE, "fromValues", CD_int.arrayType(), positions);
        call(type, "rearrange", vector(type), SHUFFLE);
    }

    /** Replaces those lanes of the vector on the stack whose bits are set. */
    void blendLanes(ScalarType type, Runnable replacement, long bits) {
        replacement.run();
        constant(type, MASK, "fromLong", CD_long, List.of(bits));
        call(type, "blend", vector(type), VECTOR, MASK);
    }

    /** Pushes what a factory makes of a species and some arguments. It is called once. */
    private void constant(
            ScalarType type,
            ClassDesc owner,
            String factory,
            ClassDesc parameter,
            List<? extends ConstantDesc> values) {
        List<ConstantDesc> arguments = new ArrayList<>(values);
        arguments.addFirst(DynamicConstantDesc.ofNamed(BSM_GET_STATIC_FINAL, speciesName(type), SPECIES, vector(type)));
        arguments.addFirst(
                MethodHandleDesc.ofMethod(Kind.STATIC, owner, factory, MethodTypeDesc.of(owner, SPECIES, parameter)));
        code.ldc(DynamicConstantDesc.ofNamed(BSM_INVOKE, factory, owner, arguments.toArray(ConstantDesc[]::new)));
    }

    /** Combines the two masks on the stack. */
    void masks(String method) {
        call(ScalarType.BOOL, method, MASK, MASK);
    }

    void not() {
        call(ScalarType.BOOL, "not", MASK);
    }

    void allTrue() {
        call(ScalarType.BOOL, "allTrue", CD_boolean);
    }

    void anyTrue() {
        call(ScalarType.BOOL, "anyTrue", CD_boolean);
    }

    /** Loads neighbouring elements. The place is an array and an offset; the mask is null for all lanes. */
    void load(ScalarType type, Runnable place, Runnable mask) {
        species(type);
        place.run();
        code.invokestatic(
                vector(type), "fromArray", access(vector(type), type, mask).insertParameterTypes(0, SPECIES));
    }

    /** Stores the vector on the stack in neighbouring elements. */
    void store(ScalarType type, Runnable place, Runnable mask) {
        place.run();
        code.invokevirtual(vector(type), "intoArray", access(CD_void, type, mask));
    }

    private MethodTypeDesc access(ClassDesc result, ScalarType type, Runnable mask) {
        if (mask == null) {
            return MethodTypeDesc.of(result, JvmTypes.array(type), CD_int);
        }
        maskFor(type, mask);
        return MethodTypeDesc.of(result, JvmTypes.array(type), CD_int, MASK);
    }

    private void maskFor(ScalarType type, Runnable mask) {
        mask.run();
        if (type != widest) {
            castMask(type);
        }
    }

    private void castMask(ScalarType type) {
        species(type);
        call(ScalarType.BOOL, "cast", MASK, SPECIES);
    }
}
