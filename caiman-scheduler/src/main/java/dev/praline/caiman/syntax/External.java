package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.scheduler.Place;
import java.util.List;
import java.util.Optional;

/** A function that is defined outside the program, and implements {@code function}. */
public record External(
        Name name,
        Name function,
        Place place,
        List<Foreign> parameters,
        List<Foreign> results,
        Optional<Shader> shader) {

    public record Foreign(Optional<Name> name, Storage storage) {}

    public record Shader(String path, String entry, int dimensionality, List<Resource> resources) {}

    public record Resource(int group, int binding, Optional<Name> input, Optional<Name> output, SourceSection place) {}

    /** How many operands of a call count work groups. */
    public int counts() {
        return place == Place.GPU ? shader.map(Shader::dimensionality).orElse(0) : 0;
    }

    /** The position of the parameter or result with a name; -1 if there is none. */
    public static int position(List<Foreign> list, Name name) {
        return list.stream()
                .map(each -> each.name().map(Name::text).orElse(""))
                .toList()
                .indexOf(name.text());
    }
}
