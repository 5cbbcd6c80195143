package qlm.potential.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qlm.potential.FormulaException;
import qlm.potential.function.BinaryOperation;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;
import qlm.potential.syntax.Lexer.Kind;
import qlm.potential.syntax.Lexer.Token;
import qlm.potential.syntax.ParsedText.Use;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * either  = both {"or" both}
 * both    = chain {"and" chain}
 * chain   = {"not"} sum {comparison sum}
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | power
 * power   = atom [superscript | "^" signed]
 * atom    = number | name | "(" either ")" | function "(" sum {"," sum} ")"
 *         | "if" "(" either "," sum "," sum ")"
 * </pre>
 *
 * The words {@code and}, {@code or} and {@code not} are keywords only where a name could not stand.
 */
public final class Parser {
    static final int MAX_NESTING = 100;

    private static final String EXPECTED_CONDITION = "expected <, <=, >, >=, == or !=, as in a < b";

    private final FormulaText source;
    private final Definitions definitions;
    private final Scope scope;
    private final List<Token> tokens;
    private final Map<String, Use> firstUses = new LinkedHashMap<>();
    private final Set<String> borrowed = new HashSet<>();
    private int next;
    private int nesting;

    Parser(FormulaText source, Definitions definitions) {
        this.source = source;
        this.definitions = definitions;
        this.scope = definitions.scope;
        this.tokens = Lexer.tokens(source);
    }

    public static ParsedText formula(String text, Scope scope) {
        Parser parser = new Parser(new FormulaText(text, null), new Definitions(scope));
        parser.refuseEquation();
        return parser.withDefinitionsUsed(parser.end(parser.sum()));
    }

    /** A condition on its own, as a formula that is 1 where it holds and 0 where it does not. */
    public static ParsedText condition(String text, Scope scope) {
        Parser parser = new Parser(new FormulaText(text, null), new Definitions(scope));
        return parser.withDefinitionsUsed(parser.end(parser.tested(parser.either())));
    }

    /** The name that this text is, if it is one that a job may give to a value. */
    public static Optional<String> asName(String text) {
        try {
            boolean alone = Lexer.tokens(new FormulaText(text, null)).size() == 2;
            return alone && formula(text, Scope.EMPTY).tree() instanceof Name name
                    ? Optional.of(name.name())
                    : Optional.empty();
        } catch (FormulaException notAFormula) {
            return Optional.empty();
        }
    }

    /** A definition may be a formula or a condition. */
    ParsedText definition() {
        refuseEquation();
        return end(either());
    }

    /** The tokens that stand for definitions. */
    List<Token> definedNames() {
        List<Token> names = new ArrayList<>();
        for (int i = 0; tokens.get(i).kind() != Kind.END; i++) {
            Token token = tokens.get(i);
            if (token.kind() == Kind.NAME
                    && scope.definitions().containsKey(token.text())
                    && !tokens.get(i + 1).opens()) {
                names.add(token);
            }
        }
        return names;
    }

    private void refuseEquation() {
        int depth = 0;
        for (Token token : tokens) {
            depth += token.opens() ? 1 : token.closes() ? -1 : 0;
            if (depth == 0 && token.is("=")) {
                throw error("a formula has no '='; give the right-hand side alone, and compare with ==", token);
            }
        }
    }

    private ParsedText end(Expression tree) {
        if (peek().closes()) {
            throw error("this bracket closes nothing", peek());
        }
        if (peek().kind() != Kind.END) {
            throw unexpected("an operator");
        }
        return new ParsedText(tree, firstUses, borrowed);
    }

    private ParsedText withDefinitionsUsed(ParsedText parsed) {
        borrowed.addAll(definitions.needed());
        return new ParsedText(parsed.tree(), firstUses, Set.copyOf(borrowed));
    }

    private Expression either() {
        Expression left = both();
        while (peek().isKeyword("or")) {
            tested(left);
            take();
            left = node(Conditions.or(left, tested(both())));
        }
        return left;
    }

    private Expression both() {
        Expression left = chain();
        while (peek().isKeyword("and")) {
            tested(left);
            take();
            left = node(Conditions.and(left, tested(chain())));
        }
        return left;
    }

    private Expression chain() {
        int denials = 0;
        for (;
                peek().isKeyword("not")
                        && !scope.owns("not")
                        && tokens.get(next + 1).startsAtom();
                take()) {
            denials++;
        }
        Expression left = sum();
        Expression result = left;
        for (boolean first = true; peek().compares(); first = false) {
            String comparison = take().text();
            Expression right = sum();
            Expression link = Conditions.compare(left, comparison, right);
            result = node(first ? link : Conditions.and(result, link));
            left = right;
        }
        if (denials > 0) {
            tested(result);
        }
        return denials % 2 == 0 ? result : node(Conditions.not(result));
    }

    /** Refuses what has just been read unless it is a condition. */
    private Expression tested(Expression tree) {
        if (!Conditions.isCondition(tree)) {
            throw error(EXPECTED_CONDITION, peek());
        }
        return tree;
    }

    private Expression sum() {
        Expression left = product();
        while (peek().is("+") || peek().is("-")) {
            BinaryOperation operator = take().is("+") ? BinaryOperation.ADD : BinaryOperation.SUBTRACT;
            left = node(new Binary(operator, left, product()));
        }
        return left;
    }

    private Expression product() {
        Expression left = signed();
        while (peek().is("*") || peek().is("/")) {
            BinaryOperation operator = take().is("*") ? BinaryOperation.MULTIPLY : BinaryOperation.DIVIDE;
            left = node(new Binary(operator, left, signed()));
        }
        return left;
    }

    /** Every cycle of the grammar passes through here, so this is where nesting is counted. */
    private Expression signed() {
        if (++nesting > MAX_NESTING) {
            throw error("the formula nests deeper than the limit of " + MAX_NESTING + " levels", peek());
        }
        Expression result;
        if (accept("-")) {
            result = node(new Negation(signed()));
        } else {
            result = accept("+") ? signed() : power();
        }
        nesting--;
        return result;
    }

    private Expression power() {
        Expression base = atom();
        if (peek().kind() == Kind.SUPERSCRIPT) {
            double exponent = Double.parseDouble(take().text());
            Expression size = new Constant(Math.abs(exponent));
            return node(new Binary(BinaryOperation.POWER, base, exponent < 0 ? node(new Negation(size)) : size));
        }
        return accept("^") ? node(new Binary(BinaryOperation.POWER, base, signed())) : base;
    }

    private Expression atom() {
        Token token = peek();
        if (token.kind() == Kind.NUMBER) {
            return number(take());
        }
        if (token.kind() == Kind.NAME) {
            take();
            return peek().opens() ? call(token) : name(token);
        }
        if (token.opens()) {
            take();
            Expression inner = either();
            close(token);
            return inner;
        }
        if (tokens.size() == 1) {
            throw error("the formula is empty", token);
        }
        String place = token.kind() == Kind.END ? "the formula ends" : "'" + token.text() + "' stands";
        throw error(place + " where a number, a name or a bracket should be", token);
    }

    private Expression number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw error("this number is too large for double precision", token);
        }
        return new Constant(value);
    }

    private Expression name(Token token) {
        String name = token.text();
        if (FunctionCall.RESERVED.contains(name) || (scope.tables().containsKey(name) && !scope.owns(name))) {
            String advice = peek().is("^") || peek().kind() == Kind.SUPERSCRIPT ? "(...)^2 for its square" : "(...)";
            throw error("'" + name + "' is a function: write " + name + advice, token);
        }
        if (name.equals("pi")) {
            return new Constant(Math.PI);
        }
        if (scope.definitions().containsKey(name)) {
            ParsedText meaning = definitions.get(name);
            meaning.firstUses().forEach(firstUses::putIfAbsent);
            borrowed.addAll(meaning.borrowed());
            return meaning.tree();
        }
        if (name.equals("e") && peek().is("^") && !isFollowedByPlainExponent()) {
            throw error("'e' is not a constant here: write exp(...) for a power of e", token);
        }
        Double constant = scope.owns(name) ? null : scope.constants().get(name);
        if (constant != null) {
            borrowed.add(name);
            return new Constant(constant);
        }
        firstUses.putIfAbsent(name, new Use(source, token.position()));
        return new Name(name);
    }

    /** Tells {@code e^2}, the square of a charge, from {@code e^r} and {@code e^(-r)}, which mean the exponential. */
    private boolean isFollowedByPlainExponent() {
        return tokens.get(next + 1).kind() == Kind.NUMBER;
    }

    private Expression call(Token function) {
        if (function.text().endsWith("_") && peek().is("{")) {
            throw error("LaTeX is not read: write a subscript without braces, as in V_0", peek());
        }
        Use place = new Use(source, function.position());
        FunctionCall call = new FunctionCall(function.text(), scope, place);
        Token opening = take();
        if (call.name().equals("if")) {
            Expression choice = Conditions.choose(tested(either()), branch(), branch());
            close(opening);
            return node(choice);
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (accept(","));
        close(opening);
        Expression tree = node(call.with(arguments));
        if (call.isBorrowed()) {
            borrowed.add(call.name());
            for (Expression part : Trees.parts(tree)) {
                if (part instanceof Name name) {
                    firstUses.putIfAbsent(name.name(), place);
                }
            }
        }
        return tree;
    }

    private Expression branch() {
        if (!accept(",")) {
            throw unexpected("a comma, as in if(a < b, then, else)");
        }
        return sum();
    }

    private void close(Token opening) {
        String closing = opening.partner();
        if (peek().kind() == Kind.END) {
            throw error("this bracket is never closed: add '" + closing + "'", opening);
        }
        if (!accept(closing)) {
            throw unexpected("'" + closing + "'");
        }
    }

    private Expression node(Expression node) {
        Optional<String> fault = definitions.limits.fault(node);
        if (fault.isPresent()) {
            throw error(fault.get(), peek());
        }
        return node;
    }

    private FormulaException unexpected(String expected) {
        Token token = peek();
        if (token.compares() || token.isKeyword("and") || token.isKeyword("or")) {
            return error("a comparison belongs in if(a < b, then, else)", token);
        }
        if (token.isKeyword("if")) {
            return error("write a choice as if(a < b, then, else)", token);
        }
        if (token.isKeyword("mod")) {
            return error("an operator is missing before 'mod': write mod(a, b), or a product with *", token);
        }
        if (token.startsAtom()) {
            String last = tokens.get(next - 1).text();
            String advice = FunctionCall.isBuiltIn(last) ? ", or the function as " + last + "(...)" : "";
            return error(
                    "an operator is missing before '" + token.text() + "': write a product with *" + advice, token);
        }
        return error("expected " + expected + (token.is(",") ? ", not a comma; decimals take a point" : ""), token);
    }

    FormulaException error(String reason, Token token) {
        return source.error(reason, token.position());
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token take() {
        return tokens.get(next++);
    }

    private boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        if (found) {
            next++;
        }
        return found;
    }
}
