package dev.praline.sac.specialise;

import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Term;
import dev.praline.sac.values.Layouts;
import java.util.function.Function;
import java.util.function.Supplier;

/** How compiled code reaches the external functions and objects of the present context. */
public interface Callbacks {
    Layouts layouts();

    /** What calls the function and gives up its arguments. Its errors are placed at the site. */
    Function<Object[], Object> function(Term.Native call, Site site);

    Supplier<Object> object(Global global);
}
