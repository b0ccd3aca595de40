package dev.praline.sac.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.praline.sac.modules.LibraryText;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import dev.praline.sac.syntax.Item;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BuiltinsTest {
    @Test
    void everyExternalOfTheLibraryIsBuiltIn() {
        ModuleLoader loader = new ModuleLoader(null);
        List<String> missing = Stream.concat(LibraryText.moduleNames().stream(), Stream.of("Primitives"))
                .map(loader::library)
                .flatMap(module -> module.localNames().stream().flatMap(name -> module.local(name).stream()))
                .map(SacModule.Member::definition)
                .filter(Item.External.class::isInstance)
                .map(external -> ((Item.External) external).linkage().name())
                .filter(name -> Externals.builtIn(name) == null)
                .toList();
        assertEquals(List.of(), missing);
    }
}
