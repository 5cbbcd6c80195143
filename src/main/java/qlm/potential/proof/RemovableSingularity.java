package qlm.potential.proof;

import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * V beside a pole of its formula where terms cancel to many orders, as in the damped dispersion terms of Tang and
 * Toennies. Rounding leaves nothing of V there, in any precision, but its Laurent series has all its digits.
 */
final class RemovableSingularity {
    private static final int ORDER = 56;

    /** The series is made if some value's enclosure is wider than this share of it. */
    private static final double NOISY = 1e-3;

    /** It should reach to where that share has fallen under this. */
    private static final double QUIET = 1e-12;

    /** At its reach, the series must give V to this share. */
    private static final double ACCURATE = 1e-7;

    private static final int MAX_SHRINKS = 12;

    /** The distances from the pole that are looked at, as powers of two. */
    private static final int NEAREST = -60;

    private static final int FARTHEST = 60;

    private final SeriesExpansion expansion;
    private final AsymptoticSeries series;

    private RemovableSingularity(SeriesExpansion expansion, AsymptoticSeries series) {
        this.expansion = expansion;
        this.series = series;
    }

    /** On the side of the pole where {@code end} lies, and no farther than that. Null if nothing cancels there. */
    static @Nullable RemovableSingularity beside(PotentialBounds bounds, double pole, double end) {
        double room = Math.abs(end - pole);
        int side = end > pole ? 1 : -1;
        double distance = Math.max(Math.scalb(1.0371, NEAREST), 0x1p8 * Math.ulp(pole));
        if (!bounds.isOnePoint || !(distance < room) || !(noise(bounds, pole + side * distance) > NOISY)) {
            return null;
        }
        while (distance < Math.min(room, Math.scalb(1.0, FARTHEST)) && noise(bounds, pole + side * distance) > QUIET) {
            distance *= 2;
        }
        double reach = Math.scalb(1.0, Math.getExponent(Math.min(distance, room)));
        for (int shrinks = 0; shrinks < MAX_SHRINKS; shrinks++, reach /= 2) {
            double edge = pole + side * reach;
            SeriesExpansion expansion = SeriesExpansion.onCell(
                    bounds.pieceAt(pole + side * reach / 2), pole, Math.min(pole, edge), Math.max(pole, edge), ORDER);
            AsymptoticSeries series = expansion.of(bounds.program.result);
            ExtendedDouble atEdge = series.valueAt(ExtendedDouble.ONE);
            if (atEdge.isFinite() && atEdge.absoluteError() <= ACCURATE * Math.abs(atEdge.value())) {
                return new RemovableSingularity(expansion, series);
            }
        }
        return null;
    }

    private static double noise(PotentialBounds bounds, double place) {
        Enclosure value = bounds.range(place, place);
        return value.hasZero() && value.isBounded() && value.hi() - value.lo() < PotentialBounds.UNDERFLOW
                ? 0
                : (value.hi() - value.lo()) / value.least();
    }

    boolean covers(double a, double b) {
        return Math.min(expansion.s(a), expansion.s(b)) >= 0 && Math.max(expansion.s(a), expansion.s(b)) <= 1;
    }

    Enclosure range(double a, double b) {
        return series.range(
                Math.max(Double.MIN_NORMAL, Math.min(expansion.s(a), expansion.s(b))),
                Math.max(expansion.s(a), expansion.s(b)));
    }

    /**
     * A bound on |V| for complex x within this distance of the cell; on the disc round the pole, one on V over its leading power.
     * Infinite if the series does not reach so far.
     */
    double sizeAround(double a, double b, double beyond) {
        double margin = Math.abs(expansion.s(a + beyond) - expansion.s(a));
        double near = Math.min(expansion.s(a), expansion.s(b));
        double far = Math.max(expansion.s(a), expansion.s(b));
        double power = Math.min(0, series.leadingMonomial().power());
        double nearest = near == 0 ? far : near - margin;
        boolean reaches = far + margin <= 1 && (power == 0 || nearest > 0);
        return reaches
                ? series.relativeBound() * (power == 0 ? 1 : FastMath.pow(nearest, power))
                : Double.POSITIVE_INFINITY;
    }

    ExtendedDouble valueAt(ExtendedDouble place) {
        return series.valueAt(expansion.s(place));
    }
}
