package dev.praline.sac.regions;

import dev.praline.sac.specialise.Specialiser;
import dev.praline.sac.tree.Code;

/**
 * Code that may be compiled.
 *
 * @param subject the loop or the term of the source that it stands for
 */
public record Region(Regions regions, Specialiser.Fragment fragment, Code subject) {}
