package dev.praline.il.preprocessor;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.preprocessor.Token.Gap;
import dev.praline.il.preprocessor.Token.Kind;
import dev.praline.il.source.CompileError;
import dev.praline.il.source.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Obeys directives and expands macros. {@code #pragma} lines stay in the text, and so may comments. */
public final class Preprocessor {
    private static final int DEEPEST_INCLUDE = 200;
    private static final int MOST_INCLUDES = 20_000;

    /** What the preprocessor needs from its surroundings. */
    public interface Host {
        /** The macros of the command line, with their bodies. */
        Map<String, String> defines();

        /** Looks for a file beside the one that holds {@code use}, and then on the include path. */
        Optional<Source> find(String name, SourceSection use);

        void warn(SourceSection place, String message);
    }

    /** An open {@code #if}. */
    private static final class Group {
        private final Token opening;
        private boolean active;
        private boolean decided;
        private boolean hadElse;

        Group(Token opening) {
            this.opening = opening;
        }
    }

    private static final class OpenFile {
        private final List<Token> tokens;
        private final Deque<Group> groups = new ArrayDeque<>();
        private int at;

        OpenFile(List<Token> tokens) {
            this.tokens = tokens;
        }

        boolean isActive() {
            return groups.isEmpty() || groups.peek().active;
        }

        List<Token> restOfLine() {
            int start = at;
            while (at < tokens.size() && tokens.get(at).gap() != Gap.LINE) {
                at++;
            }
            return tokens.subList(start, at);
        }
    }

    private final Dialect dialect;
    private final Host host;
    private final Expander macros = new Expander();
    private final Deque<OpenFile> files = new ArrayDeque<>();
    private final Set<String> seen = new HashSet<>();
    private final Set<String> onlyOnce = new HashSet<>();
    private final SourceText.Builder output;
    private Token previous;
    private int includes;

    private Preprocessor(Source source, Dialect dialect, Host host) {
        this.dialect = dialect;
        this.host = host;
        this.output = new SourceText.Builder(source);
    }

    /** Internal sources, such as a language's library, do not see the macros of the command line. */
    public static SourceText run(Source source, Dialect dialect, Host host) {
        SourceText file = SourceText.of(source);
        Map<String, String> defines = source.isInternal() ? Map.of() : host.defines();
        String text = file.text();
        if (dialect == Dialect.C
                && defines.isEmpty()
                && !text.contains("#")
                && !text.contains("__")
                && !text.contains("\\\n")) {
            return file;
        }
        Preprocessor preprocessor = new Preprocessor(source, dialect, host);
        defines.forEach((name, body) -> preprocessor.predefine(source, name + " " + body));
        preprocessor.open(source, file);
        preprocessor.macros.expand(preprocessor::next, preprocessor::emit);
        return preprocessor.output.build();
    }

    private void predefine(Source program, String definition) {
        Source line = Source.newBuilder(program.getLanguage(), definition, "<command line>")
                .build();
        define(line.createSection(0, 1), Scanner.scan(SourceText.of(line), dialect));
    }

    private void open(Source source, SourceText text) {
        seen.add(identity(source));
        files.push(new OpenFile(Scanner.scan(text, dialect)));
    }

    private static String identity(Source source) {
        return source.getURI().normalize().toString();
    }

    /** The next token that is neither part of a directive nor skipped, or null at the end. */
    private Token next() {
        while (!files.isEmpty()) {
            OpenFile file = files.peek();
            if (file.at == file.tokens.size()) {
                if (!file.groups.isEmpty()) {
                    Token opening = file.groups.peek().opening;
                    throw CompileError.endedEarly(opening.place(), "this #" + opening.text() + " has no #endif");
                }
                files.pop();
                continue;
            }
            Token token = file.tokens.get(file.at++);
            if (token.is("#") && token.gap() == Gap.LINE) {
                int afterHash = file.at;
                List<Token> line = file.restOfLine();
                if (file.isActive() && isPragmaForLanguage(line)) {
                    file.at = afterHash;
                    return token;
                } else if (!line.isEmpty()) {
                    obey(file, line.getFirst(), line.subList(1, line.size()));
                }
            } else if (file.isActive()) {
                return token;
            }
        }
        return null;
    }

    private boolean isPragmaForLanguage(List<Token> line) {
        return dialect == Dialect.C
                && !line.isEmpty()
                && line.getFirst().is("pragma")
                && !(line.size() == 2 && line.getLast().is("once"));
    }

    private void obey(OpenFile file, Token directive, List<Token> rest) {
        switch (directive.text()) {
            case "if", "ifdef", "ifndef" -> {
                Group group = new Group(directive);
                group.active = file.isActive() && holds(directive, rest);
                group.decided = group.active || !file.isActive();
                file.groups.push(group);
            }
            case "elif", "elifdef", "elifndef", "else" -> {
                Group group = innermost(file, directive);
                if (group.hadElse) {
                    throw new CompileError(directive.place(), "#" + directive.text() + " after #else");
                }
                group.hadElse = directive.is("else");
                group.active = !group.decided && (group.hadElse || holds(directive, rest));
                group.decided |= group.active;
            }
            case "endif" -> file.groups.remove(innermost(file, directive));
            default -> {
                if (file.isActive()) {
                    obeyActive(directive, rest);
                }
            }
        }
    }

    private static Group innermost(OpenFile file, Token directive) {
        if (file.groups.isEmpty()) {
            throw new CompileError(directive.place(), "#" + directive.text() + " without #if");
        }
        return file.groups.peek();
    }

    private boolean holds(Token directive, List<Token> rest) {
        if (directive.text().endsWith("def")) {
            return macros.isDefined(macroName(directive.place(), rest).text())
                    != directive.text().endsWith("ndef");
        }
        return Condition.holds(directive, rest, macros);
    }

    private void obeyActive(Token directive, List<Token> rest) {
        if (dialect == Dialect.LEPIX && directive.is("import")) {
            importFile(directive, rest);
            return;
        }
        switch (directive.text()) {
            case "define" -> define(directive.place(), rest);
            case "undef" -> macros.undefine(macroName(directive.place(), rest).text());
            case "include" -> include(directive, locate(directive, rest));
            case "error" -> throw new CompileError(directive.place(), "#error " + spell(rest));
            case "warning" -> host.warn(directive.place(), spell(rest));
            case "pragma" -> {
                if (rest.size() == 1 && rest.getFirst().is("once")) {
                    onlyOnce.add(identity(directive.place().getSource()));
                }
            }
            case "line" -> startPart(directive, rest);
            default -> {
                // The line markers of another preprocessor are accepted, but errors name the real place.
                if (directive.kind() != Kind.NUMBER) {
                    throw new CompileError(directive.place(), "unknown directive #" + directive.text());
                }
            }
        }
    }

    /** In a source that is no file, {@code #line 1 "name"} names what follows. In a file, errors name the real place. */
    private void startPart(Token directive, List<Token> rest) {
        Source whole = directive.place().getSource();
        if (whole.getPath() == null
                && files.peek().groups.isEmpty()
                && rest.size() == 2
                && rest.getFirst().is("1")
                && rest.getLast().kind() == Kind.STRING) {
            String text = whole.getCharacters().toString();
            int lineEnd = text.indexOf('\n', rest.getLast().place().getCharEndIndex());
            String name = rest.getLast().text();
            Source part = Source.newBuilder(
                            whole.getLanguage(),
                            lineEnd < 0 ? "" : text.substring(lineEnd + 1),
                            name.substring(1, name.length() - 1))
                    .build();
            files.pop();
            open(part, SourceText.of(part));
        }
    }

    private void define(SourceSection place, List<Token> definition) {
        Token name = macroName(place, definition);
        macros.define(name.text(), Macro.parse(name, definition.subList(1, definition.size())));
    }

    private static Token macroName(SourceSection directive, List<Token> rest) {
        if (rest.isEmpty() || rest.getFirst().kind() != Kind.NAME) {
            throw new CompileError(directive, "expected the name of a macro");
        }
        return rest.getFirst();
    }

    private void importFile(Token directive, List<Token> rest) {
        if (!rest.isEmpty() && rest.getFirst().is("string")) {
            String text = SourceText.of(locate(directive, rest.subList(1, rest.size())))
                    .text();
            files.push(new OpenFile(List.of(directive.replacedBy(Kind.STRING, Token.quoted(text)))));
        } else {
            Source source = locate(directive, rest);
            if (!seen.contains(identity(source))) {
                include(directive, source);
            }
        }
    }

    private void include(Token directive, Source source) {
        if (files.size() > DEEPEST_INCLUDE) {
            throw new CompileError(
                    directive.place(), "includes are nested too deeply: the limit is " + DEEPEST_INCLUDE);
        }
        if (++includes > MOST_INCLUDES) {
            throw new CompileError(directive.place(), "too many includes: the limit is " + MOST_INCLUDES);
        }
        if (!onlyOnce.contains(identity(source))) {
            open(source, SourceText.of(source));
        }
    }

    private Source locate(Token directive, List<Token> rest) {
        String operand = spell(!rest.isEmpty() && rest.getFirst().kind() == Kind.NAME ? macros.expand(rest) : rest);
        if (!operand.matches("\"[^\"]+\";?|<[^>]+>")) {
            throw new CompileError(directive.place(), "#" + directive.text() + " needs a file name in quotes");
        }
        String name = operand.substring(1, operand.length() - (operand.endsWith(";") ? 2 : 1));
        SourceSection use = rest.getFirst().place();
        return host.find(name, use).orElseThrow(() -> new CompileError(use, "cannot find the file '" + name + "'"));
    }

    private static String spell(List<Token> tokens) {
        return tokens.stream()
                .map(token -> token.gap() == Gap.NONE ? token.text() : " " + token.text())
                .collect(Collectors.joining())
                .strip();
    }

    private void emit(Token token) {
        Token.Span span = token.span();
        if (previous != null && (token.gap() != Gap.NONE || wouldJoin(previous, token))) {
            output.insert(token.gap() == Gap.LINE ? "\n" : " ");
        }
        if (token.verbatim()) {
            output.copy(span.file(), span.start(), span.end());
        } else {
            output.insert(token.text(), span.place());
        }
        previous = token;
    }

    /** Whether two tokens that a macro brought together would be read as one. */
    private static boolean wouldJoin(Token left, Token right) {
        boolean neighbours = left.verbatim()
                ? right.verbatim() && left.span().end() == right.span().start()
                : !right.verbatim() && left.span() == right.span();
        char before = left.text().charAt(left.text().length() - 1);
        char after = right.text().charAt(0);
        String operators = "+-*/%<>=!&|^:";
        return !neighbours
                && ((Scanner.isWordPart(before) && Scanner.isWordPart(after))
                        || (operators.indexOf(before) >= 0 && operators.indexOf(after) >= 0));
    }
}
