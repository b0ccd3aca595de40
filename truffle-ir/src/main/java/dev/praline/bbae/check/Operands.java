package dev.praline.bbae.check;

import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.syntax.Line;
import dev.praline.bbae.syntax.Word;
import dev.praline.il.memory.ByteRegion;
import dev.praline.kernels.ir.Operations;
import dev.praline.kernels.ir.ScalarType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the operands of one line from left to right. */
final class Operands {
    private static final Pattern NUMBER = Pattern.compile(
            "(-?)(?:0[xX](\\p{XDigit}+)|(\\d+)|((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?))(i8|i16|i32|i64|iptr|f32|f64)?");
    private static final Pattern PART = Pattern.compile("(align|i|f)\\.(?:0[xX](\\p{XDigit}{1,8})|(\\d{1,10}))");
    private static final Map<String, ScalarType> SCALARS = Map.of(
            "i8",
            ScalarType.I8,
            "i16",
            ScalarType.I16,
            "i32",
            ScalarType.I32,
            "i64",
            ScalarType.I64,
            "iptr",
            ScalarType.I64,
            "f32",
            ScalarType.F32,
            "f64",
            ScalarType.F64);
    private static final String POISON = "psn_";

    final Line line;
    private int next;

    Operands(Line line) {
        this.line = line;
    }

    boolean hasMore() {
        return next < line.operands().size();
    }

    boolean isAt(String text) {
        return hasMore() && line.operands().get(next).text().equals(text);
    }

    boolean isAtText() {
        return hasMore() && line.operands().get(next).kind() == Word.Kind.TEXT;
    }

    boolean accept(String text) {
        boolean found = isAt(text);
        next += found ? 1 : 0;
        return found;
    }

    Word word(String wanted) {
        if (!hasMore()) {
            throw line.error("'" + line.mnemonic().text() + "' needs " + wanted
                    + (next == 0 ? "" : " after '" + line.operands().getLast().text() + "'"));
        }
        return line.operands().get(next++);
    }

    void expect(String symbol) {
        Word word = word("'" + symbol + "'");
        if (!word.text().equals(symbol)) {
            throw word.error("expected '" + symbol + "' but found '" + word.text() + "'");
        }
    }

    void end() {
        if (hasMore()) {
            Word extra = word("");
            throw extra.error(
                    "'" + line.mnemonic().text() + "' has too many operands: '" + extra.text() + "' is extra");
        }
    }

    Word name() {
        return requireName(word("a name"));
    }

    static Word requireName(Word word) {
        if (word.kind() != Word.Kind.TEXT) {
            throw word.error("expected a name but found '" + word.text() + "'");
        }
        if (SCALARS.containsKey(word.text())
                || word.text().equals("else")
                || poison(word).isPresent()) {
            throw word.error("'" + word.text() + "' is reserved, and cannot be a name");
        }
        return word;
    }

    boolean isAtType() {
        return hasMore()
                && (line.operands().get(next).kind() == Word.Kind.AGGREGATE
                        || SCALARS.containsKey(line.operands().get(next).text()));
    }

    Type type() {
        boolean isType = isAtType();
        Word word = word("a type");
        if (!isType) {
            throw word.error("expected a type but found '" + word.text() + "'");
        }
        return word.kind() == Word.Kind.AGGREGATE ? aggregate(word) : new Type.Scalar(SCALARS.get(word.text()));
    }

    private static Type aggregate(Word type) {
        boolean packed =
                !type.parts().isEmpty() && type.parts().getFirst().text().equals("packed");
        long alignment = 0;
        List<Type.Run> runs = new ArrayList<>();
        for (Word part : type.parts().subList(packed ? 1 : 0, type.parts().size())) {
            Matcher form = PART.matcher(part.text());
            if (!form.matches() || form.group(1).equals("align") != (alignment == 0)) {
                throw part.error("expected " + (alignment == 0 ? "align.N" : "i.N or f.N")
                        + " in an aggregate type but found '" + part.text() + "'");
            }
            long count = form.group(2) == null ? Long.parseLong(form.group(3)) : Long.parseLong(form.group(2), 16);
            boolean isFloat = form.group(1).equals("f");
            if (count == 0 || (alignment == 0 && Long.bitCount(count) != 1)) {
                throw part.error(
                        alignment == 0
                                ? "an alignment must be a power of two, not " + count
                                : "a part of an aggregate cannot have 0 bytes");
            } else if (alignment == 0) {
                alignment = count;
            } else {
                runs.add(new Type.Run(
                        isFloat,
                        !runs.isEmpty() && runs.getLast().isFloat() == isFloat
                                ? runs.removeLast().length() + count
                                : count));
            }
        }
        Type aggregate = new Type.Aggregate(packed, alignment, List.copyOf(runs));
        if (runs.isEmpty() || aggregate.size() > ByteRegion.LARGEST) {
            throw type.error(
                    runs.isEmpty()
                            ? "an aggregate type needs align.N and at least one i.N or f.N"
                            : "an aggregate has at most " + ByteRegion.LARGEST + " bytes");
        }
        return aggregate;
    }

    /** An integer literal within bounds. */
    long count(String wanted, long least, long most) {
        Word word = word(wanted);
        if (word.kind() != Word.Kind.NUMERIC || literal(word).type().scalar().isFloat()) {
            throw word.error("expected " + wanted + " but found '" + word.text() + "'");
        }
        long value = literal(word).bits();
        if (value < least || value > most) {
            throw word.error(wanted + " must be from " + least + " to " + most + ", not " + word.text());
        }
        return value;
    }

    static Optional<Value> poison(Word word) {
        return Optional.ofNullable(
                        word.text().startsWith(POISON) ? SCALARS.get(word.text().substring(POISON.length())) : null)
                .map(type -> new Value.Literal(new Type.Scalar(type), 0, false));
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static Value.Literal literal(Word word) {
        Matcher parts = NUMBER.matcher(word.text());
        if (!parts.matches()) {
            throw word.error("'" + word.text() + "' is not a valid number");
        }
        boolean untyped = parts.group(5) == null;
        ScalarType type =
                untyped ? (parts.group(4) == null ? ScalarType.I64 : ScalarType.F64) : SCALARS.get(parts.group(5));
        if (type.isFloat()) {
            String digits = parts.group(1) + Objects.requireNonNullElse(parts.group(4), parts.group(3));
            double value = type == ScalarType.F32 ? Float.parseFloat(digits) : Double.parseDouble(digits);
            return new Value.Literal(new Type.Scalar(type), Operations.fromDouble(type, value), untyped);
        }
        if (parts.group(4) != null) {
            throw word.error("'" + word.text() + "' is a float, but has the suffix of an integer");
        }
        BigInteger value = parts.group(2) == null
                ? new BigInteger(parts.group(1) + parts.group(3))
                : new BigInteger(parts.group(1) + parts.group(2), 16);
        return new Value.Literal(new Type.Scalar(type), Operations.narrow(type, value.longValue()), untyped);
    }
}
