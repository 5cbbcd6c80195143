package qlm.potential.syntax;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What people bring from Python, Mathematica, MATLAB, Fortran, spreadsheets and LaTeX. A spelling with one meaning is
 * read; any other gets its way out.
 */
public final class ForeignNotation {
    /** The modules whose functions have the meaning of ours, with the dot that follows. */
    static final Pattern MODULE = Pattern.compile(
            "(np|numpy|jnp|math|Math|mp|mpmath|sp|sympy|torch|special|(sp|scipy)\\.special)\\.(?!special\\.)(?=[A-Za-z])|std::");

    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            entry("arctan", "atan"),
            entry("arcsin", "asin"),
            entry("arccos", "acos"),
            entry("arcsinh", "asinh"),
            entry("arsinh", "asinh"),
            entry("cosech", "csch"),
            entry("fabs", "abs"),
            entry("sgn", "sign"),
            entry("unitstep", "step"),
            entry("power", "pow"),
            entry("minimum", "min"),
            entry("maximum", "max"),
            entry("where", "if"),
            entry("ifelse", "if"));

    /** Fortran and spreadsheets disagree on these. */
    private static final Map<String, String> AMBIGUOUS = Map.of(
            "LOG", "ln(u) for the natural logarithm, or log10(u)",
            "MOD", "mod(u, v), which has the sign of v");

    private static final Map<String, String> SUBSTITUTES = Map.ofEntries(
            entry("heaviside", "step(u)"),
            entry("heavisidetheta", "step(u)"),
            entry("ceil", "-floor(-u)"),
            entry("ceiling", "-floor(-u)"),
            entry("round", "floor(u + 1/2)"),
            entry("log2", "ln(u)/ln(2)"),
            entry("log1p", "ln(1 + u)"),
            entry("cbrt", "sign(u)*abs(u)^(1/3)"),
            entry("square", "u^2"),
            entry("sec", "1/cos(u)"),
            entry("csc", "1/sin(u)"),
            entry("acosh", "ln(u + sqrt(u^2 - 1))"),
            entry("arccosh", "ln(u + sqrt(u^2 - 1))"),
            entry("atanh", "ln((1 + u)/(1 - u))/2"),
            entry("arctanh", "ln((1 + u)/(1 - u))/2"),
            entry("j0", "besselj(0, u)"),
            entry("j1", "besselj(1, u)"),
            entry("y0", "bessely(0, u)"),
            entry("y1", "bessely(1, u)"),
            entry("k0", "besselk(0, u)"),
            entry("k1", "besselk(1, u)"),
            entry("jv", "besselj(0, u)"),
            entry("yv", "bessely(0, u)"),
            entry("kv", "besselk(0, u)"),
            entry("struve", "struveh(0, u)"));

    private ForeignNotation() {}

    /** Our name for a function, whatever its letter case; the name as typed if that has two meanings. */
    static String usualName(String function) {
        String lower = function.toLowerCase(Locale.ROOT);
        return AMBIGUOUS.containsKey(function) ? function : SYNONYMS.getOrDefault(lower, lower);
    }

    /** What to write in place of a function that we lack. */
    static Optional<String> substitute(String function) {
        return Optional.ofNullable(
                AMBIGUOUS.getOrDefault(function, SUBSTITUTES.get(function.toLowerCase(Locale.ROOT))));
    }

    /** What may have been meant by a name that has no value, in brackets. */
    public static Optional<String> hint(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "e", "E" -> " (for Euler's number, write exp(...))";
                    case "Pi", "PI", "M_PI" -> " (for the number, write pi)";
                    case "not" -> " (to deny a condition, write not (...))";
                    default -> null;
                });
    }

    /** Why a character cannot stand in a formula. */
    static String refusal(int character) {
        String advice =
                switch (character) {
                    case '\\', '$' ->
                        "; LaTeX is not read, so write \\frac{a}{b} as (a)/(b), \\sqrt{a} as sqrt(a), \\alpha as alpha,"
                                + " and each product with *";
                    case '|' -> "; write abs(...), or join conditions with or";
                    case '√' -> "; write sqrt(...)";
                    case '%' -> "; write mod(a, b)";
                    case '!' -> "; write a factorial as its value, and deny a condition with not";
                    case '\'', '′' -> "; write a derivative as diff(...)";
                    case ';' -> "; separate arguments with a comma";
                    case '.' -> "; write a function or a name without a prefix, as in exp(...)";
                    case '?', ':' -> "; write if(a < b, then, else)";
                    case '\uFFFD' -> "; it was garbled on the way here, so use a UTF-8 locale or plain ASCII";
                    default -> "";
                };
        String shown =
                character > ' ' && character < 127 ? "'" + (char) character + "'" : String.format("U+%04X", character);
        return "the character " + shown + " has no meaning in a formula" + advice;
    }
}
