package qlm.potential.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.potential.function.PiecewisePolynomial;

/**
 * The curve through a table's points, and a margin within which the true curve should lie.
 *
 * <p>The margin comes from a second interpolant of lower order, and from the first one's own error estimate. Taking
 * its size, and not the signed difference of the two, keeps a level's uncertainty from cancelling by chance.
 */
final class Interpolant {
    private static final int STENCIL = 11;
    private static final int SECOND_STENCIL = 9;

    /** What the two parts of the margin are multiplied by, chosen on Morse curves, exact and rounded, on many grids. */
    private static final double DIFFERENCE_FACTOR = 3;

    private static final double ESTIMATE_FACTOR = 7;

    /** Values count as rounded if a quarter of them scatter by this share of their last digit; else they are exact. */
    private static final double VISIBLE_SCATTER = 1e-3;

    /** Each knot ends one of the solver's panels, so a table of more points is represented by a choice of them. */
    private static final int MOST_KNOTS = 400;

    private static final int FIRST_KNOTS = 128;
    private static final int MOST_REFINEMENTS = 40;

    /** A refinement halves the pieces that miss a point by at least this share of the worst miss. */
    private static final double REFINED_SHARE = 0.01;

    /** A miss of less than this share of the value is rounding. */
    private static final double NEGLIGIBLE = 1e-14;

    private final TablePoints knots;
    private final StencilBlend blend;
    private final PiecewisePolynomial curve;

    /** For each piece, the most by which it misses a point that is no knot. */
    private final double[] misses;

    private Interpolant(TablePoints points, int[] chosen) {
        this.knots = points.subset(chosen);
        this.blend = new StencilBlend(knots, STENCIL);
        this.curve = new PiecewisePolynomial(knots.positions(), blend.pieces());
        this.misses = new double[chosen.length - 1];
        for (int piece = 0; piece < misses.length; piece++) {
            for (int i = chosen[piece] + 1; i < chosen[piece + 1]; i++) {
                double miss = Math.abs(curve.value(points.positions()[i]) - points.values()[i]);
                misses[piece] = Math.max(misses[piece], miss > NEGLIGIBLE * Math.abs(points.values()[i]) ? miss : 0);
            }
        }
    }

    static Interpolant through(TablePoints points) {
        int count = points.size() <= MOST_KNOTS ? points.size() : FIRST_KNOTS;
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> (int) ((long) i * (points.size() - 1) / (count - 1)));
        Interpolant interpolant = new Interpolant(points, chosen);
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            int[] refined = interpolant.refine(chosen);
            if (refined.length == chosen.length) {
                break;
            }
            chosen = refined;
            interpolant = new Interpolant(points, chosen);
        }
        return interpolant;
    }

    CurveSection section() {
        return new CurveSection(
                knots.positions(), blend.pieces(), margins(), blend.taylor(0), blend.taylor(knots.size() - 1));
    }

    /** The margin at each knot: the larger of those of the pieces on its two sides. */
    private double[] margins() {
        double[] x = knots.positions();
        // A short table has no stencils of the full length, and its second interpolant must still differ.
        int stencil = Math.max(2, Math.min(SECOND_STENCIL, x.length - 4));
        PiecewisePolynomial second = new PiecewisePolynomial(x, new StencilBlend(knots, stencil).pieces());
        double[] rounding = rounding();
        double[] margins = new double[x.length];
        for (int piece = 0; piece < misses.length; piece++) {
            double difference = 0;
            for (int quarter = 1; quarter < 4; quarter++) {
                double at = x[piece] + quarter * (x[piece + 1] - x[piece]) / 4;
                difference = Math.max(difference, Math.abs(curve.value(at) - second.value(at)));
            }
            double estimate = Math.max(blend.error(piece), blend.error(piece + 1));
            double rounded = Math.max(rounding[piece], rounding[piece + 1]);
            double margin =
                    DIFFERENCE_FACTOR * difference + Math.max(ESTIMATE_FACTOR * estimate, rounded) + misses[piece];
            margins[piece] = Math.max(margins[piece], margin);
            margins[piece + 1] = margin;
        }
        return margins;
    }

    /** Half the last digit of each value, if they are rounded: that shows in no estimate where they have gone flat. */
    private double[] rounding() {
        double[] digits = lastDigits();
        long scattered = IntStream.range(0, knots.size())
                .filter(knot -> blend.error(knot) > VISIBLE_SCATTER * digits[knot])
                .count();
        return Arrays.stream(digits)
                .map(digit -> 4 * scattered > knots.size() ? digit / 2 : 0)
                .toArray();
    }

    /** The values may be printed to so many decimals or to so many significant digits; the coarser of the two holds. */
    private double[] lastDigits() {
        List<BigDecimal> values =
                Arrays.stream(knots.values()).mapToObj(Decimals::of).toList();
        int decimals = values.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        int significant = values.stream().mapToInt(BigDecimal::precision).max().orElseThrow();
        return values.stream()
                .mapToInt(value -> value.signum() == 0 ? decimals : value.scale() + significant - value.precision())
                .mapToDouble(places -> StrictMath.pow(10, -Math.min(decimals, places)))
                .toArray();
    }

    /** The chosen points, with the middle one of each piece that misses badly, the worst first while there is room. */
    private int[] refine(int[] chosen) {
        double worst = Arrays.stream(misses).max().orElseThrow();
        BitSet refined = new BitSet();
        Arrays.stream(chosen).forEach(refined::set);
        IntStream.range(0, misses.length)
                .filter(piece -> misses[piece] > REFINED_SHARE * worst)
                .boxed()
                .sorted(Comparator.comparingDouble(piece -> -misses[piece]))
                .limit(MOST_KNOTS - chosen.length)
                .forEach(piece -> refined.set((chosen[piece] + chosen[piece + 1]) / 2));
        return refined.stream().toArray();
    }
}
