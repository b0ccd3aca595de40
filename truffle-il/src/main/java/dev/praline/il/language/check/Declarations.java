package dev.praline.il.language.check;

import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.Procedure;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/** Checks declarations. A block's are indexed before it is checked, since several may describe one name. */
final class Declarations {
    private final Body body;

    Declarations(Body body) {
        this.body = body;
    }

    Draft draft(Tree name) {
        Scope scope = body.scope;
        if (scope.objects.computeIfAbsent(name.value(), key -> new Draft(name, scope, body)) instanceof Draft draft) {
            return draft;
        }
        throw name.error("'" + name.value() + "' is already declared");
    }

    void index(List<Tree> items) {
        for (Tree item : items) {
            switch (item.operator()) {
                case VAR_DECLARATION, CONST_DECLARATION -> item.list(1).forEach(declarator -> index(item, declarator));
                case VAR_DIM_DECLARATION -> item.children().forEach(this::dimension);
                case COMMON ->
                    item.list(1).forEach(member -> {
                        Draft draft = dimension(member);
                        draft.common =
                                item.child(0).isNone() ? "" : item.child(0).value();
                        body.scope
                                .commons
                                .computeIfAbsent(draft.common, key -> new ArrayList<>())
                                .add(draft);
                    });
                case EQUIVALENCE ->
                    item.children().forEach(set -> {
                        body.scope.equivalences.add(set);
                        set.children().forEach(member -> draft(root(member)));
                    });
                case EXTERNAL, INTRINSIC -> item.children().forEach(name -> draft(name).external = true);
                case SAVE -> {
                    body.scope.savesAll |= item.children().isEmpty();
                    item.children().forEach(this::save);
                }
                case FUNCTION -> {
                    if (item.child(2).isNone()) {
                        Callable.declare(item, body.scope, body.checker);
                    }
                }
                default -> {}
            }
        }
        items.stream()
                .filter(item -> item.is(Operator.DATA))
                .forEach(data -> data.list(0).forEach(this::save));
    }

    void index(Tree declaration, Tree declarator) {
        Tree name = Types.name(declarator);
        Draft draft = declaration.child(0).isNone() ? dimension(declarator) : draft(name);
        if (!declaration.child(0).isNone()) {
            draft.typings.add(List.of(declaration.child(0), declarator));
        }
        draft.constant |= declaration.is(Operator.CONST_DECLARATION);
        if (declarator.is(Operator.INIT_DECLARATOR)) {
            if (draft.initializer != null) {
                throw name.error("'" + name.value() + "' already has a value");
            }
            draft.initializer = declarator.child(1);
        }
        if (declaration
                .child(0)
                .contains(part -> part.is(Operator.MODIFIED_TYPE)
                        && Types.words(part.list(0)).contains("private"))) {
            body.scope.privateNames.add(name.value());
        }
    }

    Draft dimension(Tree declarator) {
        Draft draft = draft(Types.name(declarator));
        Tree shape = declarator.is(Operator.INIT_DECLARATOR) ? declarator.child(0) : declarator;
        draft.dimensions = shape.is(Operator.IDENT) ? draft.dimensions : shape;
        return draft;
    }

    /** The variable that a reference is a part of. */
    static Tree root(Tree reference) {
        return switch (reference.operator()) {
            case IDENT -> reference;
            case ARRAY_ACCESS, FIELD_ACCESS, SUBSTRING_ACCESS -> root(reference.child(0));
            case CALL -> root(reference.child(1));
            default -> throw reference.error("expected a variable but found '" + reference.operator() + "'");
        };
    }

    private void save(Tree reference) {
        if (reference.is(Operator.ITERATIVE_VARIABLE_REF)) {
            reference.list(0).forEach(this::save);
            return;
        }
        Tree name = root(reference);
        Scope home = body.scope
                .find(name.value(), scope -> scope.objects.containsKey(name.value()))
                .orElse(body.scope);
        if ((home == body.scope ? draft(name) : home.objects.get(name.value())) instanceof Draft draft) {
            draft.saved = true;
        }
    }

    /** Checks an item, and tells whether it was a declaration. */
    boolean declare(Tree item) {
        switch (item.operator()) {
            case VAR_DECLARATION, CONST_DECLARATION -> {
                if (item.child(0).contains(Classes::isDefinition)) {
                    body.types.spec(item.child(0));
                }
                item.list(1).forEach(this::reach);
            }
            case VAR_DIM_DECLARATION -> item.children().forEach(this::reach);
            case COMMON -> item.list(1).forEach(member -> draft(Types.name(member)).reached = true);
            case EQUIVALENCE ->
                item.children().forEach(set -> set.children().forEach(member -> draft(root(member)).reached = true));
            case EXTERNAL, INTRINSIC -> item.children().forEach(name -> draft(name).reached = true);
            case TYPE_DECLARATION -> body.classes.name(item.child(0).value(), item.child(1));
            case IMPLICIT -> implicit(item);
            case DATA -> data(item);
            case FUNCTION -> body.classes.attach(item);
            case CLASS -> body.classes.defined(item);
            case NAMESPACE, MODULE -> space(item);
            case CONSTRUCTOR -> body.classes.attachConstructor(item);
            case SAVE, DIRECTIVE -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    void reach(Tree declarator) {
        Draft draft = draft(Types.name(declarator));
        draft.reached = true;
        body.objects.value(draft);
        if (declarator.is(Operator.INIT_DECLARATOR) || draft.initializer == null) {
            body.objects.initialize(draft);
        }
    }

    private void implicit(Tree rules) {
        Scope scope = body.scope;
        scope.implicit = scope.implicit == null || rules.children().isEmpty() ? new HashMap<>() : scope.implicit;
        for (Tree rule : rules.children()) {
            Type type = body.types.spec(rule.child(0)).type();
            for (Tree letters : rule.list(1)) {
                List<Tree> ends = letters.is(Operator.LETTER) ? List.of(letters) : letters.children();
                for (char letter = initial(ends.getFirst()); letter <= initial(ends.getLast()); letter++) {
                    scope.implicit.put(letter, type);
                }
            }
        }
    }

    private static char initial(Tree letter) {
        return Character.toLowerCase(letter.value().charAt(0));
    }

    private void space(Tree space) {
        Scope outer = body.scope;
        boolean isOpen = space.is(Operator.MODULE) || space.child(0).isNone();
        Scope inner = outer.spaces.computeIfAbsent(
                space.child(0).isNone() ? "" : space.child(0).value(), key -> new Scope(outer, Scope.Kind.STATIC));
        Scope scope =
                space.is(Operator.MODULE) && space.child(0).isNone() ? new Scope(outer, Scope.Kind.STATIC) : inner;
        scope.modules = outer.modules;
        body.in(scope, () -> body.statements.items(space.list(1)));
        if (isOpen) {
            outer.modules =
                    Stream.concat(outer.modules.stream(), Stream.of(scope)).toList();
            body.checker.modules.add(scope);
        }
    }

    /** Runs before the program, wherever it stands. */
    private void data(Tree data) {
        Body setter = new Body(body.checker, body.scope, new Procedure("data", data.place()));
        List<Value> targets = setter.sections.unrolled(data.list(0)).stream()
                .flatMap(piece -> setter.sections.listed(piece).stream())
                .toList();
        List<Value> values = setter.sections.unrolled(data.list(1)).stream()
                .flatMap(piece -> setter.sections.listed(piece).stream())
                .toList();
        if (values.size() != targets.size() && values.size() != 1) {
            throw data.error("this 'data' has " + targets.size() + " variables but " + values.size() + " values");
        }
        for (int i = 0; i < targets.size(); i++) {
            setter.assignments.assign(targets.get(i), values.get(i % values.size()));
        }
        if (body == body.checker.file) {
            body.emit(new Action.Call(null, setter.procedure, List.of(), data.place()));
        } else {
            body.checker.startup.add(setter.procedure);
        }
    }
}
