package qlm.accuracy;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.numbers.core.DD;

/**
 * A formula with random coefficients: one paragraph of a kind's file, in the syntax of {@link Properties}.
 *
 * <dl>
 *   <dt>{@code potential}, {@code interval}
 *   <dd>As a user types them, with names for the numbers drawn.
 *   <dt>{@code draw}
 *   <dd>{@code name = formula; ...}, in order. {@code mass}, {@code l} and {@code n} default to 1, 0 and 1. A formula
 *       may call {@code uniform(a, b)}, {@code spread(a, b)} (uniform in the logarithm), {@code whole(a, b)}, {@code
 *       either(a, b)} and {@code round(a, digits)}. If {@code margin} is drawn, the mass becomes {@code 1 + margin}
 *       times that at which state n appears.
 *   <dt>{@code features}
 *   <dd>{@code centre, width} or {@code from, to, width}, parted by semicolons. The default is {@code 0, 1}.
 *   <dt>{@code exact}
 *   <dd>The energy in closed form, if the state always exists.
 * </dl>
 */
final class Family {
    private static final Pattern NAME = Pattern.compile("\\b[A-Za-z]\\w*");
    private static final Pattern PARAGRAPHS = Pattern.compile("\\R\\R");
    private static final Pattern SEMICOLON = Pattern.compile("\\s*;\\s*");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final int TYPED_DIGITS = 4;

    private final Kind kind;
    private final Properties keys = new Properties();

    private Family(Kind kind, String paragraph) {
        this.kind = kind;
        try {
            keys.load(new StringReader(paragraph));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Family> of(Kind kind) {
        return PARAGRAPHS
                .splitAsStream(Resources.text("families/" + kind.label() + ".txt"))
                .map(paragraph -> new Family(kind, paragraph))
                .toList();
    }

    boolean hasClosedForm() {
        return keys.containsKey("exact");
    }

    Case draw(Random random) {
        Map<String, Double> values = drawValues(random);
        int n = values.get("n").intValue();
        HintedEquation equation = HintedEquation.of(
                fill(keys.getProperty("potential"), values),
                fill(keys.getProperty("interval", ""), values),
                values.get("mass"),
                values.get("l").intValue(),
                SEMICOLON
                        .splitAsStream(fill(keys.getProperty("features", "0, 1"), values))
                        .map(Family::feature)
                        .toList());
        if (values.containsKey("margin")) {
            double critical = new ReferenceMethod(equation).criticalMass(n);
            equation = equation.withMass(round(critical * (1 + values.get("margin")), 7));
        }
        values.remove("mass");
        Optional<String> exact = Optional.ofNullable(keys.getProperty("exact")).map(text -> fill(text, values));
        return new Case(kind, equation, n, exact, kind == Kind.INVALID);
    }

    private Map<String, Double> drawValues(Random random) {
        Map<String, BinaryOperator<DD>> dice = Map.of(
                "uniform", (a, b) -> typed(a.hi() + random.nextDouble() * (b.hi() - a.hi())),
                "spread", (a, b) -> typed(a.hi() * StrictMath.pow(b.hi() / a.hi(), random.nextDouble())),
                "whole", (a, b) -> DD.of((int) a.hi() + random.nextInt((int) b.hi() - (int) a.hi() + 1)),
                "either", (a, b) -> random.nextBoolean() ? a : b,
                "round", (a, digits) -> DD.of(round(a.hi(), (int) digits.hi())));
        Map<String, Double> values = new HashMap<>(Map.of("mass", 1.0, "l", 0.0, "n", 1.0));
        SEMICOLON.splitAsStream(keys.getProperty("draw")).forEachOrdered(assignment -> {
            String[] sides = assignment.split("=", 2);
            values.put(sides[0].strip(), PreciseFormula.constant(fill(sides[1], values), dice));
        });
        return values;
    }

    private static Feature feature(String text) {
        double[] numbers =
                COMMA.splitAsStream(text).mapToDouble(PreciseFormula::constant).toArray();
        return new Feature(numbers[0], numbers[numbers.length - 2], numbers[numbers.length - 1]);
    }

    private static String fill(String template, Map<String, Double> values) {
        return NAME.matcher(template)
                .replaceAll(name -> values.containsKey(name.group()) ? literal(values.get(name.group())) : "$0");
    }

    private static String literal(double value) {
        String digits = Double.toString(value).replaceFirst("\\.0(E|$)", "$1").replace('E', 'e');
        return value < 0 ? "(" + digits + ")" : digits;
    }

    private static DD typed(double value) {
        return DD.of(round(value, TYPED_DIGITS));
    }

    private static double round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
