package dev.praline.bbae.syntax;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.bbae.syntax.BbaeParser.AggregateContext;
import dev.praline.bbae.syntax.BbaeParser.DecorationContext;
import dev.praline.bbae.syntax.BbaeParser.LineContext;
import dev.praline.il.source.Characters;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.Parsing;
import dev.praline.il.source.SourceText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/** A directive or a statement. The result is null unless the line has the form {@code NAME = ...}. */
public record Line(Word result, Word mnemonic, List<Word> operands, Set<String> decorators, SourceSection place) {
    public static List<Line> read(Source source) {
        SourceText text = withoutComments(SourceText.of(source));
        return Parsing.parse(text, BbaeLexer::new, BbaeParser::new, BbaeParser::program).line().stream()
                .map(line -> of(line, text))
                .toList();
    }

    private static SourceText withoutComments(SourceText file) {
        SourceText.Builder code = new SourceText.Builder(file.source());
        String text = file.text();
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (Characters.isTypographic(c) || (Character.isISOControl(c) && c != '\t' && c != '\n')) {
                throw new CompileError(file.section(at, at + 1), Characters.unexpected(c));
            }
            if (c == '#' || text.startsWith("//", at)) {
                code.copy(file, start, at);
                int end = text.indexOf('\n', at);
                start = end < 0 ? text.length() : end;
                at = start;
            }
        }
        code.copy(file, start, text.length());
        return code.build();
    }

    private static Line of(LineContext line, SourceText text) {
        Set<String> decorators = new HashSet<>();
        if (line.DECORATOR() != null) {
            decorators.add(line.DECORATOR().getText());
        }
        for (DecorationContext decoration : line.decoration()) {
            if (decoration.DECORATOR() == null) {
                throw new CompileError(
                        text.section(decoration),
                        "only decorators may follow a decorator, not '" + decoration.getText() + "'");
            }
            decorators.add(decoration.getText());
        }
        List<Word> operands = line.operand().stream()
                .map(operand ->
                        operand.aggregate() == null ? word(operand.start, text) : aggregate(operand.aggregate(), text))
                .toList();
        return new Line(
                line.result == null ? null : word(line.result, text),
                word(line.mnemonic, text),
                operands,
                decorators,
                text.section(line));
    }

    private static Word word(Token token, SourceText text) {
        Word.Kind kind =
                switch (token.getType()) {
                    case BbaeLexer.TEXT -> Word.Kind.TEXT;
                    case BbaeLexer.NUMERIC -> Word.Kind.NUMERIC;
                    default -> Word.Kind.SYMBOL;
                };
        return new Word(kind, token.getText(), List.of(), text.section(token));
    }

    private static Word aggregate(AggregateContext aggregate, SourceText text) {
        List<Word> parts = IntStream.range(1, aggregate.getChildCount() - 1)
                .mapToObj(i -> word((Token) aggregate.getChild(i).getPayload(), text))
                .toList();
        return new Word(
                Word.Kind.AGGREGATE,
                parts.stream().map(Word::text).collect(Collectors.joining(" ", "{ ", " }")),
                parts,
                text.section(aggregate));
    }

    public boolean is(String word) {
        return result == null && mnemonic.text().equals(word);
    }

    public CompileError error(String message) {
        return new CompileError(place, message);
    }
}
