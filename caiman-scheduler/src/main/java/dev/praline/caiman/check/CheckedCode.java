package dev.praline.caiman.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.syntax.Name;
import java.util.List;

/** Checked code that is ready to run. Its first variables are its parameters. */
public record CheckedCode(Name name, int parameters, int variables, List<Step> steps, List<Integer> results) {
    public record Step(Instruction instruction, SourceSection place) {}
}
