package dev.praline.launcher;

import dev.praline.il.runtime.Emit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "emit",
        description = "Print a program in another form.",
        footer = "%nKernels are made while a program runs, so every form but il runs it and discards its output.",
        subcommands = EmitCommand.Form.class)
final class EmitCommand {
    @ParentCommand
    private Praline praline;

    /** One command under five names, so that options may stand between the form and the file. */
    @Command(
            name = "il",
            aliases = {"array", "kernel", "opencl", "schedule"},
            description = "IL's S-expressions, the array program, the kernel IR, OpenCL C, or the Caiman schedule.")
    static final class Form extends ProgramCommand {
        @ParentCommand
        private EmitCommand emit;

        @Spec
        private CommandSpec command;

        @Override
        public Integer call() {
            String form =
                    command.root().commandLine().getParseResult().originalArgs().get(1);
            return run(emit.praline.terminal, Emit.named(form));
        }
    }
}
