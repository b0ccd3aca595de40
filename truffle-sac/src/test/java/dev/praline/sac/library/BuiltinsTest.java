package dev.praline.sac.library;

import dev.praline.sac.syntax.Item;
import dev.praline.sac.modules.LibraryText;
import java.util.List;
import dev.praline.sac.modules.ModuleLoader;
import dev.praline.sac.modules.SacModule;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
