package dev.praline.lepix.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Diagnostic;
import dev.praline.il.source.Diagnostics;
import dev.praline.il.source.SourceText;
import dev.praline.lepix.syntax.LepixParser.DeclarationContext;
import dev.praline.lepix.syntax.LepixParser.FunctionItemContext;
import dev.praline.lepix.syntax.LepixParser.GlobalItemContext;
import dev.praline.lepix.syntax.LepixParser.ImportItemContext;
import dev.praline.lepix.syntax.LepixParser.InteractionContext;
import dev.praline.lepix.syntax.LepixParser.ItemContext;
import dev.praline.lepix.syntax.LepixParser.NamespaceItemContext;
import dev.praline.lepix.syntax.LepixParser.QualifiedNameContext;
import dev.praline.lepix.syntax.LepixParser.StatementContext;
import dev.praline.lepix.syntax.LepixParser.StructItemContext;
import dev.praline.lepix.syntax.Syntax;
import dev.praline.lepix.tree.Copies;
import dev.praline.lepix.tree.Procedure;
import dev.praline.lepix.tree.Stmt;
import dev.praline.lepix.tree.Struct;
import dev.praline.lepix.tree.Term;
import dev.praline.lepix.tree.Terms;
import dev.praline.lepix.tree.Type;
import dev.praline.lepix.tree.Type.Basic;
import dev.praline.lepix.tree.Unit;
import dev.praline.lepix.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Checks the declarations at the top of a source, in whatever order they need each other. */
public final class Checker {
    private static final Set<String> RESERVED_NAMESPACES = Set.of("lib", "lang", "compiler");

    final Session session;
    final Diagnostics errors = new Diagnostics();
    private final SourceText text;
    private final BiConsumer<SourceSection, String> warnings;
    private final Scope top;
    private final List<Runnable> signatures = new ArrayList<>();
    private final List<Runnable> checks = new ArrayList<>();
    private final List<Scope.Overload> functions = new ArrayList<>();
    private final List<List<Stmt>> initializers = new ArrayList<>();

    private Checker(SourceText text, Session session, BiConsumer<SourceSection, String> warnings) {
        this.text = text;
        this.session = session;
        this.warnings = warnings;
        this.top = new Scope(session.globals, "");
    }

    public static Unit program(SourceText text, BiConsumer<SourceSection, String> warnings) {
        Checker checker = new Checker(text, new Session(), warnings);
        for (ItemContext item : Syntax.program(text).item()) {
            checker.errors.attempt(() -> checker.declare(item, checker.top));
        }
        checker.runChecks();
        return checker.unit(
                checker.procedures().stream().filter(Checker::isMain).findFirst());
    }

    /** Checks one input of a prompt. Its names hide earlier ones, and are kept only if it has no error. */
    public static Unit interaction(SourceText text, Session session, BiConsumer<SourceSection, String> warnings) {
        Checker checker = new Checker(text, session, warnings);
        InteractionContext input = Syntax.interaction(text);
        Procedure entry = new Procedure("<input>", List.of(), checker.place(input));
        Body body = new Body(checker, checker.top, entry);
        for (ParseTree part : input.children) {
            if (part instanceof ItemContext item) {
                checker.declare(item, checker.top);
            } else if (part instanceof StatementContext statement) {
                List<Stmt> slot = checker.nextInitializer();
                checker.checks.add(() -> slot.add(new Body(checker, checker.top, null).statements.check(statement)));
            }
        }
        checker.checks.add(() -> {
            Term value = input.expression() == null ? Terms.UNIT : body.expressions.check(input.expression());
            entry.setResult(value.type());
            entry.setBody(new Stmt.Block(List.of(new Stmt.Return(value))));
        });
        checker.runChecks();
        session.globals = checker.top;
        return checker.unit(Optional.of(entry));
    }

    static boolean isMain(Procedure procedure) {
        return procedure.name().equals("main") && procedure.parameters().isEmpty();
    }

    SourceSection place(ParserRuleContext rule) {
        return text.section(rule);
    }

    SourceSection place(TerminalNode token) {
        return text.section(token.getSymbol());
    }

    /** From the start of one rule to the end of another. */
    SourceSection span(ParserRuleContext first, ParserRuleContext last) {
        return text.section(first.start, last.stop);
    }

    void warn(SourceSection place, String message) {
        warnings.accept(place, message);
    }

    private void runChecks() {
        signatures.forEach(errors::attempt);
        errors.throwIfAny();
        checks.forEach(errors::attempt);
        errors.throwIfAny();
    }

    private List<Procedure> procedures() {
        return functions.stream()
                .filter(Scope.Overload::isDefinition)
                .map(Scope.Overload::procedure)
                .toList();
    }

    private Unit unit(Optional<Procedure> entry) {
        Procedure initializer = new Procedure(
                "<globals>", List.of(), text.section(0, text.text().length()));
        List<Stmt> steps = new ArrayList<>();
        initializers.forEach(steps::addAll);
        steps.add(new Stmt.Return(Terms.UNIT));
        initializer.setResult(Basic.VOID);
        initializer.setBody(new Stmt.Block(steps));
        return new Unit(procedures(), initializer, entry);
    }

    private List<Stmt> nextInitializer() {
        initializers.add(new ArrayList<>());
        return initializers.getLast();
    }

    private void declare(ItemContext item, Scope scope) {
        switch (item) {
            case ImportItemContext imported
            when !RESERVED_NAMESPACES.contains(imported.qualifiedName().getText()) ->
                throw new CompileError(
                        place(item), "only 'lib' can be imported by name; a file needs #import \"FILE\"");
            case NamespaceItemContext namespace -> {
                Scope inner = open(namespace.qualifiedName(), scope);
                namespace.item().forEach(member -> errors.attempt(() -> declare(member, inner)));
            }
            case StructItemContext struct -> declareStruct(struct, scope);
            case FunctionItemContext function -> signatures.add(() -> declareFunction(function, scope));
            case GlobalItemContext global -> declareGlobal(global.declaration(), scope);
            default -> {}
        }
    }

    private Scope open(QualifiedNameContext path, Scope outer) {
        Scope scope = outer;
        for (TerminalNode part : path.NAME()) {
            String name = part.getText();
            if (scope == top && RESERVED_NAMESPACES.contains(name)) {
                throw new CompileError(place(part), "the namespace '" + name + "' is reserved");
            }
            if (scope.own(name) instanceof Scope.Namespace existing) {
                scope = existing.scope();
            } else {
                Scope inner = new Scope(scope, scope.qualified(name) + ".");
                scope.define(name, new Scope.Namespace(inner), place(part));
                scope = inner;
            }
        }
        return scope;
    }

    private void declareGlobal(DeclarationContext declaration, Scope scope) {
        List<Stmt> slot = nextInitializer();
        String name = declaration.NAME().getText();
        Lazy<Scope.Binding> binding = new Lazy<>(() -> {
            Term value = new Body(this, scope, null).declarations.initialValue(declaration);
            boolean mutable = Declarations.isMutable(declaration);
            Variable variable = new Variable(
                    scope.qualified(name), value.type(), Variable.Kind.GLOBAL, mutable, place(declaration));
            slot.add(new Stmt.Step(new Stmt.Declare(variable, value), place(declaration)));
            return Declarations.bind(variable, value);
        });
        scope.define(name, new Scope.Global(binding), place(declaration.NAME()));
        checks.add(binding::get);
    }

    private void declareStruct(StructItemContext item, Scope scope) {
        Struct struct = new Struct(scope.qualified(item.NAME().getText()));
        Scope.StructName name = new Scope.StructName(struct, new Lazy<>(() -> constructor(struct, item, scope)));
        scope.define(item.NAME().getText(), name, place(item.NAME()));
        session.structs.put(struct, name);
        checks.add(name.constructor()::get);
    }

    /** Adds the fields, and gives the function that makes a new value unless that is all zero. */
    private Optional<Procedure> constructor(Struct struct, StructItemContext item, Scope scope) {
        Term self = new Term.Var(Variable.temporary(struct));
        List<Stmt> steps = new ArrayList<>();
        steps.add(new Stmt.Declare(((Term.Var) self).variable(), Terms.zero(struct, place(item))));
        for (DeclarationContext field : item.declaration()) {
            Term value = new Body(this, scope, null).declarations.initialValue(field);
            String name = field.NAME().getText();
            if (struct.member(name).isPresent()) {
                throw new CompileError(place(field.NAME()), "'" + struct + "' already has a field '" + name + "'");
            }
            if (value.type() instanceof Struct inner
                    && session.structs.get(inner).constructor().isRunning()) {
                throw new CompileError(place(field), "the struct '" + inner + "' contains itself");
            }
            Struct.Member member = struct.add(name, value.type(), Declarations.isMutable(field));
            if (!(value instanceof Term.Const constant && constant.bits() == 0)) {
                steps.add(Copies.assign(new Term.Field(self, member), value, place(field)));
            }
        }
        if (steps.size() == 1) {
            return Optional.empty();
        }
        steps.add(new Stmt.Return(self));
        Procedure constructor = new Procedure(struct.toString(), List.of(), place(item));
        constructor.setResult(struct);
        constructor.setBody(new Stmt.Block(steps));
        return Optional.of(constructor);
    }

    private void declareFunction(FunctionItemContext item, Scope scope) {
        Declarations types = new Body(this, scope, null).declarations;
        String name = item.NAME().getText();
        List<Variable> parameters =
                item.parameter().stream().map(types::parameter).toList();
        Procedure procedure = new Procedure(scope.qualified(name), parameters, place(item));
        procedure.setResult(item.type() != null ? types.type(item.type()) : item.block() == null ? Basic.VOID : null);
        Lazy<Procedure> checked =
                new Lazy<>(() -> item.block() == null ? procedure : new Body(this, scope, procedure).define(item));
        Scope.Overload overload = new Scope.Overload(procedure, item.block() != null, checked);
        if (!(scope.own(name) instanceof Scope.Functions)) {
            List<Scope.Overload> earlier = scope == top && scope.find(name, any -> true) instanceof Scope.Functions kept
                    ? kept.overloads()
                    : List.of();
            scope.define(name, new Scope.Functions(new ArrayList<>(earlier)), place(item.NAME()));
        }
        List<Scope.Overload> overloads = ((Scope.Functions) scope.own(name)).overloads();
        Scope.Overload twin = overloads.stream()
                .filter(other -> parameterTypes(other).equals(parameterTypes(overload)))
                .findFirst()
                .orElse(null);
        if (twin != null && functions.contains(twin)) {
            reconcile(twin, overload, place(item.NAME()));
            if (!overload.isDefinition()) {
                return;
            }
        }
        overloads.remove(twin);
        overloads.add(overload);
        functions.add(overload);
        checks.add(checked::get);
    }

    private static List<Type> parameterTypes(Scope.Overload overload) {
        return overload.procedure().parameters().stream().map(Variable::type).toList();
    }

    private static void reconcile(Scope.Overload earlier, Scope.Overload later, SourceSection place) {
        Procedure first = earlier.procedure();
        Procedure second = later.procedure();
        String where = Diagnostic.position(first.place());
        if (earlier.isDefinition() && later.isDefinition()) {
            throw new CompileError(place, second + " is already defined at " + where);
        }
        first.setResult(first.result() == null ? second.result() : first.result());
        second.setResult(second.result() == null ? first.result() : second.result());
        if (!first.result().equals(second.result()) || !first.toString().equals(second.toString())) {
            throw new CompileError(
                    place,
                    second + " : " + second.result() + " does not match " + first + " : " + first.result() + " at "
                            + where);
        }
    }
}
