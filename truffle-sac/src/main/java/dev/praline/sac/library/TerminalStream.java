package dev.praline.sac.library;

import dev.praline.il.runtime.RunContext;

/** Standard input, output or error. */
final class TerminalStream extends CStream {
    private final RunContext run;
    private final int number;

    TerminalStream(RunContext run, int number) {
        this.run = run;
        this.number = number;
    }

    /** 0 for input, 1 for output and 2 for errors. */
    int number() {
        return number;
    }

    @Override
    String name() {
        return "standard " + (number == 0 ? "input" : number == 1 ? "output" : "error");
    }

    @Override
    int next() {
        return number == 0 ? run.in().read() : -1;
    }

    @Override
    void write(byte[] bytes) {
        if (number == 0) {
            throw Invocation.error("standard input cannot be written to");
        }
        (number == 1 ? run.out() : run.err()).write(bytes);
    }

    @Override
    void flush() {
        (number == 1 ? run.out() : run.err()).flush();
    }
}
