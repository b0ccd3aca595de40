package dev.praline.sac.modules;

import dev.praline.il.source.SourceText;
import dev.praline.sac.syntax.Place;

/** Where the user's own modules come from. */
public interface ModuleFiles {
    /** The preprocessed text of a module, or null if there is no such file. */
    SourceText find(Place usedAt, String module);

    void warn(Place place, String message);
}
