package dev.praline.lepix.emit;

import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Unit;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The IL file for a program. A struct is a record, and an array a record of its data, its extents and whether it is a
 * row of another. Terms of both kinds, and strings, are pointers.
 */
public final class IlFile {
    static final String THREAD_INDEX = "thread_index";
    static final String THREAD_COUNT = "thread_count";

    final Helpers helpers = new Helpers();
    private final List<Tree> types = new ArrayList<>();
    private final List<Tree> globals = new ArrayList<>();
    private final Map<String, Tree> externals = new TreeMap<>();
    private final Map<String, Tree> casts = new TreeMap<>();
    private final Map<Type, String> records = new HashMap<>();
    private final Map<Variable, String> variables = new HashMap<>();
    private final Map<Procedure, String> functions = new HashMap<>();
    private final Deque<Procedure> pending = new ArrayDeque<>();
    private int names;

    private IlFile() {}

    public static Tree of(Unit unit) {
        IlFile file = new IlFile();
        List<Tree> start = new ArrayList<>(
                List.of(Il.assign(Il.name(THREAD_COUNT), Il.integer(1)), Il.call(file.function(unit.initializer()))));
        unit.functions().forEach(file::function);
        unit.entry()
                .ifPresent(main -> start.add(
                        main.result() == Basic.VOID
                                ? Il.call(file.function(main))
                                : Tree.of(Operator.RETURN, Il.call(file.function(main)))));
        List<Tree> functions = new ArrayList<>();
        while (!file.pending.isEmpty()) {
            functions.add(new IlFunction(file).translate(file.pending.pop()));
        }
        functions.add(Il.function(Tree.of(Operator.INTEGER), "main", List.of(), start));
        List<Tree> threads = Stream.of(THREAD_INDEX, THREAD_COUNT)
                .map(name -> Il.declare(Tree.of(Operator.INTEGER), name))
                .toList();
        return Tree.of(
                Operator.FILE,
                Stream.of(file.types, file.externals.values(), threads, file.globals, file.casts.values(), functions)
                        .flatMap(Collection::stream)
                        .toList());
    }

    String fresh(String hint) {
        return (hint == null ? "t" : hint.replaceAll("\\W", "")) + "_" + ++names;
    }

    String function(Procedure procedure) {
        if (!functions.containsKey(procedure)) {
            functions.put(procedure, procedure.body().isPresent() ? fresh(procedure.name()) : procedure.name());
            pending.add(procedure);
        }
        return functions.get(procedure);
    }

    /** The name of a variable, whose declaration goes to the locals unless it is a global. */
    Tree variable(Variable variable, List<Tree> locals) {
        if (!variables.containsKey(variable)) {
            variables.put(variable, fresh(variable.name()));
            (variable.kind() == Variable.Kind.GLOBAL ? globals : locals)
                    .add(Il.declare(type(variable.type()), variables.get(variable)));
        }
        return Il.name(variables.get(variable));
    }

    /** Calls a function of {@link IlLibrary}. */
    Tree external(String name, Type result, Tree... arguments) {
        String full = IlLibrary.PREFIX + name;
        if (!externals.containsKey(full)) {
            externals.put(full, Tree.of(Operator.EXTERNAL, Il.name(full)));
            externals.put(full + " type", Il.declare(type(result), full));
        }
        return Il.call(full, arguments);
    }

    /** IL has no casts, but converts arguments. */
    Tree cast(Type type, Tree value) {
        casts.computeIfAbsent(
                "as_" + type,
                name -> Il.function(
                        type(type),
                        name,
                        List.of(Il.declare(type(type), "x")),
                        List.of(Tree.of(Operator.RETURN, Il.name("x")))));
        return Il.call("as_" + type, value);
    }

    /** The type of a term. */
    Tree type(Type type) {
        return type.isAggregate() ? Tree.of(Operator.POINTER_TYPE, stored(type)) : stored(type);
    }

    /** The type of an element or a field. */
    Tree stored(Type type) {
        return switch (type) {
            case Basic.VOID -> Tree.of(Operator.VOID);
            case Basic.BOOL -> Tree.of(Operator.BOOLEAN);
            case Basic.INT, Basic.PIXEL -> Tree.of(Operator.INTEGER);
            case Basic.STRING -> Tree.of(Operator.POINTER_TYPE, Tree.of(Operator.CHARACTER));
            case Basic number ->
                Il.sized(
                        number.isFloat() ? Operator.FLOAT : Operator.INTEGER,
                        number.scalar().bytes());
            default -> Il.name(record(type));
        };
    }

    private String record(Type type) {
        if (records.containsKey(type)) {
            return records.get(type);
        }
        String name = fresh(type instanceof Struct ? type.toString() : "array");
        records.put(type, name);
        types.add(Tree.of(Operator.TYPE_DECLARATION, Il.name(name), Il.record(name, List.of())));
        List<Tree> fields = new ArrayList<>();
        if (type instanceof Type.Array array) {
            // A struct may hold an array of itself, so the array is complete before its element need be.
            int position = types.size();
            types.add(Il.NONE);
            fields.add(Il.declare(Tree.of(Operator.POINTER_TYPE, Tree.of(Operator.VOID)), "data"));
            IntStream.range(0, array.rank())
                    .forEach(axis -> fields.add(Il.declare(Tree.of(Operator.INTEGER), "extent" + axis)));
            fields.add(Il.declare(Tree.of(Operator.BOOLEAN), "is_row"));
            types.set(position, Tree.of(Operator.TYPE_DECLARATION, Il.name(name), Il.record(name, fields)));
        } else {
            ((Struct) type).members().forEach(member -> fields.add(Il.declare(stored(member.type()), member.name())));
            fields.add(Il.declare(Tree.of(Operator.CHARACTER), "_end"));
            types.add(Tree.of(Operator.TYPE_DECLARATION, Il.name(name), Il.record(name, fields)));
        }
        return name;
    }
}
