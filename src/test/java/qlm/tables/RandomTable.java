package qlm.tables;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qlm.potential.Formula;

/** A formula drawn from a family, and a table of it on a drawn grid with a drawn rounding. Most are poor on purpose. */
final class RandomTable {
    enum Family {
        MORSE,
        LENNARD_JONES,
        WOODS_SAXON,
        KRATZER,
        BARRIER,
        GAUSSIAN,
        OSCILLATOR,
        DOUBLE_WELL,
        TWO_WELLS,
        CUSP,
        CORNER,
        STEPS;

        /** A Woods-Saxon well may be as sharp as a step. */
        boolean isSmooth() {
            return this != WOODS_SAXON && this != CUSP && this != CORNER && this != STEPS;
        }

        /** Whether the curve is radial and falls off fast enough to have a phase shift. */
        boolean scatters() {
            return this == MORSE || this == LENNARD_JONES || this == WOODS_SAXON || this == BARRIER;
        }
    }

    enum Grid {
        EVEN,
        JITTERED,
        STRETCHED,
        RANDOM,
        CLUSTERED
    }

    /** A formula of depth about 1, the range of its table, and the width of its well. */
    private record Curve(String formula, double from, double to, double width) {}

    final long seed;
    final Family family;
    final Grid grid;
    final int points;
    final String coordinate;
    final String formula;
    final double depth;
    final double mass;
    final String rounding;
    final String text;

    private final SplittableRandom random;
    private final DoubleFunction<String> row;
    private final double[] positions;

    RandomTable(long seed) {
        this.seed = seed;
        this.random = new SplittableRandom(seed);
        this.family = Family.values()[Math.floorMod(seed, Family.values().length)];
        this.grid = Grid.values()[random.nextInt(Grid.values().length)];
        this.points = switch (random.nextInt(3)) {
            case 0 -> random.nextInt(10, 17);
            case 1 -> random.nextInt(17, 50);
            default -> random.nextInt(50, 160);
        };
        Curve curve = curve();
        this.depth = logUniform(0.05, 5000);
        this.formula = number(depth) + "*(" + curve.formula() + ")";
        this.coordinate = Formula.parse(formula).names().get(0);
        this.mass = Math.pow(logUniform(3, 30) / curve.width(), 2) / depth;
        int digits = random.nextInt(2, 10);
        int kind = random.nextInt(4);
        this.rounding = kind == 0 ? "exact" : digits + (kind == 1 ? " significant digits" : " digits of the depth");
        int decimals = digits - (int) Math.round(Math.log10(depth));
        Formula parsed = Formula.parse(formula);
        this.row = x -> {
            BigDecimal value = BigDecimal.valueOf(parsed.evaluate(Map.of(coordinate, x)));
            BigDecimal rounded =
                    kind == 1 ? value.round(new MathContext(digits)) : value.setScale(decimals, RoundingMode.HALF_EVEN);
            return x + " " + (kind == 0 ? value : rounded);
        };
        this.positions = positions(curve);
        this.text = Arrays.stream(positions).mapToObj(row).collect(joining("\n"));
    }

    /** The table with three runs of close points added, which are as good as the others. */
    String textWithClusters() {
        DoubleStream added = IntStream.of(2, 4, 5)
                .mapToObj(tenths -> tenths * positions.length / 10)
                .flatMapToDouble(i -> {
                    double step = (positions[i + 1] - positions[i]) * logUniform(1e-3, 0.1);
                    return DoubleStream.iterate(positions[i] + uniform(0.1, 4) * step, x -> x + step)
                            .limit(6);
                });
        return DoubleStream.concat(Arrays.stream(positions), added)
                .sorted()
                .mapToObj(row)
                .collect(joining("\n"));
    }

    /** Whether a user would call the table good: a smooth curve, on many points without holes, to many digits. */
    boolean isGood() {
        return family.isSmooth() && points >= 50 && grid != Grid.RANDOM && !rounding.matches("[2-5] .*");
    }

    @Override
    public String toString() {
        return "seed " + seed + ": " + family + ", " + points + " points, " + grid + ", " + rounding;
    }

    private Curve curve() {
        double c = uniform(-0.5, 0.5);
        double reach = uniform(0.6, 1.4);
        return switch (family) {
            case MORSE -> {
                double centre = uniform(1.6, 5);
                yield new Curve(
                        f("(1 - exp(-(r - %s)))^2 - 1", centre), centre - uniform(0.6, 1.3), centre + 7 * reach, 2);
            }
            case LENNARD_JONES -> new Curve("4*((3/r)^12 - (3/r)^6)", uniform(2.5, 2.97), 8 * reach + 1, 1.2);
            case WOODS_SAXON ->
                new Curve(f("-1/(1 + exp((r - %s)/%s))", 5 + c, logUniform(0.01, 1)), 0, 7 + 5 * reach, 3);
            case KRATZER -> new Curve(f("(%1$s/r)^2 - 2*%1$s/r", 2 + c), uniform(0.5, 0.9), 14 * reach, 2);
            case BARRIER ->
                new Curve(
                        f("(1 - exp(2.5 - r))^2 - 1 + %s*exp(-(r - 5.5)^2/2)", uniform(0.1, 0.6)),
                        uniform(1.3, 1.8),
                        8 + 4 * reach,
                        2);
            case GAUSSIAN ->
                new Curve(
                        f(random.nextBoolean() ? "-exp(-(x - %s)^2/2)" : "-1/cosh(x - %s)^2", c),
                        -4 * reach,
                        4 * reach,
                        1.5);
            case OSCILLATOR ->
                new Curve(f("(x - %s)^2/4 + %s*x^4", c, logUniform(1e-4, 0.1)), -4 * reach, 4 * reach, 2);
            case DOUBLE_WELL ->
                new Curve(f("(x^2 - 1)^2 + %s*x", c * logUniform(1e-3, 1)), -1.3 - reach / 2, 1.3 + reach / 2, 1);
            case TWO_WELLS ->
                new Curve(
                        f("-exp(-(x - 2)^2/2) - %s*exp(-(x + 2)^2/%s)", uniform(0.8, 1.2), uniform(1, 3)),
                        -4 - 3 * reach,
                        4 + 3 * reach,
                        1.5);
            case CUSP -> new Curve(f("-exp(-abs(x - %s))", c * random.nextInt(2)), -6 * reach, 6 * reach, 1.5);
            case CORNER ->
                new Curve(f("max(%2$s - x, %1$s*(x - %2$s))/2", logUniform(0.5, 2), c), -5 * reach, 5 * reach, 2);
            case STEPS ->
                new Curve(
                        f(
                                "if(x < %s, %s, if(x < %s, -1 + %s*x, 0))",
                                c - 1.5, uniform(0, 1), uniform(1, 2), c * random.nextInt(2) / 2),
                        -3 - 2 * reach,
                        3 + 2 * reach,
                        1.5);
        };
    }

    private double[] positions(Curve curve) {
        DoubleStream shares = IntStream.range(0, points).mapToDouble(i -> {
            double even = (double) i / (points - 1);
            boolean end = i == 0 || i == points - 1;
            return switch (grid) {
                case EVEN, CLUSTERED -> even;
                case JITTERED -> end ? even : even + uniform(-0.4, 0.4) / (points - 1);
                case STRETCHED ->
                    coordinate.equals("r")
                            ? Math.expm1(2.5 * even) / Math.expm1(2.5)
                            : 0.5 + Math.sinh(3 * even - 1.5) / Math.sinh(1.5) / 2;
                case RANDOM -> end ? even : random.nextDouble();
            };
        });
        DoubleStream clusters = IntStream.range(0, grid == Grid.CLUSTERED ? 2 : 0)
                .boxed()
                .flatMapToDouble(cluster -> {
                    double step = logUniform(1e-4, 2e-3);
                    return DoubleStream.iterate(uniform(0.05, 0.7), share -> share + step)
                            .limit(6);
                });
        return DoubleStream.concat(shares, clusters)
                .map(share -> Math.rint(1e4 * (curve.from() + share * (curve.to() - curve.from()))) / 1e4 + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    private double uniform(double from, double to) {
        return random.nextDouble(from, to);
    }

    private double logUniform(double from, double to) {
        return Math.exp(uniform(Math.log(from), Math.log(to)));
    }

    private static String f(String pattern, double... values) {
        return pattern.formatted(
                Arrays.stream(values).mapToObj(RandomTable::number).toArray());
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "(%.5g)", value);
    }
}
