package dev.praline.bbae.check;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.bbae.graph.Instruction;
import dev.praline.bbae.graph.Procedure;
import dev.praline.bbae.graph.Procedure.Block;
import dev.praline.bbae.graph.Type;
import dev.praline.bbae.graph.Value;
import dev.praline.bbae.graph.Value.Variable;
import dev.praline.bbae.syntax.Line;
import dev.praline.bbae.syntax.Word;
import dev.praline.il.memory.ByteRegion;
import dev.praline.il.source.Diagnostics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks the blocks of one function, the scope of its names and its jumps. */
final class FunctionVerifier {
    private static final Set<String> DIRECTIVES = Set.of("arg", "stack_slot", "global", "static");

    private final String name;
    private final Optional<Type> result;
    private final Diagnostics errors;
    private final Map<String, Value.Slot> slots = new LinkedHashMap<>();
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Set<String> everDefined = new HashSet<>();
    private final Map<String, Variable> variables = new HashMap<>();
    private int variableCount;

    FunctionVerifier(String name, Optional<Type> result, Diagnostics errors) {
        this.name = name;
        this.result = result;
        this.errors = errors;
    }

    /** The lines run from {@code func} to {@code endfunc}. */
    Procedure verify(List<Line> lines) {
        List<Runnable> bodies = new ArrayList<>();
        for (int start = 0; start < lines.size() - 1; ) {
            int end = start + 1;
            while (end < lines.size() - 1 && !lines.get(end).is("block")) {
                end++;
            }
            Line head = lines.get(start);
            Line following = lines.get(end);
            Deque<Line> rest = new ArrayDeque<>(lines.subList(start + 1, end));
            Block block = head(head, rest);
            bodies.add(() -> body(block, head, rest, following));
            start = end;
        }
        bodies.forEach(errors::attempt);
        SourceSection first = lines.getFirst().place();
        SourceSection whole = first.getSource()
                .createSection(first.getCharIndex(), lines.getLast().place().getCharEndIndex() - first.getCharIndex());
        return new Procedure(
                name,
                result,
                List.copyOf(slots.values()),
                List.copyOf(blocks.values()),
                lines.getFirst().decorators().contains("!private"),
                whole);
    }

    /** Reads the label, the arguments and the stack slots. */
    private Block head(Line head, Deque<Line> rest) {
        variables.clear();
        String label = "";
        if (head.is("block")) {
            Operands operands = new Operands(head);
            label = operands.name().text();
            operands.end();
        }
        List<Variable> arguments = new ArrayList<>();
        while (!rest.isEmpty() && rest.peek().is("arg")) {
            Operands operands = new Operands(rest.pop());
            arguments.add(define(operands.name(), operands.type()));
            operands.end();
        }
        while (label.isEmpty() && !rest.isEmpty() && rest.peek().is("stack_slot")) {
            Operands operands = new Operands(rest.pop());
            String slot = unused(operands.name());
            slots.put(
                    slot,
                    new Value.Slot(
                            slot,
                            operands.isAtType()
                                    ? operands.type().size()
                                    : operands.count("a size", 0, ByteRegion.LARGEST)));
            operands.end();
        }
        Block block = new Block(label, arguments, new ArrayList<>());
        if (blocks.putIfAbsent(label, block) != null) {
            throw head.error("the label '" + label + "' is already defined");
        }
        return block;
    }

    private String unused(Word word) {
        if (variables.containsKey(word.text()) || slots.containsKey(word.text())) {
            throw word.error("'" + word.text() + "' is already defined, and a name is assigned only once");
        }
        return Operands.requireName(word).text();
    }

    Variable define(Word word, Type type) {
        Variable variable = new Variable(variableCount++, unused(word), type);
        variables.put(variable.name(), variable);
        everDefined.add(variable.name());
        return variable;
    }

    Value value(Operands operands) {
        Word word = operands.word("a value");
        if (word.kind() == Word.Kind.NUMERIC) {
            return Operands.literal(word);
        }
        return Operands.poison(word)
                .or(() -> Optional.ofNullable(variables.get(word.text())))
                .or(() -> Optional.ofNullable(slots.get(word.text())))
                .orElseThrow(() -> word.error(
                        word.kind() != Word.Kind.TEXT
                                ? "expected a value but found '" + word.text() + "'"
                                : "'" + word.text() + "' is not defined"
                                        + (everDefined.contains(word.text())
                                                ? " here: a variable lives to the end of its block, so pass it as a block argument"
                                                : "")));
    }

    private void body(Block block, Line head, Deque<Line> lines, Line following) {
        variables.clear();
        block.arguments().forEach(argument -> variables.put(argument.name(), argument));
        if (lines.isEmpty() && head.is("func")) {
            block.instructions()
                    .add(
                            following.is("block")
                                    ? jump(Optional.empty(), new Operands(following), head)
                                    : leave(List.of(), following));
            return;
        }
        boolean ended = false;
        Line last = head;
        for (Line line : lines) {
            if (ended) {
                throw line.error("nothing can follow the '" + last.mnemonic().text() + "' that ends a block");
            }
            ended = statement(line, block.instructions());
            last = line;
        }
        if (!ended && !last.is("interrupt")) {
            throw last.error((head.is("func") ? "the entry block" : "the block '" + block.label() + "'")
                    + " must end with 'goto', 'if ... else', 'return' or 'exit'");
        }
    }

    /** Tells whether the statement ends its block. */
    private boolean statement(Line line, List<Instruction> code) {
        Operands operands = new Operands(line);
        boolean ends = line.is("goto") || line.is("return") || line.is("exit");
        if (line.result() == null && DIRECTIVES.contains(line.mnemonic().text())) {
            throw line.error("'" + line.mnemonic().text() + "' cannot stand here: "
                    + (line.is("arg")
                            ? "arguments come first in a function or block"
                            : line.is("stack_slot")
                                    ? "slots follow the arguments of the function"
                                    : "it belongs outside any function"));
        } else if (line.is("goto")) {
            code.add(jump(Optional.empty(), operands, line));
        } else if (line.is("if")) {
            Value condition = TypeRules.integer(value(operands), line);
            operands.expect("goto");
            code.add(jump(Optional.of(condition), operands, line));
            ends = operands.accept("else");
            if (ends) {
                code.add(jump(Optional.empty(), operands, line));
            }
        } else if (line.is("return")) {
            code.add(leave(operands.hasMore() ? List.of(value(operands)) : List.of(), line));
        } else if (line.is("bytes") || line.is("asm") || line.is("bytes_clobber") || line.is("asm_clobber")) {
            code.add(new MachineLine(this, operands).read());
        } else {
            code.add(new TypeRules(this, operands).instruction());
        }
        operands.end();
        return ends;
    }

    private Instruction jump(Optional<Value> condition, Operands operands, Line line) {
        Word label = operands.name();
        Block target = blocks.get(label.text());
        if (target == null) {
            throw label.error("'" + name + "' has no block '" + label.text() + "'");
        }
        List<Value> arguments = new ArrayList<>();
        while (operands.hasMore() && !operands.isAt("else")) {
            arguments.add(value(operands));
        }
        if (arguments.size() != target.arguments().size()) {
            throw line.error("the block '" + label.text() + "' takes "
                    + target.arguments().size() + " arguments, not " + arguments.size());
        }
        for (int i = 0; i < arguments.size(); i++) {
            Variable parameter = target.arguments().get(i);
            arguments.set(
                    i,
                    TypeRules.as(
                            arguments.get(i),
                            parameter.type(),
                            "the argument '" + parameter.name() + "' of the block '" + label.text() + "'",
                            line));
        }
        return new Instruction.Goto(condition, label.text(), arguments, line.place());
    }

    private Instruction leave(List<Value> values, Line line) {
        if (values.isEmpty() == result.isPresent()) {
            throw line.error("'" + name + "' "
                    + result.map(type -> "must return a value of type " + type).orElse("has no result to return"));
        }
        return new Instruction.Return(
                values.stream()
                        .map(value -> TypeRules.as(value, result.orElseThrow(), "the result of '" + name + "'", line))
                        .toList(),
                line.place());
    }
}
