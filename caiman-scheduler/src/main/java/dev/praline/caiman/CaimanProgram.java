package dev.praline.caiman;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.caiman.check.Checked;
import dev.praline.caiman.lower.Lowering;
import dev.praline.caiman.nodes.Foreign;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.errors.GuestError;
import dev.praline.il.io.Output;
import dev.praline.il.nodes.calls.ExportedFunction;
import dev.praline.il.runtime.PralineOptions;
import dev.praline.il.runtime.Program;
import dev.praline.il.runtime.RunContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A checked file. Its pipelines are its exports, and one of them is its entry point. */
record CaimanProgram(Source source, Checked checked, Lowering lowering) implements Program {
    @Override
    public Map<String, Object> exports() {
        Map<String, Object> exports = new LinkedHashMap<>();
        for (Checked.Entry entry : checked.entries()) {
            exports.put(
                    entry.pipeline().name().text(),
                    new ExportedFunction(lowering.entry(entry), entry.inputs().size()));
        }
        return exports;
    }

    @Override
    public void initialize() {
        lowering.bindAgain();
    }

    /** A host that gives no arguments to a pipeline with inputs is only loading the file. */
    @Override
    public boolean hasEntryPoint() {
        RunContext run = RunContext.current();
        return !run.option(PralineOptions.ENTRY).isEmpty()
                || chosen().filter(entry ->
                                entry.inputs().isEmpty() || !run.arguments().isEmpty())
                        .isPresent();
    }

    private String wanted() {
        String named = RunContext.current().option(PralineOptions.PIPELINE);
        if (!named.isEmpty()) {
            return named;
        }
        return checked.entries().size() == 1
                ? checked.entries().getFirst().pipeline().name().text()
                : "main";
    }

    private Optional<Checked.Entry> chosen() {
        return checked.entries().stream()
                .filter(entry -> entry.pipeline().name().text().equals(wanted()))
                .findFirst();
    }

    @Override
    public Object run() {
        Checked.Entry entry = chosen().orElseThrow(this::noSuchPipeline);
        SourceSection place = entry.pipeline().name().place();
        List<String> arguments = RunContext.current().arguments();
        if (arguments.size() > entry.inputs().size()) {
            throw GuestError.atPlace(
                    place,
                    "this pipeline has " + entry.inputs().size() + " inputs, but got " + arguments.size()
                            + " arguments");
        }
        Object[] inputs = new Object[entry.inputs().size()];
        for (int position = 0; position < inputs.length; position++) {
            Storage storage = entry.inputs().get(position);
            Optional<String> text = arguments.stream().skip(position).findFirst();
            String role = "argument " + (position + 1);
            inputs[position] = Foreign.export(
                    text.isEmpty()
                            ? ValueText.zero(storage)
                            : ValueText.parse(text.get(), storage)
                                    .orElseThrow(() -> GuestError.atPlace(
                                            place,
                                            role + " must be of type " + storage + ", but is '" + text.get() + "'")),
                    storage);
        }
        return lowering.entry(entry).callTarget().call(inputs);
    }

    private GuestError noSuchPipeline() {
        String known = checked.entries().stream()
                .map(entry -> '"' + entry.pipeline().name().text() + '"')
                .collect(Collectors.joining(", "));
        return GuestError.atPlace(
                source.createSection(0, 0),
                known.isEmpty()
                        ? "there is nothing to run: the program has no pipeline"
                        : "there is no pipeline \"" + wanted() + "\"; choose one of " + known
                                + " with --pipeline=NAME");
    }

    @Override
    public int conclude(Object result, Output out) {
        Checked.Entry entry = chosen().orElseThrow();
        Object[] values = Foreign.results(
                result,
                entry.outputs(),
                false,
                "the pipeline",
                entry.pipeline().name().place());
        for (int position = 0; position < values.length; position++) {
            out.print(ValueText.format(values[position], entry.outputs().get(position)) + "\n");
        }
        return 0;
    }
}
