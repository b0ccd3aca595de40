package dev.praline.launcher;

import dev.praline.il.runtime.Emit;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "run",
        description = "Run a program.",
        footer = "%n--engine.*, --cpusampler, --inspect and --dap are passed to the polyglot engine.")
final class RunCommand extends ProgramCommand {
    @ParentCommand
    private Praline praline;

    @Override
    public Integer call() {
        return run(praline.terminal, Emit.NOTHING);
    }
}
