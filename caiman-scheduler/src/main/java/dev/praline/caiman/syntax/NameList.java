package dev.praline.caiman.syntax;

import com.oracle.truffle.api.source.SourceSection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A list of names, or one hole for the whole list.
 *
 * @param written empty for a hole
 */
public record NameList(Optional<List<Name>> written, SourceSection place) {
    /** The names, which for a hole are as many holes as are wanted. */
    public List<Name> orHoles(int wanted) {
        return written.orElse(Collections.nCopies(wanted, Name.hole(place)));
    }
}
