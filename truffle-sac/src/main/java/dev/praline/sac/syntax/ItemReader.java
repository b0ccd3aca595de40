package dev.praline.sac.syntax;

import dev.praline.sac.syntax.Item.Parameter;
import dev.praline.sac.syntax.Item.Signature;
import dev.praline.sac.syntax.Item.Symbols;
import dev.praline.sac.syntax.Item.TypeDefinition;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Turns the parse tree of a file into its {@link Item}s. */
final class ItemReader {
    private final Places places;
    private final TypeReader types;
    private final BodyReader bodies;
    private final List<Item> items = new ArrayList<>();
    private String className;

    ItemReader(Places places) {
        this.places = places;
        this.types = new TypeReader(places);
        this.bodies = new BodyReader(places, types);
    }

    List<Item> program(SacParser.ProgramContext program) {
        for (SacParser.ItemContext item : program.item()) {
            item(item);
        }
        return items;
    }

    private void item(SacParser.ItemContext item) {
        Place place = places.of(item);
        switch (item) {
            case SacParser.HeaderContext header -> {
                boolean isClass = header.kind.getText().equals("class");
                className = isClass ? header.NAME().getText() : null;
                String deprecation = header.STRING().isEmpty() ? null : text(header.STRING());
                items.add(new Item.Header(place, header.NAME().getText(), isClass, deprecation));
            }
            case SacParser.ClassTypeContext type -> classType(place, types.type(type.type()));
            case SacParser.DependencyContext dependency ->
                items.add(new Item.Dependency(
                        place,
                        dependency.NAME().getText(),
                        dependency.kind.getText().equals("import"),
                        symbols(dependency.symbolSet())));
            case SacParser.OfferContext offer ->
                items.add(new Item.Offer(place, offer.kind.getText().equals("export"), symbols(offer.symbolSet())));
            case SacParser.StructureContext structure -> structure(place, structure);
            case SacParser.BuiltinTypeContext type ->
                items.add(new TypeDefinition(place, type.NAME().getText(), null, false));
            case SacParser.TypeDefinitionContext type ->
                items.add(
                        type.NAME() == null
                                ? new TypeDefinition(place, type.type().getText(), null, false)
                                : new TypeDefinition(place, type.NAME().getText(), types.type(type.type()), false));
            case SacParser.TypeRelationContext relation -> {
                List<SacParser.TypeNameContext> names = relation.typeName();
                for (SacParser.TypeNameContext subtype : names.subList(0, names.size() - 1)) {
                    items.add(new Item.TypeRelation(
                            place,
                            ScopedToken.nameOf(subtype.getStart()),
                            ScopedToken.nameOf(names.getLast().getStart())));
                }
            }
            case SacParser.ObjectContext object ->
                items.add(new Item.GlobalObject(
                        place,
                        object.NAME().getText(),
                        types.type(object.type()),
                        bodies.expression(object.expression())));
            case SacParser.ExternalContext external -> external(place, external);
            case SacParser.FunctionContext function ->
                items.add(new Item.Function(
                        place,
                        function.signature().NAME().getText(),
                        signature(function.signature()),
                        bodies.body(function.body())));
            default -> {}
        }
    }

    private void classType(Place place, TypeSyntax representation) {
        if (className == null) {
            throw place.error("`classtype` must follow `class NAME;`");
        }
        items.add(new TypeDefinition(place, className, representation, true));
    }

    private void structure(Place place, SacParser.StructureContext structure) {
        List<Statement.Declare> fields = new ArrayList<>();
        for (SacParser.DeclarationContext declaration : structure.declaration()) {
            for (TerminalNode name : declaration.NAME()) {
                fields.add(
                        new Statement.Declare(places.of(declaration), types.type(declaration.type()), name.getText()));
            }
        }
        items.add(new Item.Structure(place, structure.NAME().getText(), fields));
    }

    private void external(Place place, SacParser.ExternalContext external) {
        Item.NativeFiles files = new Item.NativeFiles(
                place, strings(external.pragma(), "linkobj"), strings(external.pragma(), "linkwith"));
        if (!files.objects().isEmpty() || !files.libraries().isEmpty()) {
            items.add(files);
        }
        switch (external.externalItem()) {
            case SacParser.ExternalTypeContext type ->
                items.add(new TypeDefinition(place, type.NAME().getText(), null, false));
            case SacParser.ExternalObjectContext object ->
                items.add(new Item.GlobalObject(place, object.NAME().getText(), types.type(object.type()), null));
            case SacParser.ExternalFunctionContext function -> {
                String name = function.signature().NAME().getText();
                items.add(new Item.External(
                        place, name, signature(function.signature()), linkage(name, files, external.pragma())));
            }
            default -> classType(place, null);
        }
    }

    private Item.Linkage linkage(String name, Item.NativeFiles files, List<SacParser.PragmaContext> pragmas) {
        String linkName = name;
        List<Integer> positions = new ArrayList<>();
        boolean usesDescriptors = false;
        for (SacParser.PragmaContext pragma : pragmas) {
            switch (pragma.LINK_PRAGMA().getText()) {
                case "linkname" -> linkName = text(pragma.STRING());
                case "linksign" -> {
                    for (TerminalNode number : pragma.NUMBER()) {
                        positions.add((int) Literals.number(places.of(pragma), number.getText())
                                .bits());
                    }
                }
                case "refcounting", "sacarg" ->
                    usesDescriptors |= !pragma.NUMBER().isEmpty();
                default -> {}
            }
        }
        return new Item.Linkage(linkName, files, positions, usesDescriptors);
    }

    private static List<String> strings(List<SacParser.PragmaContext> pragmas, String kind) {
        List<String> strings = new ArrayList<>();
        for (SacParser.PragmaContext pragma : pragmas) {
            if (pragma.LINK_PRAGMA().getText().equals(kind)) {
                for (TerminalNode string : pragma.STRING()) {
                    strings.add(text(List.of(string)));
                }
            }
        }
        return strings;
    }

    private Symbols symbols(SacParser.SymbolSetContext set) {
        boolean wrongAll = set.all != null && !set.all.getText().equals("all");
        if (wrongAll || (set.except != null && !set.except.getText().equals("except"))) {
            throw places.of(set).error("expected `all`, `all except { ... }` or `{ ... }`");
        }
        Set<String> names = new LinkedHashSet<>();
        if (set.symbols() != null) {
            for (SacParser.SymbolContext symbol : set.symbols().symbol()) {
                names.add(symbol.getText());
            }
        }
        return new Symbols(set.all != null, names);
    }

    private Signature signature(SacParser.SignatureContext signature) {
        types.enter(signature);
        List<TypeSyntax> results = new ArrayList<>();
        for (SacParser.ResultContext result : signature.result()) {
            if (result.type() != null) {
                results.add(types.type(result.type()));
            }
        }
        List<Parameter> parameters = new ArrayList<>();
        for (SacParser.ParameterContext parameter : signature.parameter()) {
            if (parameter.type() != null) {
                parameters.add(parameter(parameter, parameters.size() + 1));
            }
        }
        List<Expression> conditions = new ArrayList<>();
        if (signature.OPERATOR() != null && !signature.OPERATOR().getText().equals("|")) {
            throw places.of(signature.OPERATOR().getSymbol()).error("expected `{`, or `|` and a condition");
        }
        for (SacParser.ExpressionContext condition : signature.expression()) {
            conditions.add(bodies.expression(condition));
        }
        return new Signature(
                results,
                results.size() < signature.result().size(),
                parameters,
                parameters.size() < signature.parameter().size(),
                conditions);
    }

    private Parameter parameter(SacParser.ParameterContext parameter, int position) {
        Place place = places.of(parameter);
        if (parameter.OPERATOR() != null && !parameter.OPERATOR().getText().equals("&")) {
            throw place.error("expected `&` or the name of the parameter");
        }
        String name = parameter.NAME() == null
                ? "argument " + position
                : parameter.NAME().getText();
        return new Parameter(place, types.type(parameter.type()), parameter.OPERATOR() != null, name);
    }

    private static String text(List<TerminalNode> strings) {
        return new String(BodyReader.bytes(strings), StandardCharsets.UTF_8);
    }
}
