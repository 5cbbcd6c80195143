package qlm.accuracy;

import static java.util.Map.entry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.numbers.core.DD;

/**
 * The formula language, read apart from the product and evaluated in double-double arithmetic. A decimal, and {@code
 * pi}, stand for the nearest double; every operation on them is then as good as exact.
 */
final class PreciseFormula {
    private static final Pattern TOKEN = Pattern.compile("[\\d.]+(?:[eE][-+]?\\d+)?|\\w+|\\S");

    private static final Map<String, UnaryOperator<DD>> UNARY = Map.ofEntries(
            entry("exp", Precise::exp),
            entry("expm1", Precise::expm1),
            entry("ln", Precise::ln),
            entry("log", Precise::ln),
            entry("log10", x -> Precise.ln(x).divide(Precise.ln(DD.of(10)))),
            entry("sqrt", DD::sqrt),
            entry("abs", DD::abs),
            entry("sin", Precise::sin),
            entry("cos", Precise::cos),
            entry("tan", x -> Precise.sin(x).divide(Precise.cos(x))),
            entry("sinh", Precise::sinh),
            entry("cosh", Precise::cosh),
            entry("tanh", Precise::tanh),
            entry("sech", x -> Precise.cosh(x).reciprocal()),
            entry("atan", Precise::atan),
            entry("erf", Precise::erf));

    private static final Map<String, BinaryOperator<DD>> BINARY = Map.of("min", Precise::min, "max", Precise::max);

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Map<String, BinaryOperator<DD>> extraFunctions;

    private PreciseFormula(String text, Map<String, BinaryOperator<DD>> extraFunctions) {
        TOKEN.matcher(text).results().map(MatchResult::group).forEach(tokens::add);
        this.extraFunctions = extraFunctions;
    }

    /** The formula as a function of its one variable, which is {@code r}, {@code x} or {@code mass}. */
    static UnaryOperator<DD> parse(String text) {
        return new PreciseFormula(text, Map.of()).whole();
    }

    /** The value of a formula with no variable, which may call further functions of two arguments. */
    static double constant(String text, Map<String, BinaryOperator<DD>> extraFunctions) {
        return switch (text.strip()) {
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default ->
                new PreciseFormula(text, extraFunctions)
                        .whole()
                        .apply(DD.of(Double.NaN))
                        .doubleValue();
        };
    }

    static double constant(String text) {
        return constant(text, Map.of());
    }

    private UnaryOperator<DD> whole() {
        UnaryOperator<DD> formula = sum();
        if (!tokens.isEmpty()) {
            throw new IllegalArgumentException("left over in a formula: " + tokens);
        }
        return formula;
    }

    private UnaryOperator<DD> sum() {
        UnaryOperator<DD> sum = product();
        while (comes("+") || comes("-")) {
            sum = combine(tokens.pop().equals("+") ? DD::add : DD::subtract, sum, product());
        }
        return sum;
    }

    private UnaryOperator<DD> product() {
        UnaryOperator<DD> product = power();
        while (comes("*") || comes("/")) {
            product = combine(tokens.pop().equals("*") ? DD::multiply : DD::divide, product, power());
        }
        return product;
    }

    private UnaryOperator<DD> power() {
        if (accept("-")) {
            UnaryOperator<DD> operand = power();
            return x -> operand.apply(x).negate();
        }
        UnaryOperator<DD> base = atom();
        return accept("^") ? combine(Precise::pow, base, power()) : base;
    }

    private UnaryOperator<DD> atom() {
        String token = tokens.pop();
        if (token.equals("(")) {
            return sumBefore(")");
        }
        if (accept("(")) {
            return token.equals("if") ? choice() : call(token);
        }
        if (token.equals("r") || token.equals("x") || token.equals("mass")) {
            return x -> x;
        }
        DD value = DD.of(token.equals("pi") ? Math.PI : Double.parseDouble(token));
        return x -> value;
    }

    private UnaryOperator<DD> call(String name) {
        UnaryOperator<DD> unary = UNARY.get(name);
        if (unary != null) {
            UnaryOperator<DD> argument = sumBefore(")");
            return x -> unary.apply(argument.apply(x));
        }
        BinaryOperator<DD> binary = extraFunctions.getOrDefault(name, BINARY.get(name));
        if (binary == null) {
            throw new IllegalArgumentException("unknown function " + name);
        }
        return combine(binary, sumBefore(","), sumBefore(")"));
    }

    private UnaryOperator<DD> choice() {
        UnaryOperator<DD> left = sum();
        boolean wantsLess = tokens.pop().equals("<");
        UnaryOperator<DD> right = sumBefore(",");
        UnaryOperator<DD> then = sumBefore(",");
        UnaryOperator<DD> otherwise = sumBefore(")");
        UnaryOperator<DD> lesser = wantsLess ? left : right;
        UnaryOperator<DD> greater = wantsLess ? right : left;
        return x -> Precise.less(lesser.apply(x), greater.apply(x)) ? then.apply(x) : otherwise.apply(x);
    }

    private UnaryOperator<DD> sumBefore(String closer) {
        UnaryOperator<DD> sum = sum();
        if (!accept(closer)) {
            throw new IllegalArgumentException("expected " + closer + " before " + tokens);
        }
        return sum;
    }

    private boolean comes(String token) {
        return token.equals(tokens.peek());
    }

    private boolean accept(String token) {
        boolean found = comes(token);
        if (found) {
            tokens.pop();
        }
        return found;
    }

    private static UnaryOperator<DD> combine(BinaryOperator<DD> op, UnaryOperator<DD> left, UnaryOperator<DD> right) {
        return x -> op.apply(left.apply(x), right.apply(x));
    }
}
