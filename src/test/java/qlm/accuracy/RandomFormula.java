package qlm.accuracy;

import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;

/**
 * A potential with several wells, drawn from a grammar, as text and as a function of its own. In the text, X stands for the
 * coordinate less a shift. All its wells lie within {@link #REACH} of X = 0.
 *
 * @param value of X and of the parameter p, which runs from 0 to 1 and stands in at most one term
 * @param limit V far away
 */
record RandomFormula(String text, DoubleBinaryOperator value, double limit) {
    static final double REACH = 16;

    static RandomFormula draw(Random random, boolean swept) {
        return new Grammar(random).potential(swept);
    }

    /** The text with its wells moved along the coordinate. */
    String at(String coordinate, double shift) {
        return text.replace(
                "X", shift == 0 ? coordinate : "(" + coordinate + (shift > 0 ? " - " : " + ") + Math.abs(shift) + ")");
    }

    private record Part(String text, DoubleBinaryOperator value) {
        Part plus(Part other) {
            return join(" + ", other, Double::sum);
        }

        Part minus(Part other) {
            return join(" - ", other, (a, b) -> a - b);
        }

        Part times(Part other) {
            return join("*", other, (a, b) -> a * b);
        }

        Part over(Part other) {
            return join("/", other, (a, b) -> a / b);
        }

        Part pow(int n) {
            return in("%s^" + n, u -> FastMath.pow(u, n));
        }

        Part in(String pattern, DoubleUnaryOperator f) {
            return new Part(
                    "(" + pattern.replace("%s", text) + ")", (x, p) -> f.applyAsDouble(value.applyAsDouble(x, p)));
        }

        Part join(String symbol, Part other, DoubleBinaryOperator f) {
            return new Part(
                    "(" + text + symbol + other.text + ")",
                    (x, p) -> f.applyAsDouble(value.applyAsDouble(x, p), other.value.applyAsDouble(x, p)));
        }
    }

    private static final class Grammar {
        private static final Part X = new Part("X", (x, p) -> x);

        private final Random random;

        /** How many more numbers are drawn before the one that is swept. */
        private int untilSwept = -1;

        Grammar(Random random) {
            this.random = random;
        }

        RandomFormula potential(boolean swept) {
            boolean confined = random.nextInt(4) > 0;
            Part sum = confined ? confinement() : well();
            int terms = random.nextInt(1, 4);
            for (int k = 0; k < terms; k++) {
                untilSwept = swept && k == terms - 1 ? random.nextInt(3) : -1;
                sum = sum.plus(
                        random.nextBoolean()
                                ? well()
                                : confined && random.nextBoolean() ? ripple() : ripple().times(envelope()));
            }
            if (random.nextInt(12) == 0) {
                Part cap = constant(confined ? random.nextInt(40) : 0);
                return new RandomFormula(
                        sum.join(", ", cap, Math::min).text.replaceFirst("^", "min"),
                        sum.join("", cap, Math::min).value,
                        cap.value.applyAsDouble(0, 0));
            }
            return new RandomFormula(sum.text, sum.value, confined ? Double.POSITIVE_INFINITY : 0);
        }

        private Part confinement() {
            return switch (random.nextInt(6)) {
                case 0 -> spread(0.1, 2).times(X.pow(2));
                case 1 ->
                    X.pow(4)
                            .minus(spread(2, 50).times(X.pow(2)))
                            .plus(uniform(-1, 1).times(X));
                case 2 ->
                    X.pow(6)
                            .minus(uniform(4, 8).times(X.pow(4)))
                            .plus(uniform(4, 12).times(X.pow(2)));
                case 3 ->
                    spread(0.002, 0.1)
                            .times(offset().pow(2))
                            .times(offset().pow(2))
                            .plus(uniform(-0.3, 0.3).times(X));
                case 4 -> spread(2, 6).times(X.in("abs(%s)", Math::abs));
                default -> X.over(uniform(1, 3)).in("cosh(%s)", Math::cosh).times(spread(0.5, 5));
            };
        }

        /** Mostly a well, and now and then a barrier. */
        private Part well() {
            Part depth = spread(1, 80);
            Part u = offset().over(spread(0.03, 1.5));
            Part shape =
                    switch (random.nextInt(8)) {
                        case 0, 1 -> u.in("exp(-%s^2)", t -> Math.exp(-t * t));
                        case 2 -> u.in("1/cosh(%s)^2", t -> 1 / Math.pow(Math.cosh(t), 2));
                        case 3 -> u.in("1/(1 + %s^4)", t -> 1 / (1 + t * t * t * t));
                        case 4 -> u.in("exp(-abs(%s))", t -> Math.exp(-Math.abs(t)));
                        case 5 -> u.in("if(abs(%s) < 1, 1, 0)", t -> Math.abs(t) < 1 ? 1 : 0);
                        case 6 -> u.in("max(0, 1 - %s^2)", t -> Math.max(0, 1 - t * t));
                        default ->
                            u.in(
                                    "(tanh(3*%s + 3) - tanh(3*%s - 3))/2",
                                    t -> (Math.tanh(3 * t + 3) - Math.tanh(3 * t - 3)) / 2);
                    };
            return constant(random.nextInt(6) == 0 ? 1 : -1).times(depth).times(shape);
        }

        private Part ripple() {
            int kind = random.nextInt(7);
            Part height = spread(kind < 2 ? 0.01 : 0.5, 30);
            Part phase = spread(0.2, kind < 2 ? 20 : 2.5).times(X).plus(uniform(0, 6));
            Part sine = phase.in("sin(%s)", Math::sin);
            return height.times(
                    switch (kind) {
                        case 0, 1 -> phase.in("cos(%s)", Math::cos);
                        case 2 -> constant(-1).times(sine.pow(2 * (int) Math.exp(random.nextDouble(0, 5.6))));
                        case 3 -> sine.in("abs(%s)", Math::abs);
                        case 4 -> sine.minus(uniform(0, 0.98)).in("if(%s > 0, -1, 0)", t -> t > 0 ? -1 : 0);
                        case 5 -> sine.times(uniform(1, 30)).in("tanh(%s)", Math::tanh);
                        default -> sine.minus(constant(1)).times(spread(1, 100)).in("-exp(%s)", t -> -Math.exp(t));
                    });
        }

        private Part envelope() {
            return offset().over(uniform(0.5, 1.5)).in("exp(-%s^2)", t -> Math.exp(-t * t));
        }

        private Part offset() {
            return X.minus(uniform(-8, 8));
        }

        private Part uniform(double from, double to) {
            return number(() -> random.nextDouble(from, to));
        }

        private Part spread(double from, double to) {
            return number(() -> from * Math.pow(to / from, random.nextDouble()));
        }

        /** The swept one goes from one draw to another, or there and back. */
        private Part number(Supplier<Double> draw) {
            Part first = constant(draw.get());
            if (untilSwept-- != 0) {
                return first;
            }
            Part p = new Part("p", (x, at) -> at);
            Part share = random.nextBoolean() ? p : p.in("4*%s*(1 - %s)", t -> 4 * t * (1 - t));
            return first.plus(constant(draw.get()).minus(first).times(share));
        }

        private static Part constant(double value) {
            double rounded = Double.parseDouble(String.format(Locale.ROOT, "%.3g", value));
            return new Part(rounded < 0 ? "(" + rounded + ")" : String.valueOf(rounded), (x, p) -> rounded);
        }
    }
}
