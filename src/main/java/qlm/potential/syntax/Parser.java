package qlm.potential.syntax;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import qlm.Spelling;
import qlm.potential.FormulaException;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Negation;
import qlm.potential.syntax.Lexer.Kind;
import qlm.potential.syntax.Lexer.Token;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | power
 * power   = atom [superscript | "^" signed]
 * atom    = number | name | "(" sum ")" | function "(" sum {"," sum} ")"
 *         | "if" "(" sum comparison sum "," sum "," sum ")"
 * </pre>
 *
 * A strict and a loose comparison differ at one point, which no state can see, but a parameter can sit on that point;
 * so {@code a <= b} is kept exact, as "not {@code b < a}".
 */
public final class Parser {
    static final int MAX_NESTING = 100;
    static final int MAX_HEIGHT = 400;

    private static final Map<String, Elementary> ELEMENTARY = elementaryBySpelling();

    private final String text;
    private final List<Token> tokens;
    private final Map<String, Integer> firstUses = new LinkedHashMap<>();
    private final IdentityHashMap<Expression, Integer> heights = new IdentityHashMap<>();
    private int next;
    private int nesting;

    public Parser(String text) {
        this.text = text;
        this.tokens = Lexer.tokens(text);
    }

    static boolean isFunction(String name) {
        return functions().contains(name);
    }

    public Expression parse() {
        if (peek().kind() == Kind.END) {
            throw error("the formula is empty", peek());
        }
        Expression tree = sum();
        if (peek().is(")")) {
            throw error("this bracket closes nothing", peek());
        }
        if (peek().kind() != Kind.END) {
            throw unexpected("an operator");
        }
        return tree;
    }

    /** After {@link #parse}: each free name, in order of first use, with the position of that use. */
    public Map<String, Integer> firstUses() {
        return firstUses;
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
            return peek().is("(") ? call(token) : name(token);
        }
        if (accept("(")) {
            Expression inner = sum();
            close(token);
            return inner;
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
        if (isFunction(name)) {
            String advice = peek().is("^") || peek().kind() == Kind.SUPERSCRIPT ? "(...)^2 for its square" : "(...)";
            throw error("'" + name + "' is a function: write " + name + advice, token);
        }
        if (name.equals("e") && peek().is("^") && !isFollowedByPlainExponent()) {
            throw error("'e' is not a constant here: write exp(...) for a power of e", token);
        }
        if (name.equals("pi")) {
            return new Constant(Math.PI);
        }
        firstUses.putIfAbsent(name, token.position());
        return new Name(name);
    }

    /** Tells {@code e^2}, the square of a charge, from {@code e^r} and {@code e^(-r)}, which mean the exponential. */
    private boolean isFollowedByPlainExponent() {
        return tokens.get(next + 1).kind() == Kind.NUMBER;
    }

    private Expression call(Token function) {
        String name = function.text();
        if (!isFunction(name)) {
            String advice = Spelling.nearest(name, functions())
                    .map(known -> "did you mean '" + known + "'? For a product")
                    .orElse("for a product");
            throw error("'" + name + "' is not a function; " + advice + " write " + name + "*(...)", function);
        }
        Token opening = take();
        if (name.equals("if")) {
            return choice(opening);
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (accept(","));
        close(opening);
        Elementary elementary = ELEMENTARY.get(name);
        if (elementary == null) {
            return extremum(function, arguments);
        }
        if (arguments.size() > 1) {
            throw error(name + " takes one argument, not " + arguments.size() + "; decimals take a point", function);
        }
        return node(new Call(elementary, arguments.get(0)));
    }

    private Expression extremum(Token function, List<Expression> arguments) {
        if (arguments.size() < 2) {
            throw error(function.text() + " takes two or more arguments", function);
        }
        BinaryOperation operator = BinaryOperation.valueOf(function.text().toUpperCase(Locale.ROOT));
        Expression result = arguments.get(0);
        for (Expression argument : arguments.subList(1, arguments.size())) {
            result = node(new Binary(operator, result, argument));
        }
        return result;
    }

    private Expression choice(Token opening) {
        Expression left = sum();
        if (!isComparison(peek())) {
            throw error("expected <, <=, > or >=, as in if(a < b, then, else)", peek());
        }
        String comparison = take().text();
        Expression right = sum();
        if (isComparison(peek())) {
            throw error("an if makes one comparison; put a second if inside it for a range", peek());
        }
        Expression yes = branch();
        Expression no = branch();
        close(opening);
        return node(
                switch (comparison) {
                    case "<" -> new Choice(left, right, yes, no);
                    case ">" -> new Choice(right, left, yes, no);
                    case "<=" -> new Choice(right, left, no, yes);
                    default -> new Choice(left, right, no, yes);
                });
    }

    private Expression branch() {
        if (!accept(",")) {
            throw unexpected("a comma, as in if(a < b, then, else)");
        }
        return sum();
    }

    private void close(Token opening) {
        if (peek().kind() == Kind.END) {
            throw error("this bracket is never closed: add ')'", opening);
        }
        if (!accept(")")) {
            throw unexpected("')'");
        }
    }

    /** Bounds the tree's height, which a long sum raises without any nesting: all that walks a tree recurses. */
    private Expression node(Expression node) {
        int height = 0;
        for (Expression operand : node.operands()) {
            height = Math.max(height, heights.getOrDefault(operand, 0));
        }
        if (height >= MAX_HEIGHT) {
            throw error(
                    "the formula chains more than the limit of " + MAX_HEIGHT
                            + " operations; group its terms in brackets",
                    peek());
        }
        heights.put(node, height + 1);
        return node;
    }

    private FormulaException unexpected(String expected) {
        Token token = peek();
        if (token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || token.is("(")) {
            return error("an operator is missing before '" + token.text() + "': write a product with *", token);
        }
        if (isComparison(token)) {
            return error("a comparison belongs in if(a < b, then, else)", token);
        }
        return error("expected " + expected + (token.is(",") ? ", not a comma; decimals take a point" : ""), token);
    }

    private FormulaException error(String reason, Token token) {
        return new FormulaException(reason, text, token.position());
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

    private static boolean isComparison(Token token) {
        return token.is("<") || token.is("<=") || token.is(">") || token.is(">=");
    }

    private static List<String> functions() {
        List<String> names = new ArrayList<>(ELEMENTARY.keySet());
        names.addAll(List.of("min", "max", "if"));
        return names;
    }

    private static Map<String, Elementary> elementaryBySpelling() {
        Map<String, Elementary> functions = new LinkedHashMap<>();
        for (Elementary function : Elementary.all()) {
            for (String spelling : function.spellings()) {
                functions.put(spelling, function);
            }
        }
        return functions;
    }
}
