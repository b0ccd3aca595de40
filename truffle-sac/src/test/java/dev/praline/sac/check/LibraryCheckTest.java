package dev.praline.sac.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.il.source.Diagnostic;
import dev.praline.sac.modules.LibraryText;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program checks only the library functions that it calls, so this checks them all. */
class LibraryCheckTest {
    private final ModuleLoader loader = new ModuleLoader(null);
    private final Checker checker = new Checker(loader);

    static Stream<String> modules() {
        return Stream.concat(LibraryText.moduleNames().stream(), Stream.of("Primitives"));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void everyFunctionWorksForSomeTypes(String name) {
        SacModule module = loader.library(name);
        module.dependencies().forEach(dependency -> module.target(dependency).name());
        List<String> faults = new ArrayList<>();
        for (String symbol : module.localNames()) {
            for (SacModule.Member member : module.local(symbol)) {
                assertEquals(symbol, member.definition().name());
                if (member.definition() instanceof Item.Function function) {
                    faults.addAll(faults(member, function));
                } else if (member.definition() instanceof Item.GlobalObject) {
                    checker.global(member);
                }
            }
        }
        assertEquals(List.of(), faults);
    }

    /** Empty as soon as one choice of types passes. */
    private Set<String> faults(SacModule.Member member, Item.Function function) {
        Set<String> faults = new LinkedHashSet<>();
        for (Element element : samples()) {
            Map<String, Element> bindings =
                    Map.of("t", element, "r", Primitive.DOUBLE, "s", type("TermFile", "TermFile"));
            try {
                checker.libraryRoutine(
                        member, bindings, checker.types().parameters(function.signature(), member.home(), bindings));
                return Set.of();
            } catch (Refusal refusal) {
                faults.add(Diagnostic.position(refusal.place().section()) + ": " + refusal.getMessage());
            }
        }
        return faults;
    }

    private List<Element> samples() {
        return List.of(Primitive.INT, Primitive.DOUBLE, Primitive.ULONG, type("FixedPoint", "fixedpoint_8"));
    }

    private Element type(String module, String name) {
        return checker.types().defined(loader.library(module).local(name).getFirst());
    }
}
