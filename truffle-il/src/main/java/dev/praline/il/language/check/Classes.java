package dev.praline.il.language.check;

import dev.praline.il.language.check.Callable.Role;
import dev.praline.il.language.check.Composite.Field;
import dev.praline.il.language.check.Composite.Part;
import dev.praline.il.language.check.Type.Basic;
import dev.praline.il.language.check.Value.Place;
import dev.praline.il.language.code.Action;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.tree.Operator;
import dev.praline.il.tree.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records, unions, enumerations and classes: their layout, their members, and the lives of their objects. */
final class Classes {
    /** A member that was looked up, with the object that it was sought in, if any. */
    record Member(Value value, Place object, boolean isVirtual) {}

    private static final String DESTRUCTOR = "~";

    private final Body body;

    Classes(Body body) {
        this.body = body;
    }

    static boolean isDefinition(Tree tree) {
        return tree.is(Operator.RECORD_TYPE) || tree.is(Operator.UNION_TYPE) || tree.is(Operator.ENUM_TYPE);
    }

    /** A {@code typeDeclaration}. Its name is known inside a record that it defines. */
    void name(String name, Tree spec) {
        if (spec.is(Operator.RECORD_TYPE) || spec.is(Operator.UNION_TYPE)) {
            body.scope.types.put(name, Types.plain(begin(spec, name)));
        }
        body.scope.types.put(name, body.types.spec(spec));
    }

    private Composite begin(Tree tree, String fallback) {
        return (Composite) body.checker.definitions.computeIfAbsent(tree, key -> {
            Tree tag = tree.child(tree.is(Operator.CLASS) ? 1 : 0);
            if (tag.isNone()) {
                return new Composite(fallback, body.scope);
            }
            boolean mentions = tree.children().getLast().children().isEmpty();
            Optional<Type.Spec> known =
                    mentions ? body.scope.type(tag.value()) : Optional.ofNullable(body.scope.types.get(tag.value()));
            Composite composite = known.map(Type.Spec::type)
                    .filter(type -> type instanceof Composite earlier && (mentions || earlier.fields.isEmpty()))
                    .map(Composite.class::cast)
                    .orElseGet(() -> new Composite(tag.value(), body.scope));
            body.scope.types.put(tag.value(), Types.plain(composite));
            return composite;
        });
    }

    /** The type that a tree defines, which is checked only once. */
    Type defined(Tree tree) {
        if (tree.is(Operator.ENUM_TYPE)) {
            if (body.checker.definitions.put(tree, Basic.INTEGER) == null) {
                enumerate(tree);
            }
            return Basic.INTEGER;
        }
        Composite composite = begin(tree, "a record");
        List<Tree> members = tree.children().getLast().children();
        if (body.checker.laidOut.add(tree) && (!members.isEmpty() || tree.is(Operator.CLASS))) {
            composite.isUnion = tree.is(Operator.UNION_TYPE);
            composite.complete = false;
            composite.size = 0;
            new ClassLayout(body, composite).check(tree.is(Operator.CLASS) ? tree.list(2) : List.of(), members);
        }
        return composite;
    }

    private void enumerate(Tree tree) {
        long next = 0;
        for (Tree enumerator : tree.list(1)) {
            next = enumerator.is(Operator.INIT_DECLARATOR) ? body.expressions.constant(enumerator.child(1)) : next;
            if (body.scope.objects.put(Types.name(enumerator).value(), Values.integer(PureExpressions.size(next++)))
                    != null) {
                throw enumerator.error("'" + Types.name(enumerator).value() + "' is already declared");
            }
        }
        if (!tree.child(0).isNone()) {
            body.scope.types.put(tree.child(0).value(), Types.plain(Basic.INTEGER));
        }
    }

    static String key(String name) {
        return name.startsWith(DESTRUCTOR) ? DESTRUCTOR : name;
    }

    private Composite composite(Type type) {
        if (type instanceof Composite composite) {
            return composite;
        }
        throw body.error("expected a record or a class but found " + type);
    }

    /** A function that has been reached. One that names a class is the body of a method declared there. */
    void attach(Tree function) {
        String name = function.child(3).value();
        if (function.child(2).isNone()) {
            List<Callable> overloads = body.scope.procedures.get(name);
            Callable own = overloads.stream()
                    .filter(overload -> overload.code.place() == function.place())
                    .findFirst()
                    .orElseThrow();
            own.scope.modules = body.scope.modules;
            if (own.block != null
                    && overloads.subList(0, overloads.indexOf(own)).stream()
                            .anyMatch(earlier -> earlier.block != null && earlier.takesTheSame(own))) {
                throw function.child(3).error("'" + name + "' is already defined with these formals");
            }
            return;
        }
        Composite owner = composite(body.types.spec(function.child(2)).type());
        List<Callable> declared = name.equals(owner.name)
                ? owner.constructors
                : owner.members.procedures.getOrDefault(key(name), List.of());
        Callable given = new Callable(name, new Scope(owner.members, Scope.Kind.BLOCK), body.checker, function.place());
        given.formalTrees = function.list(4);
        Callable method = declared.stream()
                .filter(candidate -> candidate.block == null && candidate.takesTheSame(given))
                .findFirst()
                .orElseThrow(() -> function.child(3)
                        .error("'" + owner + "' declares no '" + name
                                + "' with these formals that still needs a body"));
        List<Type.Formal> formals = IntStream.range(0, given.formals().size())
                .mapToObj(i -> new Type.Formal(
                        given.formals().get(i).name(),
                        given.formals().get(i).type(),
                        given.formals().get(i).byReference(),
                        method.formals().get(i).fallback()))
                .toList();
        method.with(method.result(), formals).formalTrees = given.formalTrees;
        method.block = function.child(5).isNone() ? null : function.child(5);
    }

    void attachConstructor(Tree constructor) {
        Composite owner = body.scope.owner != null
                ? body.scope.owner
                : composite(body.types.spec(constructor.child(1)).type());
        Callable callable =
                new Callable(owner.name, new Scope(owner.members, Scope.Kind.BLOCK), body.checker, constructor.place());
        callable.role = Role.CONSTRUCTOR;
        callable.formalTrees = constructor.list(2);
        callable.block = constructor.child(3);
        owner.constructors.add(callable);
    }

    static Value field(Place object, Field field) {
        Place place = new Place(
                field.type(),
                PureExpressions.offset(object.position(), field.offset()),
                object.constant() || field.constant(),
                null);
        return field.width() == 0 ? place : new Value.Bits((Basic) field.type(), place, field.shift(), field.width());
    }

    /** The part of an object that is of the class which has a member. */
    Place part(Place object, Composite owner, String member) {
        Part part = Optional.ofNullable(object)
                .flatMap(whole -> ((Composite) whole.type()).part(owner))
                .orElseThrow(() -> body.error("'" + member + "' needs an object of type " + owner));
        return object.part(owner, PureExpressions.size(part.offset()));
    }

    private Optional<Scope> space(Scope within, String name) {
        Function<Scope, Scope> own = scope -> scope.spaces.getOrDefault(
                name,
                scope.types.containsKey(name) && scope.types.get(name).type() instanceof Composite composite
                        ? composite.members
                        : null);
        return (within == null ? body.scope.find(name, scope -> own.apply(scope) != null) : Optional.of(within))
                .map(own);
    }

    private Scope space(Tree access) {
        Scope outer = access.child(0).isNone() ? null : space(access.child(0));
        if (access.child(1).isNone()) {
            return outer == null ? body.checker.root : outer;
        }
        return space(outer, access.child(1).value())
                .orElseThrow(() -> access.error("there is no namespace, module or class '"
                        + access.child(1).value() + "'"));
    }

    Member find(Tree owner, Tree name) {
        if (!name.is(Operator.IDENT)) {
            return new Member(member(owner, name), null, false);
        }
        Optional<Scope> named = owner.is(Operator.SCOPE_ACCESS)
                ? Optional.of(space(owner))
                : owner.is(Operator.IDENT)
                                && body.expressions.find(owner.value()).isEmpty()
                        ? space(null, owner.value())
                        : Optional.empty();
        Place object = named.isPresent() ? body.self : object(owner);
        Scope scope = named.orElseGet(() -> ((Composite) object.type()).members);
        String key = key(name.value());
        Scope home = Stream.concat(
                        scope.withParents().stream(),
                        scope == body.checker.root ? scope.modules.stream() : Stream.empty())
                .filter(candidate -> candidate.has(key)
                        && (candidate.owner != null
                                || !candidate.privateNames.contains(key)
                                || candidate == body.checker.root
                                || body.scope.find(key, candidate::equals).isPresent()))
                .findFirst()
                .orElseThrow(() -> name.error((scope.owner == null ? "this scope" : "'" + scope.owner + "'")
                        + " has no member '" + name.value() + "'"));
        return new Member(body.expressions.in(home, key, object), object, named.isEmpty());
    }

    private Place object(Tree owner) {
        Value value = body.expressions.check(owner);
        if (value instanceof Place place && place.type() instanceof Composite) {
            return place;
        }
        throw owner.error("expected a record or an object but found " + Values.describe(value)
                + (value.type() instanceof Type.Pointer ? "; a pointer needs 'pointerAccess'" : ""));
    }

    /** The member may itself carry subscripts or arguments. A field of an array of records is a section. */
    Value member(Tree owner, Tree name) {
        Tree inner = name.is(Operator.CALL) ? name.child(1) : name.children().isEmpty() ? name : name.child(0);
        if (name.is(Operator.ARRAY_ACCESS) || name.is(Operator.CALL)) {
            return body.calls.apply(owner, inner, name.children().getLast().children(), false);
        }
        if (!name.is(Operator.IDENT)) {
            throw name.error("expected the name of a member but found '" + name.operator() + "'");
        }
        if (owner.is(Operator.ARRAY_ACCESS)
                        && owner.list(1).stream().anyMatch(subscript -> subscript.is(Operator.ARRAY_TRIPLET))
                || (owner.is(Operator.IDENT)
                        && body.expressions
                                .find(owner.value())
                                .filter(Sections::isArray)
                                .isPresent())) {
            return body.sections.spread(List.of(body.expressions.check(owner)), element -> {
                if (composite(element.getFirst().type()).members.objects.get(name.value()) instanceof Field field) {
                    return field((Place) element.getFirst(), field);
                }
                throw name.error("'" + element.getFirst().type() + "' has no field '" + name.value() + "'");
            });
        }
        return find(owner, name).value();
    }

    /** Runs code on each object in a variable: itself, or the elements of an array. */
    private void forObjects(Value target, Predicate<Composite> wanted, BiConsumer<Place, Composite> action) {
        Type type = target.type();
        while (type instanceof Type.Array array) {
            type = array.element();
        }
        if (type instanceof Composite composite && wanted.test(composite) && target instanceof Place) {
            Value.Elements all = Sections.isArray(target)
                    ? body.sections.elements(target)
                    : new Value.Elements(type, List.of(), indices -> target);
            body.sections.forEach(
                    all.extents(), indices -> action.accept((Place) all.at().apply(indices), composite));
        }
    }

    static boolean isTagged(Type type) {
        return type instanceof Type.Array array
                ? isTagged(array.element())
                : type instanceof Composite composite
                        && composite.parts().stream()
                                .anyMatch(part -> part.type().tagOffset >= 0
                                        || part.type().fields.stream().anyMatch(field -> isTagged(field.type())));
    }

    /** Notes in a new object, and in those inside it, what their dynamic types are. */
    void tag(Value target) {
        forObjects(
                target,
                Classes::isTagged,
                (object, composite) -> composite.parts().forEach(part -> {
                    Place inner = object.part(part.type(), PureExpressions.size(part.offset()));
                    if (part.type().tagOffset >= 0) {
                        body.emit(new Action.Store(
                                PureExpressions.offset(inner.position(), part.type().tagOffset),
                                PureExpressions.size(body.checker.tagOf(part)),
                                body.place));
                    }
                    part.type().fields.forEach(field -> tag(field(inner, field)));
                }));
    }

    /** Copies an object but for its tags, since assignment never changes a dynamic type. */
    void copyData(Place target, Place source) {
        Place to = (Place) body.values.pin(target);
        Place from = (Place) body.values.pin(source);
        Composite composite = (Composite) target.type();
        long start = 0;
        for (long tag : composite.parts().stream()
                .filter(part -> part.type().tagOffset >= 0)
                .map(part -> part.offset() + part.type().tagOffset)
                .sorted()
                .toList()) {
            body.emit(new Action.Copy(
                    PureExpressions.offset(to.position(), start),
                    PureExpressions.offset(from.position(), start),
                    PureExpressions.size(tag - start),
                    body.place));
            start = tag + Long.BYTES;
        }
        body.emit(new Action.Copy(
                PureExpressions.offset(to.position(), start),
                PureExpressions.offset(from.position(), start),
                PureExpressions.size(composite.size - start),
                body.place));
    }

    Value created(Tree call) {
        Place object =
                body.region(null, composite(body.types.spec(call.child(0)).type()));
        body.types.requireObject(object.type());
        body.assignments.initialize(object, call, false);
        return object;
    }

    /** Builds an object, or each of an array of them, in storage that is zero. */
    Value construct(Value target, List<Tree> arguments) {
        if (!arguments.isEmpty() && !(target.type() instanceof Composite)) {
            body.assignments.assignTree(target, arguments.getFirst());
        }
        forObjects(
                target,
                composite -> composite.implicitConstructor != null || !arguments.isEmpty(),
                (object, composite) -> {
                    List<Body.Piece> pieces = body.calls.pieces(arguments);
                    Optional<Callable> chosen = body.calls.choose(Callable.overloads(composite.constructors), pieces);
                    boolean copies = pieces.size() == 1
                            && pieces.getFirst().value().type() instanceof Composite other
                            && other.part(composite).isPresent();
                    if (copies
                            && chosen.filter(constructor ->
                                            constructor.formals().getFirst().type() instanceof Composite)
                                    .isEmpty()) {
                        body.emit(pieces.getFirst());
                        tag(object);
                        body.assignments.assign(object, pieces.getFirst().value());
                    } else if (chosen.isPresent() || pieces.isEmpty()) {
                        body.calls.call(
                                new Value.Procedures(
                                        composite.name, List.of(chosen.orElse(composite.implicitConstructor))),
                                pieces,
                                object,
                                false);
                    } else if (composite.constructors.isEmpty()) {
                        body.assignments.initialize(
                                object, new Tree(Operator.ARRAY_INITIALIZERS, null, arguments, body.place), true);
                    } else {
                        throw body.error(
                                "no constructor of '" + composite + "' takes these " + pieces.size() + " arguments");
                    }
                });
        return target;
    }

    /** Starts a constructor: builds the parents and the fields. Gives how many leading statements that used up. */
    int buildParts(List<Tree> statements) {
        Composite composite = (Composite) body.self.type();
        Map<Type, Tree> named = new HashMap<>();
        for (Tree statement : statements) {
            Type type = statement.is(Operator.CONSTRUCTOR_CALL)
                    ? body.types.spec(statement.child(0)).type()
                    : null;
            if ((type != composite && composite.parents.stream().noneMatch(parent -> parent.type() == type))
                    || named.putIfAbsent(type, statement) != null) {
                break;
            }
        }
        if (named.containsKey(composite)) {
            construct(body.self, named.get(composite).list(2));
            return named.size();
        }
        for (Part parent : composite.parents) {
            construct(
                    body.self.part(parent.type(), PureExpressions.size(parent.offset())),
                    named.containsKey(parent.type()) ? named.get(parent.type()).list(2) : List.of());
        }
        tag(body.self);
        composite.fields.stream()
                .filter(field -> !(field.type() instanceof Type.Ref))
                .forEach(field -> body.assignments.initialize(
                        field(new Place(composite, body.self.position()), field), field.initializer(), true));
        return named.size();
    }

    Value destroy(Tree owner, Tree call) {
        Composite type = composite(body.types.spec(call.child(0)).type());
        Place object = owner == null || owner.is(Operator.SCOPE_ACCESS) ? body.self : object(owner);
        return destroy(type, object, owner == null || !owner.is(Operator.SCOPE_ACCESS));
    }

    private Value destroy(Composite type, Place object, boolean isVirtual) {
        List<Callable> destructors = type.members.procedures.get(DESTRUCTOR);
        return destructors == null
                ? Value.NOTHING
                : body.calls.call(new Value.Procedures(DESTRUCTOR + type, destructors), List.of(), object, isVirtual);
    }

    void destroyParents() {
        ((Composite) body.self.type())
                .parents
                .reversed()
                .forEach(parent -> destroy(
                        parent.type(), body.self.part(parent.type(), PureExpressions.size(parent.offset())), false));
    }
}
