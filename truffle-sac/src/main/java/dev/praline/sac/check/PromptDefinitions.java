package dev.praline.sac.check;

import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Statement;
import dev.praline.sac.syntax.TypeSyntax;
import java.util.ArrayList;
import java.util.List;

/** The items that hold after the inputs of a prompt, where a definition replaces an earlier input's. */
final class PromptDefinitions {
    private final List<Item> items = new ArrayList<>();
    private List<Item> latest = List.of();

    PromptDefinitions(List<List<Item>> inputs) {
        for (List<Item> input : inputs) {
            for (Item item : input) {
                if (item instanceof Item.Header || item instanceof Item.GlobalObject) {
                    throw item.place().error("the prompt takes no modules or global objects; put this in a file");
                }
                items.removeIf(earlier -> replaces(item, earlier));
            }
            items.addAll(input);
            latest = input;
        }
    }

    List<Item> items() {
        return items;
    }

    /** Whether the last input defines this type or one of its parts, so that older values no longer fit it. */
    boolean isNew(TypeSyntax type) {
        if (type.base() instanceof TypeSyntax.Named named && named.name().module() == null) {
            for (Item item : items) {
                if (isType(item)
                        && ((Item.Definition) item).name().equals(named.name().name())) {
                    return latest.contains(item) || parts(item).stream().anyMatch(this::isNew);
                }
            }
        }
        return false;
    }

    private static List<TypeSyntax> parts(Item type) {
        return switch (type) {
            case Item.Structure structure ->
                structure.fields().stream().map(Statement.Declare::type).toList();
            case Item.TypeDefinition alias when alias.representation() != null -> List.of(alias.representation());
            default -> List.of();
        };
    }

    private static boolean replaces(Item later, Item earlier) {
        if (later instanceof Item.Dependency next && earlier instanceof Item.Dependency old) {
            return next.module().equals(old.module()) && next.symbols().allExcept();
        }
        return later instanceof Item.Definition next
                && earlier instanceof Item.Definition old
                && next.name().equals(old.name())
                && (isType(next) ? isType(old) : !isType(old) && takeTheSame(parameters(next), parameters(old)));
    }

    private static boolean isType(Item item) {
        return item instanceof Item.Structure || item instanceof Item.TypeDefinition;
    }

    private static List<Item.Parameter> parameters(Item.Definition function) {
        return (function instanceof Item.External external
                        ? external.signature()
                        : ((Item.Function) function).signature())
                .parameters();
    }

    private static boolean takeTheSame(List<Item.Parameter> first, List<Item.Parameter> second) {
        boolean same = first.size() == second.size();
        for (int i = 0; same && i < first.size(); i++) {
            TypeSyntax one = first.get(i).type();
            TypeSyntax other = second.get(i).type();
            same = one.base().equals(other.base()) && TypeResolver.shapeOf(one).equals(TypeResolver.shapeOf(other));
        }
        return same;
    }
}
