package qlm.potential.proof;

import static qlm.math.Rounding.ROUNDING;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * Bounds the structure that V can have between the nodes of a panel.
 *
 * <p>If f is analytic with |f - c| ≤ M inside the Bernstein ellipse ρ round an interval, it lies within
 *
 * <pre>
 * δ = 2M ρ⁻ⁿ/(ρ - 1)
 * </pre>
 *
 * of a polynomial of degree n (Trefethen, Approximation Theory and Approximation Practice, theorem 8.2). Here n = 30,
 * which 16 Gauss nodes integrate exactly, and M comes from an enclosure on a complex box. A ripple or a spike that the
 * nodes could miss is vast off the real axis, so a small δ shows that there is none. Each term of V takes the ellipse that
 * suits it, or its plain range if it is faint. Beside a pole, the same is asked of V over its leading power.
 */
public final class Resolution {
    private static final int DEGREE = 30;

    /** In the order in which they are tried: the usual one, two for terms that cancel, and one for near poles. */
    private static final Ellipse[] ELLIPSES = {Ellipse.of(3.6), Ellipse.of(8), Ellipse.of(2.2), Ellipse.of(64)};

    /** The semi-axes, in half widths of the interval, and δ/M. */
    private record Ellipse(double major, double minor, double share) {
        static Ellipse of(double rho) {
            return new Ellipse((rho + 1 / rho) / 2, (rho - 1 / rho) / 2, 2 / FastMath.pow(rho, DEGREE) / (rho - 1));
        }
    }

    private static final int MAX_SHRINKS = 400;

    /** A bound above this comes from exponentials that cancel, which a series may mend. */
    private static final double OVERFLOWING = 1;

    /** A tail that is negligible over this ratio of distances is passed in one step. */
    private static final double STRIDE = 256;

    private final Breakpoints breakpoints;
    private final PotentialBounds bounds;

    public Resolution(Breakpoints breakpoints) {
        this.breakpoints = breakpoints;
        this.bounds = breakpoints.bounds;
    }

    /**
     * δ for each half of the panel between two places, which has no known breakpoint inside.
     *
     * @param negligible no smaller bound than this is looked for
     */
    public double unseen(double from, double to, double negligible) {
        double a = Math.min(from, to);
        double b = Math.max(from, to);
        return sum(
                breakpoints.covers(a, b)
                        ? ofTerms(a, b, a + (b - a) / 2, 2, negligible)
                        : radii(AnalyticPiece.anyBranch(bounds), Enclosure.of(a, b), 1));
    }

    /**
     * δ for each term of V, on each of so many equal parts of the interval from a to b.
     *
     * @param inside a place that is on the same branches of V as the interval
     */
    public double[] ofTerms(double a, double b, double inside, int parts, double negligible) {
        AnalyticPiece piece = bounds.pieceAt(inside);
        double[] unseen = new double[bounds.terms.size()];
        Arrays.fill(unseen, Double.POSITIVE_INFINITY);
        boolean poleAtA = breakpoints.isPole(a);
        boolean poleAtB = breakpoints.isPole(b);
        lower(unseen, onEllipse(piece, a, b, parts, ELLIPSES[0]));
        if (poleAtA != poleAtB && sum(unseen) > negligible) {
            lower(unseen, besidePole(piece, poleAtA ? a : b, poleAtA ? b : a, negligible));
        }
        if (sum(unseen) > negligible) {
            lower(unseen, radii(piece, Enclosure.of(a, b), 1));
        }
        for (int k = 1; k < ELLIPSES.length && sum(unseen) > negligible; k++) {
            lower(unseen, onEllipse(piece, a, b, parts, ELLIPSES[k]));
        }
        for (int side = -1; side <= 1 && sum(unseen) > negligible; side += 2) {
            if ((side > 0 ? a > 1 : b < -1) || sum(unseen) > OVERFLOWING) {
                lower(unseen, farOut(piece, side, a, b));
            }
        }
        RemovableSingularity removable = sum(unseen) > negligible ? breakpoints.removableAt(a, b) : null;
        double whole = removable == null
                ? Double.POSITIVE_INFINITY
                : ELLIPSES[0].share() * removable.sizeAround(a, b, ELLIPSES[0].minor() * (b - a) / (2 * parts));
        if (whole < sum(unseen)) {
            Arrays.fill(unseen, whole / unseen.length);
        }
        return unseen;
    }

    /** The largest width, up to {@code wanted}, of a panel from this place on which δ is negligible, or only rounding. */
    public double widthLimit(double from, int direction, double wanted, DoubleUnaryOperator negligibleAtWidth) {
        double width = wanted;
        for (int k = 0; k < MAX_SHRINKS && width > 0x1p10 * Math.ulp(from); k++, width /= 2) {
            double negligible = negligibleAtWidth.applyAsDouble(width);
            if (unseen(from, from + direction * width, negligible) <= negligible) {
                break;
            }
        }
        return width;
    }

    /**
     * The end of the last octave of r beyond {@code from} in which some term of V is larger off the real axis than in the
     * octave before, and not negligible: past it, V only dies away, and has no new scale.
     *
     * @param negligibleAt the change of V that may be ignored from a given r on
     */
    public double lastSurprise(double from, DoubleUnaryOperator negligibleAt) {
        double last = from;
        double[] before = null;
        for (double r = from; r < Bisection.FARTHEST; r *= 2) {
            if (isNegligible(r, Bisection.FARTHEST, negligibleAt)) {
                break;
            }
            if (isNegligible(r, 2 * STRIDE * r, negligibleAt)) {
                r *= STRIDE;
                before = new double[bounds.terms.size()];
                continue;
            }
            AnalyticPiece piece = bounds.pieceAt(1.5 * r);
            double negligible = negligibleAt.applyAsDouble(r);
            double[] sizes = radii(piece, Enclosure.around(0.8 * r, 2.2 * r, 0.3 * r), 1);
            double[] real = radii(piece, Enclosure.of(r, 2 * r), 1);
            double[] far = null;
            for (int t = 0; before != null && t < sizes.length; t++) {
                if (real[t] > negligible && !(sizes[t] <= 1.01 * before[t] && Double.isFinite(sizes[t]))) {
                    far = far == null ? farOut(piece, 1, r, 2 * r) : far;
                    last = far[t]
                                    > negligible
                                            + 4
                                                    * ROUNDING
                                                    * Math.abs(
                                                            bounds.range(r, r).least())
                            ? 2 * r
                            : last;
                }
            }
            before = sizes;
        }
        return last;
    }

    private boolean isNegligible(double a, double b, DoubleUnaryOperator negligibleAt) {
        return sum(radii(AnalyticPiece.anyBranch(bounds), Enclosure.of(a, b), 1)) <= negligibleAt.applyAsDouble(b);
    }

    private double[] onEllipse(AnalyticPiece piece, double a, double b, int parts, Ellipse ellipse) {
        double half = (b - a) / (2 * parts);
        double beyond = (ellipse.major() - 1) * half;
        return radii(piece, Enclosure.around(a - beyond, b + beyond, ellipse.minor() * half), ellipse.share());
    }

    private double[] radii(AnalyticPiece piece, Enclosure z, double share) {
        Enclosure[] values = piece.steps(bounds.program.result, z);
        double[] radii = new double[bounds.terms.size()];
        for (int t = 0; t < radii.length; t++) {
            PotentialBounds.Summand term = bounds.terms.get(t);
            radii[t] = bounds.isConstant(term.step())
                    ? 0
                    : weighted(term, share * AnalyticPiece.radius(values[term.step()]));
        }
        return radii;
    }

    private static double weighted(PotentialBounds.Summand term, double size) {
        return term.factor().reach() == 0 ? 0 : term.factor().reach() * size;
    }

    /** The half at the pole by V's series, in units of its leading power at the half's end; the other half as ever, or so too. */
    private double[] besidePole(AnalyticPiece piece, double pole, double end, double negligible) {
        Ellipse ellipse = ELLIPSES[0];
        double middle = pole + (end - pole) / 2;
        double[] unseen = onEllipse(piece, Math.min(middle, end), Math.max(middle, end), 1, ellipse);
        SeriesExpansion disc = SeriesExpansion.onDisc(piece, pole, (1 + ellipse.major()) * (end - pole) / 4);
        SeriesExpansion wideDisc = SeriesExpansion.onDisc(piece, pole, (3 + ellipse.major()) * (end - pole) / 4);
        SeriesExpansion line =
                SeriesExpansion.onCell(piece, pole, Math.min(pole, end), Math.max(pole, end), SeriesExpansion.SHORT);
        for (int t = 0; t < unseen.length; t++) {
            PotentialBounds.Summand term = bounds.terms.get(t);
            double near = weighted(term, ellipse.share() * disc.of(term.step()).relativeBound());
            if (near > negligible) {
                AsymptoticSeries plain = line.of(term.step());
                boolean tame = plain.leadingMonomial().compareTo(new Monomial(-2, 0)) > 0;
                near = tame ? Math.min(near, weighted(term, plain.relativeBound())) : near;
            }
            unseen[t] = Math.max(unseen[t], near);
            if (unseen[t] > negligible) {
                unseen[t] = Math.min(
                        unseen[t],
                        weighted(
                                term, ellipse.share() * wideDisc.of(term.step()).relativeBound()));
            }
        }
        return unseen;
    }

    /** Each term's plain range, by its series at infinity, in which it neither overflows nor cancels. */
    private double[] farOut(AnalyticPiece piece, int side, double a, double b) {
        SeriesExpansion far =
                SeriesExpansion.onCell(piece, side * Double.POSITIVE_INFINITY, a, b, SeriesExpansion.SHORT);
        double[] radii = new double[bounds.terms.size()];
        for (int t = 0; t < radii.length; t++) {
            AsymptoticSeries series = far.of(bounds.terms.get(t).step());
            ExtendedDouble limit = series.leadingCoefficient();
            boolean hasLimit = series.leadingMonomial().compareTo(Monomial.ONE) == 0
                    && limit.isFinite()
                    && limit.absoluteError() <= AsymptoticSeries.CANCELLED * Math.abs(limit.value());
            radii[t] = weighted(
                    bounds.terms.get(t),
                    AnalyticPiece.radius(far.range(hasLimit ? series.withoutLeadingTerm() : series)));
        }
        return radii;
    }

    private static void lower(double[] bounds, double[] others) {
        for (int t = 0; t < bounds.length; t++) {
            bounds[t] = others[t] < bounds[t] ? others[t] : bounds[t];
        }
    }

    /** δ for all the terms together. */
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
