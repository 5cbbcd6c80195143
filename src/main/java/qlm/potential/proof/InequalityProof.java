package qlm.potential.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;

/**
 * Proves an {@link Inequality} on an interval by bisection, or finds places where it fails. It holds to within the rounding
 * of V. A cell is settled by the first of these that suffices: the plain enclosure, the series at the nearest pole or at
 * infinity, and the values at its ends less the most that V can bend between them.
 */
public final class InequalityProof {
    /** The inequality holds from one place to the other, and would still with a level that is higher by the margin. */
    public record Settled(double from, double to, double margin) {}

    /** A cell may miss the level by this many times the rounding of one value, if that is no larger than {@code rounding}. */
    private static final double NOISE = 8;

    /** Within this share of its position from a wall or a pole, doubles are too coarse to follow V. */
    private static final double CLEARANCE = 0x1p-44;

    /** From this depth on, a narrow cell is worth a series too. */
    private static final int SERIES_DEPTH = 14;

    private static final int MAX_DESCENT = 200;

    /** What a series and a chord cost of the budget, in plain cells. */
    private static final int SERIES_COST = 16;

    private static final int CHORD_COST = 6;

    private final Breakpoints breakpoints;
    private final PotentialBounds bounds;
    private final Inequality inequality;
    private final DoubleUnaryOperator extendedValue;
    private final double rounding;
    private final int result;
    private final int cells;

    private final List<Settled> settled = new ArrayList<>();
    private final List<Double> counterexamples = new ArrayList<>();
    private double openAt = Double.NaN;
    private int cellsLeft;

    /**
     * @param extendedValue V in extended precision, or NaN, for where doubles overflow or cancel
     * @param rounding the largest error of V that may pass for mere rounding
     * @param cells the budget
     */
    public InequalityProof(
            Breakpoints breakpoints,
            Inequality inequality,
            DoubleUnaryOperator extendedValue,
            double rounding,
            int cells) {
        this.breakpoints = breakpoints;
        this.bounds = breakpoints.bounds;
        this.inequality = inequality;
        this.extendedValue = extendedValue;
        this.rounding = rounding;
        this.result = bounds.program.result;
        this.cells = cells;
        this.cellsLeft = cells;
    }

    /** Goes over one more interval, whose ends may be infinite. Returns whether the inequality has held on all so far. */
    public boolean prove(double from, double to) {
        double a = Bisection.clipped(from);
        double b = Bisection.clipped(to);
        if (a < b) {
            split(a, b);
        }
        return counterexamples.isEmpty() && Double.isNaN(openAt);
    }

    public List<Settled> settled() {
        return settled;
    }

    /** Places where it fails, with others that close in on them; in no order. */
    public List<Double> counterexamples() {
        return counterexamples;
    }

    /** Where the budget ran out or a box of parameters could not be settled; NaN if nowhere. */
    public double openAt() {
        return openAt;
    }

    public int cellsUsed() {
        return cells - cellsLeft;
    }

    /** Cuts at the breakpoints, as far as that is needed. */
    private void split(double a, double b) {
        double first = breakpoints.next(a, b);
        if (first == b) {
            double low = a + clearance(a);
            double high = b - clearance(b);
            if (low < high) {
                boolean analytic = breakpoints.covers(a, b);
                if (low > a) {
                    settled.add(new Settled(a, low, Double.POSITIVE_INFINITY));
                }
                if (high < b) {
                    settled.add(new Settled(high, b, Double.POSITIVE_INFINITY));
                }
                cell(analytic ? bounds.pieceAt(Bisection.middle(low, high)) : null, low, high, 0);
            }
        } else if (cellsLeft-- <= 0) {
            openAt = first;
        } else if (!settles(a, b, inequality.margin(bounds.range(a, b), a, b))) {
            int middle = (breakpoints.indexOf(first) + breakpoints.indexOf(breakpoints.next(b, a))) / 2;
            double cut = breakpoints.list().get(middle).position();
            split(a, cut);
            split(cut, b);
        }
    }

    private double clearance(double place) {
        boolean singular = breakpoints.isPole(place) || place == breakpoints.from || place == breakpoints.to;
        return singular ? Math.max(1 / Bisection.FARTHEST, CLEARANCE * Math.abs(place)) : 0;
    }

    private boolean settles(double a, double b, Enclosure margin) {
        if (margin.lo() >= 0) {
            settled.add(new Settled(a, b, margin.lo()));
        }
        return margin.lo() >= 0;
    }

    /** {@code known} is null if the cell may have breakpoints inside. */
    private void cell(@Nullable AnalyticPiece known, double a, double b, int depth) {
        if (!Double.isNaN(openAt)) {
            return;
        }
        if (cellsLeft-- <= 0) {
            openAt = Math.abs(a) < Math.abs(b) ? a : b;
            return;
        }
        AnalyticPiece real = known == null ? AnalyticPiece.anyBranch(bounds) : known;
        Enclosure plain = inequality.margin(real.enclose(result, Enclosure.of(a, b)), a, b);
        if (settles(a, b, plain) || Bisection.isLeast(a, b)) {
            return;
        }
        AnalyticPiece piece = known == null ? bounds.pieceOn(a, b) : known;
        double middle = Bisection.middle(a, b);
        Enclosure inMiddle = marginAt(real, middle);
        if (inMiddle.hi() < 0 || (!bounds.isOnePoint && inMiddle.lo() < -NOISE * rounding && inMiddle.isBounded())) {
            refute(real, a, b);
            return;
        }
        double blur = inMiddle.hi() - inMiddle.lo();
        double lowest = Math.max(plain.lo(), bySeries(piece, a, b, depth));
        if (lowest < 0 && (a >= 0 || b <= 0) && overflows(real, middle)) {
            lowest = Math.max(lowest, bySeriesAt(-Math.copySign(Double.POSITIVE_INFINITY, middle), piece, a, b));
        }
        if (lowest < 0 && !inMiddle.isBounded()) {
            lowest = Math.max(lowest, pastOverflow(real, a, middle, b));
        }
        if (lowest < 0 && inMiddle.isBounded() && Bisection.isNarrow(a, b)) {
            lowest = Math.max(lowest, byChord(piece, a, b));
        }
        boolean onlyRounding = lowest
                >= -NOISE
                        * (inMiddle.isBounded()
                                ? Math.min(rounding, blur)
                                : Math.ulp(inequality.level()) + PotentialBounds.UNDERFLOW);
        if (lowest >= 0 || onlyRounding) {
            settled.add(new Settled(a, b, Math.max(0, lowest)));
        } else if (inMiddle.lo() < 0
                && extendedMargin(middle)
                        < -Math.min(rounding, inMiddle.isBounded() ? blur : PotentialBounds.UNDERFLOW)) {
            counterexamples.addAll(List.of(a, middle, b));
        } else {
            int before = counterexamples.size();
            cell(known, a, middle, depth + 1);
            cell(known, middle, b, depth + 1);
            if (counterexamples.size() > before) {
                counterexamples.add(middle);
            }
        }
    }

    private boolean overflows(AnalyticPiece piece, double x) {
        return piece.overflows(piece.steps(result, Enclosure.of(x)))[result];
    }

    private Enclosure marginAt(AnalyticPiece piece, double x) {
        return inequality.margin(piece.enclose(result, Enclosure.of(x)), x, x);
    }

    /** NaN if V is lost there even in extended precision. */
    private double extendedMargin(double x) {
        double v = extendedValue.applyAsDouble(x);
        return Double.isNaN(v) ? v : inequality.margin(Enclosure.of(v), x, x).hi();
    }

    private double bySeries(AnalyticPiece piece, double a, double b, int depth) {
        double lowest = Double.NEGATIVE_INFINITY;
        for (int side = -1; side <= 1 && lowest < 0; side += 2) {
            double pole = breakpoints.poleBeside(a, b, side);
            double near = Math.abs((side < 0 ? a : b) - pole);
            if (near <= b - a || (depth >= SERIES_DEPTH && !Double.isNaN(pole))) {
                lowest = Math.max(lowest, bySeriesAt(pole, piece, a, b));
            }
        }
        if (lowest < 0
                && (a > 0 || b < 0)
                && (Bisection.spansOctave(a, b)
                        || depth >= SERIES_DEPTH
                        || overflows(piece, a)
                        || overflows(piece, b))) {
            lowest = Math.max(lowest, bySeriesAt(Math.copySign(Double.POSITIVE_INFINITY, a), piece, a, b));
        }
        RemovableSingularity removable = lowest < 0 ? breakpoints.removableAt(a, b) : null;
        return removable == null
                ? lowest
                : Math.max(
                        lowest, inequality.margin(removable.range(a, b), a, b).lo());
    }

    private double bySeriesAt(double anchor, AnalyticPiece piece, double a, double b) {
        cellsLeft -= SERIES_COST;
        SeriesExpansion expansion = SeriesExpansion.onCell(piece, anchor, a, b, SeriesExpansion.SHORT);
        return inequality.margin(expansion, expansion.of(result), a, b).lo();
    }

    private double byChord(AnalyticPiece piece, double a, double b) {
        cellsLeft -= CHORD_COST;
        Enclosure ends = piece.enclose(result, Enclosure.of(a)).hull(piece.enclose(result, Enclosure.of(b)));
        double sag = piece.bend(result, a, b) / 8;
        return inequality
                .margin(Enclosure.of(ends.lo() - sag, ends.hi() + sag), a, b)
                .lo();
    }

    /**
     * The terms of V that overflow all across a cell are taken at three places in extended precision, or left to
     * V's limit if they are lost there too. The other terms are enclosed as ever.
     */
    private double pastOverflow(AnalyticPiece piece, double a, double middle, double b) {

        double[] places = {a, middle, b};
        Enclosure[][] at = new Enclosure[places.length][];
        Arrays.setAll(at, k -> piece.steps(result, Enclosure.of(places[k])));
        Enclosure[] across = piece.steps(result, Enclosure.of(a, b));
        boolean[] overflows = piece.overflows(across);
        if (!overflows[result]) {
            return Double.NEGATIVE_INFINITY;
        }
        Enclosure kept = Enclosure.ZERO;
        double[] lost = Arrays.stream(places).map(extendedValue).toArray();
        for (PotentialBounds.Summand term : bounds.terms) {
            if (!overflows[term.step()] || across[term.step()].isBounded()) {
                kept = kept.plus(across[term.step()].times(term.factor()));
                Arrays.setAll(
                        lost,
                        k -> lost[k] - at[k][term.step()].times(term.factor()).hi());
            }
        }
        if (!kept.isBounded()) {
            return Double.NEGATIVE_INFINITY;
        }
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < places.length; k++) {
            if (!Double.isNaN(lost[k])) {
                lowest = Math.min(
                        lowest,
                        inequality
                                .margin(kept.plus(Enclosure.of(lost[k])), places[k], places[k])
                                .lo());
            }
        }
        return lowest == Double.POSITIVE_INFINITY ? 0 : lowest;
    }

    /** Follows the lower enclosure down from a cell whose middle fails, until a place is near the worst there is. */
    private void refute(AnalyticPiece piece, double from, double to) {
        if (!bounds.isOnePoint) {
            openAt = Bisection.middle(from, to);
            return;
        }
        double a = from;
        double b = to;
        double worst = 0;
        counterexamples.addAll(List.of(a, b));
        for (int k = 0; k < MAX_DESCENT && !Bisection.isLeast(a, b); k++) {
            double middle = Bisection.middle(a, b);
            counterexamples.add(middle);
            worst = Math.min(worst, marginAt(piece, middle).hi());
            double left = inequality
                    .margin(piece.enclose(result, Enclosure.of(a, middle)), a, middle)
                    .lo();
            double right = inequality
                    .margin(piece.enclose(result, Enclosure.of(middle, b)), middle, b)
                    .lo();
            cellsLeft -= 3;
            if (Math.min(left, right) >= 2 * worst) {
                break;
            }
            a = left < right ? a : middle;
            b = left < right ? middle : b;
        }
    }
}
