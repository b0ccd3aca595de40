package dev.praline.sac.check;

import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Expression;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.syntax.Transcript;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The last input of a prompt, as one function, {@code input}. The host keeps the state between inputs. The function
 * takes the variables, and gives a struct of the new {@code variables}, their {@code declarations}, which are the first
 * input of the next transcript, and the values to be {@code shown}.
 */
final class PromptProgram extends CheckedProgram {
    private static final String FUNCTION = "input";

    private final Body body;
    private final Place place;
    private final Steps steps = new Steps();
    private final Routine input;
    private Type parameter;

    private PromptProgram(Checker checker, SacModule module, Place place) {
        super(checker, module);
        this.body = new Body(checker, module, Map.of());
        this.place = place;
        this.input = new Routine(FUNCTION, place, List.of(), false);
    }

    static PromptProgram check(Transcript transcript, ModuleLoader loader) {
        List<List<Item>> inputs = transcript.items();
        PromptDefinitions definitions = new PromptDefinitions(inputs.subList(1, inputs.size()));
        SacModule module = loader.program(definitions.items());
        Checker checker = new Checker(loader);
        checker.checkUserModules();
        List<Statement.Declare> variables = new ArrayList<>();
        for (Item item : inputs.getFirst()) {
            if (item instanceof Item.Structure declarations) {
                variables.addAll(declarations.fields());
            }
        }
        variables.removeIf(variable -> definitions.isNew(variable.type()));
        PromptProgram program = new PromptProgram(checker, module, transcript.place());
        checker.outside(program.input, () -> {
            try {
                program.define(variables, transcript.statements());
            } finally {
                program.body.errors().forEach(checker::report);
            }
        });
        return program;
    }

    private void define(List<Statement.Declare> variables, List<Statement> statements) {
        Variable before = receive(variables);
        Expression shown =
                !statements.isEmpty() && statements.getLast() instanceof Statement.Return last ? last.value() : null;
        new Statements(body).check(shown == null ? statements : statements.subList(0, statements.size() - 1), steps);
        Map<String, Term> result = new LinkedHashMap<>();
        result.put("shown", struct(shown == null ? Map.of() : show(body.values(shown))));
        Map<String, Term> after = new LinkedHashMap<>();
        for (String name : new TreeSet<>(body.flow().names())) {
            if (body.flow().get(name) instanceof Flow.Value value) {
                after.put(name, value.read());
            }
        }
        result.put("variables", struct(after));
        result.put("declarations", body.single(new Expression.Text(place, declare(after))));
        input.define(List.of(before), new Term.Block(steps.list(), struct(result)));
    }

    private Variable receive(List<Statement.Declare> variables) {
        List<UserType.Field> fields = new ArrayList<>();
        for (Statement.Declare variable : variables) {
            fields.add(new UserType.Field(variable.name(), body.resolve(variable.type())));
        }
        parameter = structOf(fields);
        Variable before = new Variable(null, parameter.element()).holding(parameter.shape());
        for (int i = 0; i < fields.size(); i++) {
            steps.add(body.assign(null, fields.get(i).name(), Structs.field(new Term.Read(before, parameter), i)));
        }
        return before;
    }

    private Map<String, Term> show(Term values) {
        Map<String, Term> shown = new LinkedHashMap<>();
        for (Term value : steps.temporaries(values)) {
            // A host would take characters and unsigned numbers for signed ones.
            switch (value.type().element()) {
                case Primitive.UBYTE, Primitive.USHORT, Primitive.UINT ->
                    shown.put("value" + shown.size(), call("Array", "tol", value));
                case Primitive.CHAR, Primitive.ULONG, Primitive.ULONGLONG ->
                    steps.add(new Step.Assign(null, List.of(), call("StdIO", "print", value)));
                default -> shown.put("value" + shown.size(), value);
            }
        }
        return shown;
    }

    private Term call(String module, String function, Term argument) {
        return new Calls(body, place, new QualifiedName(module, function), List.of(argument), List.of()).check();
    }

    private byte[] declare(Map<String, Term> variables) {
        StringBuilder text = new StringBuilder("struct Variables {");
        variables.forEach((name, value) -> {
            Type type = value.type();
            SacModule home = body.checker().types().home(type.element());
            text.append(home == null || home == body.module() ? " " : " " + home.name() + "::")
                    .append(type.element() instanceof UserType named ? named.name() : type.element())
                    .append(type.shape().hasRank() ? type.shape() : "[*]")
                    .append(" " + name + ";");
        });
        return text.append(" }").toString().getBytes(StandardCharsets.UTF_8);
    }

    private Term struct(Map<String, Term> members) {
        List<UserType.Field> fields = new ArrayList<>();
        members.forEach((name, value) -> fields.add(new UserType.Field(name, value.type())));
        return new Term.Construct(place, null, List.copyOf(members.values()), structOf(fields));
    }

    private static Type structOf(List<UserType.Field> fields) {
        return Type.scalar(new UserType("Prompt", UserType.Kind.STRUCT, false, fields));
    }

    /** A {@code main} runs when an input calls it. */
    @Override
    public Routine main() {
        return null;
    }

    @Override
    public List<String> functionNames() {
        return List.of(FUNCTION);
    }

    @Override
    public List<Parameters> overloads(String name) {
        return List.of(new Parameters(List.of(parameter)));
    }

    @Override
    public Routine entry(String name, List<Type> arguments) {
        return input;
    }
}
