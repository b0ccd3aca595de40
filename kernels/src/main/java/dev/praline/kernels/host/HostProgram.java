package dev.praline.kernels.host;

import dev.praline.kernels.array.Fault;
import java.util.List;

/**
 * Functions that call each other by position. The first is the entry.
 *
 * @param faults what the site of each check stands for
 */
public record HostProgram(List<HostMethod> functions, List<Fault> faults) {
    /** The site of a check that is a requirement. */
    public static final int REQUIREMENT = -1;
}
