package qlm.potential.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/**
 * Cuts a formula into tokens. What people paste from papers and word processors is mapped here, and only here, to its
 * plain spelling: minus signs and dashes, multiplication signs, superscripts, subscripts, π and invisible spaces. So
 * are the spellings of other languages: {@code np.exp}, {@code x.^2}, {@code 1.5*^-3} and {@code &&}.
 */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        /** A whole exponent written in superscripts; the token's text is its plain spelling. */
        SUPERSCRIPT,
        END
    }

    /** A token in its plain spelling, with the index of its first character in the text as typed. */
    record Token(Kind kind, String text, int position) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }

        /** A name may be a keyword, and {@code &&} is the symbol "and". */
        boolean isKeyword(String word) {
            return text.equals(word);
        }

        boolean opens() {
            return kind == Kind.SYMBOL && OPENING.contains(text);
        }

        boolean closes() {
            return kind == Kind.SYMBOL && CLOSING.contains(text);
        }

        /** The bracket that closes this one. */
        String partner() {
            return CLOSING.get(OPENING.indexOf(text));
        }

        boolean compares() {
            return kind == Kind.SYMBOL && COMPARISONS.contains(text);
        }

        boolean startsAtom() {
            return kind == Kind.NAME || kind == Kind.NUMBER || opens();
        }
    }

    static final int MAX_LENGTH = 20_000;

    private static final List<String> OPENING = List.of("(", "[", "{");
    private static final List<String> CLOSING = List.of(")", "]", "}");
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "=", "==", "!=");

    private static final String MINUS_SIGNS = "-−‐‑‒–—﹣－";
    private static final String TIMES_SIGNS = "*×·⋅∙∗";
    private static final String DIVISION_SIGNS = "/÷∕⁄";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String SUPERSCRIPT_MEANINGS = "0123456789+-";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

    private final FormulaText source;
    private final String text;
    private int next;

    private Lexer(FormulaText source) {
        this.source = source;
        this.text = source.text();
    }

    /** All the tokens, ending with one of kind {@code END}. */
    static List<Token> tokens(FormulaText source) {
        if (source.text().length() > MAX_LENGTH) {
            throw source.error("the formula is longer than the limit of " + MAX_LENGTH + " characters", MAX_LENGTH);
        }
        Lexer lexer = new Lexer(source);
        List<Token> tokens = new ArrayList<>();
        Token token;
        do {
            token = lexer.read();
            tokens.add(token);
        } while (token.kind() != Kind.END);
        return tokens;
    }

    /** The one spelling of a name: {@code V₀} is {@code V0}, the micro sign is mu, and an italic letter is upright. */
    static String plainName(String name) {
        String plain = name.chars().allMatch(c -> c < 128) ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        return plain.equals("π") ? "pi" : plain;
    }

    private Token read() {
        while (next < text.length() && isBlank(text.charAt(next))) {
            next++;
        }
        int start = next;
        if (start == text.length()) {
            return new Token(Kind.END, "", start);
        }
        if (isDigit(start) || (at(start) == '.' && isDigit(start + 1))) {
            return new Token(Kind.NUMBER, number(), start);
        }
        if (SUPERSCRIPTS.indexOf(at(start)) >= 0) {
            return new Token(Kind.SUPERSCRIPT, superscript(), start);
        }
        if (isLetter(text.codePointAt(start))) {
            return new Token(Kind.NAME, qualifiedName(), start);
        }
        return new Token(Kind.SYMBOL, symbol(), start);
    }

    private String number() {
        int start = next;
        skipDigits();
        if (at(next) == '.') {
            next++;
            skipDigits();
        }
        String mantissa = text.substring(start, next);
        boolean mathematica = text.startsWith("*^", next);
        int sign = next + (mathematica ? 2 : 1);
        boolean negative = MINUS_SIGNS.indexOf(at(sign)) >= 0;
        int digits = negative || at(sign) == '+' ? sign + 1 : sign;
        // Fortran's 1.0D-3 needs its point: 2d-1 is more likely a product that lacks its star.
        boolean marker =
                mathematica || "eE".indexOf(at(next)) >= 0 || ("dD".indexOf(at(next)) >= 0 && mantissa.contains("."));
        if (!marker || !isDigit(digits)) {
            return mantissa;
        }
        next = digits;
        skipDigits();
        return mantissa + (negative ? "e-" : "e") + text.substring(digits, next);
    }

    private String superscript() {
        int start = next;
        StringBuilder plain = new StringBuilder();
        while (SUPERSCRIPTS.indexOf(at(next)) >= 0) {
            plain.append(SUPERSCRIPT_MEANINGS.charAt(SUPERSCRIPTS.indexOf(at(next++))));
        }
        if (!plain.toString().matches("[+-]?[0-9]{1,9}")) {
            throw source.error("a superscript must be a whole number; write other powers with ^", start);
        }
        return plain.toString();
    }

    /** A known module's prefix is dropped from a function or pi. Before any other name it could hide a constant. */
    private String qualifiedName() {
        int start = next;
        Matcher module = ForeignNotation.MODULE.matcher(text).region(start, text.length());
        if (!module.lookingAt()) {
            return name();
        }
        next = module.end();
        String name = name();
        if (name.equalsIgnoreCase("pi")) {
            return "pi";
        }
        if (!text.substring(next).stripLeading().startsWith("(")) {
            String advice = name.equalsIgnoreCase("e") ? "write exp(1) for Euler's number" : "leave it out";
            throw source.error(
                    "the prefix '" + module.group() + "' is read only before a function or pi: " + advice, start);
        }
        return name;
    }

    private String name() {
        int start = next;
        while (next < text.length()
                && (isLetter(text.codePointAt(next)) || isDigit(next) || SUBSCRIPTS.indexOf(at(next)) >= 0)) {
            next += Character.charCount(text.codePointAt(next));
        }
        return plainName(text.substring(start, next));
    }

    private String symbol() {
        int start = next;
        if (at(next) == '.' && "*/^".indexOf(at(next + 1)) >= 0) {
            next++;
        }
        char c = at(next++);
        if ("*&|".indexOf(c) >= 0 && at(next) == c) {
            next++;
            return c == '*' ? "^" : c == '&' ? "and" : "or";
        }
        if ("<>=!".indexOf(c) >= 0 && at(next) == '=') {
            next++;
            return c + "=";
        }
        if ("+^()[]{},<>=".indexOf(c) >= 0) {
            return String.valueOf(c);
        }
        if (MINUS_SIGNS.indexOf(c) >= 0) {
            return "-";
        }
        if (TIMES_SIGNS.indexOf(c) >= 0) {
            return "*";
        }
        if (DIVISION_SIGNS.indexOf(c) >= 0) {
            return "/";
        }
        return switch (c) {
            case '≤' -> "<=";
            case '≥' -> ">=";
            case '≠' -> "!=";
            case '&' -> "and";
            default -> throw source.error(ForeignNotation.refusal(text.codePointAt(start)), start);
        };
    }

    private void skipDigits() {
        while (isDigit(next)) {
            next++;
        }
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private boolean isDigit(int index) {
        return at(index) >= '0' && at(index) <= '9';
    }

    /** Modifier letters are left out: the ⁿ of rⁿ must not pass for part of a name. */
    private static boolean isLetter(int c) {
        return c == '_' || (Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
