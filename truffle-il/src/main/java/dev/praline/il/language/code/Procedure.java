package dev.praline.il.language.code;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.memory.CallingConvention;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A function at the level of the machine. Records, strings and arrays come and go as references. */
public final class Procedure {
    private static final CallingConvention.Passed REFERENCE = new CallingConvention.Bytes("a reference", 0);

    private final String name;
    private final SourceSection place;
    private final List<Variable> parameters = new ArrayList<>();
    private final List<Variable> locals = new ArrayList<>();
    private final Map<Variable, Long> regions = new LinkedHashMap<>();
    private final List<Action> body = new ArrayList<>();
    private ScalarType result;

    /** One without a place is hidden from stack traces. */
    public Procedure(String name, SourceSection place) {
        this.name = name;
        this.place = place;
    }

    /** How a value of a type travels; null stands for a reference. */
    public static CallingConvention.Passed passed(ScalarType type) {
        return type == null ? REFERENCE : new CallingConvention.Scalar(type);
    }

    public String name() {
        return name;
    }

    public SourceSection place() {
        return place;
    }

    public List<Variable> parameters() {
        return parameters;
    }

    /** All of its variables, the parameters among them. */
    public List<Variable> locals() {
        return locals;
    }

    /** The variables whose regions end with the call, and the size of the one that each starts with. */
    public Map<Variable, Long> regions() {
        return regions;
    }

    public List<Action> body() {
        return body;
    }

    public void setResult(ScalarType result) {
        this.result = result;
    }

    public CallingConvention signature() {
        return new CallingConvention(
                result == null ? CallingConvention.None.NOTHING : passed(result),
                parameters.stream().map(parameter -> passed(parameter.type())).toList());
    }
}
