package dev.praline.sac.check;

import dev.praline.sac.modules.LibraryText;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.syntax.QualifiedName;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Says why no definition takes the arguments of a call, and what might help. */
record NoMatch(Body body, Place place, QualifiedName name, List<Type> arguments) {
    private static final int MOST_LISTED = 8;

    String message() {
        List<Item.Signature> signatures = new ArrayList<>();
        for (SacModule.Member member : body.module().lookUp(place, name)) {
            if (Overloads.signatureOf(member) != null) {
                signatures.add(Overloads.signatureOf(member));
            }
        }
        if (signatures.isEmpty()) {
            return "there is no function `" + name + "`" + body.hint(name);
        }
        signatures.sort(Comparator.comparing(signature -> !takesSoMany(signature)));
        String problem = takesSoMany(signatures.getFirst())
                ? "no `" + name + "` takes " + Terms.listed(arguments)
                : "`" + name + "` takes " + counts(signatures) + ", not " + arguments.size();
        return problem + advice() + "\n  candidates: " + listed(signatures);
    }

    private boolean takesSoMany(Item.Signature signature) {
        int count = signature.parameters().size();
        return count == arguments.size() || (count < arguments.size() && signature.moreParameters());
    }

    /** Such as "1 argument", "1, 2 or 4 arguments" and "2 or more arguments". */
    private static String counts(List<Item.Signature> signatures) {
        List<String> counts = new ArrayList<>(signatures.stream()
                .map(signature -> signature.parameters().size())
                .sorted()
                .distinct()
                .map(String::valueOf)
                .toList());
        if (signatures.stream().anyMatch(Item.Signature::moreParameters)) {
            counts.add("more");
        }
        String last = counts.removeLast();
        return counts.isEmpty()
                ? last + (last.equals("1") ? " argument" : " arguments")
                : String.join(", ", counts) + " or " + last + " arguments";
    }

    private String listed(List<Item.Signature> signatures) {
        List<String> shown = new ArrayList<>();
        for (Item.Signature signature : signatures.subList(0, Math.min(MOST_LISTED, signatures.size()))) {
            shown.add(name.name()
                    + Terms.listed(signature.parameters().stream()
                            .map(Item.Parameter::type)
                            .toList()));
        }
        return String.join(", ", shown)
                + (signatures.size() > MOST_LISTED ? " and " + (signatures.size() - MOST_LISTED) + " more" : "");
    }

    private String advice() {
        if (body.module().isLibrary()) {
            // Its refusals only rule out an overload, and are many.
            return "";
        } else if (conversionWouldHelp()) {
            return "; numbers are never converted by themselves: use `tod`, `tof` or `toi`";
        }
        for (String library : name.module() == null ? LibraryText.moduleNames() : List.<String>of()) {
            SacModule module = body.checker().loader().library(library);
            if (!module.offered(name.name(), false).isEmpty() && resolves(module, arguments)) {
                return "; the one in " + library + " does: add `use " + library + ": all;`";
            }
        }
        return "";
    }

    /** Whether the call would resolve if its numbers all had the type of one of them. */
    private boolean conversionWouldHelp() {
        for (Type model : arguments) {
            List<Type> converted = arguments.stream()
                    .map(type -> isNumber(type) ? new Type(model.element(), type.shape()) : type)
                    .toList();
            if (isNumber(model) && resolves(body.module(), converted)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNumber(Type type) {
        return type.element() instanceof Primitive primitive && primitive.isNumber();
    }

    private boolean resolves(SacModule module, List<Type> types) {
        return !body.checker()
                .overloads()
                .resolve(place, module, name, types, body.isGeneric())
                .isEmpty();
    }
}
