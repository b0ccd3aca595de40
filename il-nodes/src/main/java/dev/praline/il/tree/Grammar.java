package dev.praline.il.tree;

import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.source.Characters;
import dev.praline.il.source.CompileError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The one table of IL's operators and phyla, which drives both readers and checks what they build. */
public final class Grammar {
    /** What may follow an operator. */
    public enum Shape {
        FIXED,
        LIST,
        LEAF
    }

    /** A set of operators that may stand in a place. */
    public record Phylum(String name, Set<Operator> members) {}

    /** A list has one phylum, that of all its children. */
    public record Rule(Shape shape, List<Phylum> children) {}

    /** A phylum is defined before it is used. {@code ?} admits {@code none}, and {@code *} makes a list. */
    private static final String TABLE = """
            VariableRef = ident arrayAccess fieldAccess pointerAccess substringAccess call
            Expression = VariableRef unary minus not decr incr binary address arrayTriplet ifExpression \
            add sub mul div eq neq ge gt le lt and or xor power ior leftShift rightShift mod \
            assign andAssign divAssign iorAssign minusAssign modAssign plusAssign timesAssign xorAssign \
            leftShiftAssign rightShiftAssign arrayInitializers arrayConstructor stringCst intCst realCst \
            iterativeVariableRef allocate constructorCall
            Declaration = varDeclaration constDeclaration varDimDeclaration typeDeclaration common equivalence \
            implicit function class external intrinsic data save constructor namespace directive
            Unit = program module blockStatement Declaration
            Statement = blockStatement labelStatement if where switch loop break continue return throw synchro try exit \
            cycle stop goto gotoLabelVar assignLabelVar compGoto data Expression
            DeclarationOrStatement = Declaration Statement
            TypeSpec = void boolean integer float complex character ident parentClass modifiedType recordType \
            unionType enumType arrayType pointerType referenceType functionType
            ArgDeclaration = varDeclaration TypeSpec
            VarDeclarator = arrayDeclarator ident
            SimpleDeclarator = VarDeclarator pointerDeclarator bitfieldDeclarator functionDeclarator
            Declarator = SimpleDeclarator initDeclarator
            Control = do while until times forall for none
            Letters = letterRange letter
            Modifier = ident intCst
            Owner = VariableRef constructorCall scopeAccess
            Callee = VariableRef destructorCall
            ForStart = varDeclaration Expression
            ident stringCst letter intCst realCst directive -> VALUE
            none void boolean integer float complex character break continue stop ->
            file -> Unit*
            program -> modifiers ident? varDeclarations blockStatement
            function -> modifiers TypeSpec? TypeSpec? ident varDeclarations blockStatement?
            module namespace -> ident? declarations
            class -> modifiers ident parentClasss declarations
            parentClass -> modifiers ident
            constructor -> modifiers ident varDeclarations blockStatement
            constructorCall -> TypeSpec ident expressions
            destructorCall -> TypeSpec ident
            varDeclaration constDeclaration -> TypeSpec? declarators
            varDimDeclaration -> SimpleDeclarator*
            typeDeclaration -> ident TypeSpec
            common -> ident? varDeclarators
            equivalence -> expressions*
            implicit -> typedLetters*
            typedLetters -> TypeSpec letterss
            letterRange -> letter letter
            intrinsic external labels -> ident*
            data -> expressions expressions
            save expressions arrayInitializers arrayConstructor -> Expression*
            modifiedType -> modifiers TypeSpec
            recordType -> ident? modifiers declarations
            unionType -> ident? varDeclarations
            enumType -> ident? declarators
            arrayType -> TypeSpec dimColons
            pointerType referenceType -> TypeSpec
            functionType -> TypeSpec argDeclarations
            dimColon -> Expression? Expression?
            initDeclarator -> SimpleDeclarator Expression
            pointerDeclarator -> SimpleDeclarator
            bitfieldDeclarator -> ident Expression
            functionDeclarator -> SimpleDeclarator argDeclarations
            arrayDeclarator -> SimpleDeclarator dimColons
            blockStatement declarationOrStatements -> DeclarationOrStatement*
            labelStatement -> ident Statement?
            if -> Expression Statement? Statement?
            where -> Expression Statement? Statement? none
            switch -> Expression switchCases
            switchCase -> expressions declarationOrStatements
            loop -> ident? ident? Control Statement?
            do -> ident Expression Expression Expression?
            forall -> ident Expression Expression Expression? Expression?
            for -> ForStart? Expression? Expression?
            while until times throw minus not decr incr pointerAccess -> Expression
            return -> Expression?
            synchro -> Expression blockStatement
            try -> blockStatement catchs blockStatement?
            catch -> varDeclaration blockStatement
            exit cycle -> ident?
            goto -> ident
            gotoLabelVar -> ident labels
            assignLabelVar -> ident ident
            compGoto -> labels Expression
            assign plusAssign minusAssign timesAssign divAssign modAssign leftShiftAssign rightShiftAssign \
            xorAssign iorAssign andAssign -> VariableRef Expression
            add sub mul div power mod eq neq ge gt le lt and or xor ior leftShift rightShift -> Expression Expression
            binary -> Expression ident Expression
            unary -> ident Expression
            ifExpression -> Expression Expression Expression
            address -> VariableRef
            arrayAccess -> VariableRef expressions
            fieldAccess -> Owner VariableRef
            substringAccess -> Expression Expression? Expression?
            scopeAccess -> scopeAccess? ident?
            call -> Owner? Callee expressions
            allocate -> Expression? expressions TypeSpec? VariableRef? Expression?
            arrayTriplet -> Expression? Expression? Expression?
            iterativeVariableRef -> expressions do
            declarations -> Declaration*
            declarators -> Declarator*
            varDeclarations -> varDeclaration*
            varDeclarators -> VarDeclarator*
            argDeclarations -> ArgDeclaration*
            dimColons -> dimColon*
            modifiers -> Modifier*
            switchCases -> switchCase*
            catchs -> catch*
            parentClasss -> parentClass*
            letterss -> Letters*
            """;

    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");
    private static final Pattern REAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?[fF]?");
    private static final Map<String, Set<Operator>> PHYLA = new HashMap<>();
    private static final Map<Operator, Rule> RULES = new EnumMap<>(Operator.class);

    static {
        TABLE.lines().forEach(Grammar::define);
    }

    private Grammar() {}

    private static void define(String line) {
        List<String> words = List.of(line.split(" "));
        int arrow = words.indexOf("->");
        if (arrow < 0) {
            Set<Operator> members = EnumSet.noneOf(Operator.class);
            words.subList(2, words.size()).forEach(word -> members.addAll(phylum(word).members));
            PHYLA.put(words.getFirst(), members);
            return;
        }
        Rule rule = line.endsWith("VALUE")
                ? new Rule(Shape.LEAF, List.of())
                : new Rule(
                        line.endsWith("*") ? Shape.LIST : Shape.FIXED,
                        words.subList(arrow + 1, words.size()).stream()
                                .map(Grammar::phylum)
                                .toList());
        words.subList(0, arrow).forEach(name -> RULES.put(Operator.named(name).orElseThrow(), rule));
    }

    private static Phylum phylum(String word) {
        String name = word.replace("?", "").replace("*", "");
        Set<Operator> members = PHYLA.containsKey(name)
                ? EnumSet.copyOf(PHYLA.get(name))
                : EnumSet.of(Operator.named(name).orElseThrow());
        if (word.endsWith("?")) {
            members.add(Operator.NONE);
        }
        return new Phylum(word.endsWith("?") ? name + " or none" : name, members);
    }

    public static Rule rule(Operator operator) {
        return RULES.get(operator);
    }

    public static Operator operator(String spelling, SourceSection place) {
        refuseTypography(spelling, place);
        return Operator.named(spelling)
                .orElseThrow(() -> new CompileError(place, "unknown operator '" + spelling + "'"));
    }

    public static void refuseTypography(String word, SourceSection place) {
        word.chars()
                .filter(c -> Characters.isTypographic(c) || Character.isISOControl(c))
                .findFirst()
                .ifPresent(c -> {
                    throw new CompileError(place, Characters.unexpected(c));
                });
    }

    public static Tree leaf(Operator operator, String value, SourceSection place) {
        boolean valid =
                switch (operator) {
                    case INT_CST ->
                        INTEGER.matcher(value).matches()
                                && value.length() < Long.SIZE
                                && new BigInteger(value).bitLength() <= Long.SIZE;
                    case REAL_CST -> REAL.matcher(value).matches();
                    case LETTER -> value.matches("[a-zA-Z]");
                    case IDENT -> !value.isEmpty();
                    default -> true;
                };
        if (!valid) {
            refuseTypography(value, place);
            throw new CompileError(place, "'" + value + "' is not a valid " + operator);
        }
        return new Tree(operator, value, List.of(), place);
    }

    /** Checks the number and the phyla of the children. A {@code none} in place of a list becomes the empty list. */
    public static Tree node(Operator operator, List<Tree> children, SourceSection place) {
        if (operator == Operator.VAR_DECLARATION && children.size() == 3) {
            return node(operator, List.of(modified(children.get(0), children.get(1)), children.get(2)), place);
        }
        Rule rule = rule(operator);
        if (rule.shape == Shape.FIXED && children.size() != rule.children.size()) {
            throw new CompileError(
                    place,
                    "'" + operator + "' takes " + rule.children.size()
                            + (rule.children.size() == 1 ? " child" : " children") + ", not " + children.size());
        }
        List<Tree> checked = new ArrayList<>();
        for (Tree child : children) {
            Phylum wanted = rule.children.get(rule.shape == Shape.LIST ? 0 : checked.size());
            Operator only = wanted.members.iterator().next();
            if (child.isNone()
                    && wanted.members.size() == 1
                    && rule(only).shape == Shape.LIST
                    && only != Operator.BLOCK_STATEMENT) {
                checked.add(new Tree(only, null, List.of(), child.place()));
            } else if (wanted.members.contains(child.operator())) {
                checked.add(child);
            } else {
                throw child.error("'" + child.operator() + "' cannot be child " + (checked.size() + 1) + " of '"
                        + operator + "', which needs " + wanted.name);
            }
        }
        return new Tree(operator, null, List.copyOf(checked), place);
    }

    /** Tapenade 3.16 gives a {@code varDeclaration} one more child, in front of its type. */
    private static Tree modified(Tree modifiers, Tree type) {
        if (!modifiers.isNone() && !modifiers.is(Operator.MODIFIERS)) {
            throw modifiers.error("a 'varDeclaration' with 3 children starts with 'modifiers' or 'none', not '"
                    + modifiers.operator() + "'");
        }
        if (modifiers.children().isEmpty()) {
            return type;
        }
        if (type.isNone()) {
            throw type.error("a 'varDeclaration' with modifiers needs a type");
        }
        return node(Operator.MODIFIED_TYPE, List.of(modifiers, type), type.place());
    }
}
