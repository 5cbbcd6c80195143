package qlm.potential.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import qlm.potential.FormulaException;

/**
 * Cuts a formula into tokens. What people paste from papers and word processors is mapped here, and only here, to its
 * plain spelling: minus signs and dashes, multiplication signs, superscripts, subscripts, π and invisible spaces.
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
    }

    private static final String MINUS_SIGNS = "-−‐‑‒–—﹣－";
    private static final String TIMES_SIGNS = "*×·⋅∙∗";
    private static final String DIVISION_SIGNS = "/÷∕⁄";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String SUPERSCRIPT_MEANINGS = "0123456789+-";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

    private final String text;
    private int next;

    private Lexer(String text) {
        this.text = text;
    }

    /** All the tokens, ending with one of kind {@code END}. */
    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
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
            return new Token(Kind.NAME, name(), start);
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
        boolean negative = MINUS_SIGNS.indexOf(at(next + 1)) >= 0;
        int digits = next + (negative || at(next + 1) == '+' ? 2 : 1);
        // Fortran's 1.0D-3 needs its point: 2d-1 is more likely a product that lacks its star.
        boolean marker = "eE".indexOf(at(next)) >= 0 || ("dD".indexOf(at(next)) >= 0 && mantissa.contains("."));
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
            throw new FormulaException("a superscript must be a whole number; write other powers with ^", text, start);
        }
        return plain.toString();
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
        char c = at(next++);
        if (c == '*' && at(next) == '*') {
            next++;
            return "^";
        }
        if ((c == '<' || c == '>') && at(next) == '=') {
            next++;
            return c + "=";
        }
        if ("+^(),<>".indexOf(c) >= 0) {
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
        if (c == '≤' || c == '≥') {
            return c == '≤' ? "<=" : ">=";
        }
        throw new FormulaException(refusal(text.codePointAt(start)), text, start);
    }

    private static String refusal(int character) {
        String advice =
                switch (character) {
                    case '[', ']', '{', '}' -> "; use round brackets";
                    case '|' -> "; write abs(...)";
                    case '√' -> "; write sqrt(...)";
                    case '=' -> "; give the right-hand side alone, and compare with <, <=, > or >=";
                    case '?', ':' -> "; write if(a < b, then, else)";
                    case '\uFFFD' -> "; it was garbled on the way here, so use a UTF-8 locale or plain ASCII";
                    default -> "";
                };
        String shown =
                character > ' ' && character < 127 ? "'" + (char) character + "'" : String.format("U+%04X", character);
        return "the character " + shown + " has no meaning in a formula" + advice;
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
