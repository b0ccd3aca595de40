package dev.praline.sac.check;

import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.syntax.TypeSyntax;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives written types their meaning. */
final class TypeResolver {
    private final ModuleLoader loader;
    private final Map<SacModule.Member, UserType> defined = new HashMap<>();
    private final Set<SacModule.Member> defining = new HashSet<>();
    private final Map<Element, SacModule> homes = new HashMap<>();
    private final Map<Element, List<Element>> supertypes = new HashMap<>();

    TypeResolver(ModuleLoader loader) {
        this.loader = loader;
    }

    static boolean isGeneric(Item.Signature signature) {
        for (Item.Parameter parameter : signature.parameters()) {
            if (parameter.type().base() instanceof TypeSyntax.Variable) {
                return true;
            }
        }
        return false;
    }

    /** What a written shape says without its names. */
    static Shape shapeOf(TypeSyntax type) {
        Shape shape = Shape.SCALAR;
        for (TypeSyntax.Axes axes : type.axes()) {
            if (axes instanceof TypeSyntax.One one) {
                shape = shape.followedBy(
                        one.extent() instanceof TypeSyntax.Fixed fixed ? Shape.of(fixed.value()) : Shape.VECTOR);
            } else if (axes instanceof TypeSyntax.Run run) {
                shape = shape.followedBy(
                        run.length() instanceof TypeSyntax.Fixed fixed
                                ? Shape.ofRank(fixed.value())
                                : Shape.atLeast(run.least()));
            }
        }
        return shape;
    }

    Type resolve(TypeSyntax type, SacModule module, Map<String, Element> bindings) {
        Element element;
        if (type.base() instanceof TypeSyntax.BuiltIn builtIn) {
            element = builtIn.primitive();
        } else if (type.base() instanceof TypeSyntax.Named named) {
            element = named(type.place(), named.name(), module);
        } else {
            element = bindings.get(((TypeSyntax.Variable) type.base()).name());
            if (element == null) {
                throw new Refusal(type.place(), "no parameter says what `" + type + "` stands for");
            }
        }
        return new Type(element, shapeOf(type));
    }

    List<Type> parameters(Item.Signature signature, SacModule module, Map<String, Element> bindings) {
        List<Type> types = new ArrayList<>();
        for (Item.Parameter parameter : signature.parameters()) {
            types.add(resolve(parameter.type(), module, bindings));
        }
        return types;
    }

    List<Type> results(Item.Signature signature, SacModule module, Map<String, Element> bindings) {
        List<Type> types = new ArrayList<>();
        for (TypeSyntax result : signature.results()) {
            types.add(resolve(result, module, bindings));
        }
        return types;
    }

    UserType named(Place place, QualifiedName name, SacModule module) {
        UserType type = find(place, name, module);
        if (type == null) {
            throw new Refusal(place, "there is no type `" + name + "`" + Hints.forName(name, module, loader, Set.of()));
        }
        return type;
    }

    /** Null if the name is not that of a type. */
    UserType find(Place place, QualifiedName name, SacModule module) {
        for (SacModule.Member member : module.lookUp(place, name)) {
            if (member.definition() instanceof Item.Structure || member.definition() instanceof Item.TypeDefinition) {
                return defined(member);
            }
        }
        return null;
    }

    UserType string() {
        return defined(loader.library("String").local("string").getFirst());
    }

    UserType defined(SacModule.Member member) {
        UserType type = defined.get(member);
        if (type == null) {
            Item.Definition definition = member.definition();
            if (!defining.add(member)) {
                throw new Refusal(definition.place(), "the type `" + definition.name() + "` contains itself");
            }
            try {
                type = definition instanceof Item.Structure structure
                        ? structure(structure, member.home())
                        : alias((Item.TypeDefinition) definition, member.home());
            } finally {
                defining.remove(member);
            }
            defined.put(member, type);
            homes.put(type, member.home());
        }
        return type;
    }

    private UserType structure(Item.Structure structure, SacModule module) {
        if (structure.fields().isEmpty()) {
            throw new Refusal(structure.place(), "the struct " + structure.name() + " needs at least one field");
        }
        List<UserType.Field> fields = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Statement.Declare field : structure.fields()) {
            if (!names.add(field.name())) {
                throw new Refusal(field.place(), "there is already a field `" + field.name() + "`");
            }
            fields.add(new UserType.Field(field.name(), resolve(field.type(), module, Map.of())));
        }
        return new UserType(structure.name(), UserType.Kind.STRUCT, false, fields);
    }

    private UserType alias(Item.TypeDefinition definition, SacModule module) {
        if (definition.representation() == null) {
            return new UserType(definition.name(), UserType.Kind.OPAQUE, definition.isClass(), List.of());
        }
        UserType.Field value = new UserType.Field("value", resolve(definition.representation(), module, Map.of()));
        // The library has some types under an older name too.
        if (module.isLibrary()
                && value.type().element() instanceof UserType same
                && value.type().shape().isScalar()) {
            return same;
        }
        return new UserType(definition.name(), UserType.Kind.ALIAS, definition.isClass(), List.of(value));
    }

    /** The module that defines a type, or null for a built-in one. */
    SacModule home(Element element) {
        return homes.get(element);
    }

    void relate(Item.TypeRelation relation, SacModule module) {
        UserType subtype = named(relation.place(), relation.subtype(), module);
        supertypes.putIfAbsent(subtype, new ArrayList<>());
        supertypes.get(subtype).add(named(relation.place(), relation.supertype(), module));
    }

    /** The types that this one may stand for, nearest first. */
    List<Element> supertypes(Element element) {
        List<Element> all = new ArrayList<>(List.of(element));
        for (int i = 0; i < all.size(); i++) {
            for (Element supertype : supertypes.getOrDefault(all.get(i), List.of())) {
                if (!all.contains(supertype)) {
                    all.add(supertype);
                }
            }
        }
        return all.subList(1, all.size());
    }
}
