package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.Source;
import dev.praline.il.source.SourceText;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A file of either dialect.
 *
 * @param versioned whether it starts with a version line
 * @param functions the functions that are declared on their own
 */
public record Unit(
        boolean versioned,
        List<TypeDefinition> types,
        List<Name> functions,
        List<External> externals,
        List<Funclet> funclets,
        List<Schedule> schedules,
        List<Pipeline> pipelines) {

    private static final Pattern VERSIONED = Pattern.compile("(?:\\s++|//[^\\r\\n]*+|/\\*(?s:.*?)\\*/)*+version\\b");

    /** Only a ref or a buffer has flags. */
    public record TypeDefinition(Name name, Type type, Set<BufferFlag> flags) {
        public TypeDefinition(Name name, Type type) {
            this(name, type, Set.of());
        }
    }

    /** Throws {@link CompileError}. */
    public static Unit read(Source source) {
        SourceText text = SourceText.of(source);
        return VERSIONED.matcher(text.text()).lookingAt()
                ? new AssemblyReader(text).unit()
                : new SketchReader(text).unit();
    }
}
