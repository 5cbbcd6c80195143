package qlm.potential.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import qlm.potential.table.CurveSection.Piece;

/**
 * Joins a table's points where some lie too far apart for a polynomial. Computed curves often end in a few distant
 * points (4, 10, 100 Å) that fix the limit, and a polynomial across such a gap would dig a well into it. Each gap gets a
 * {@link PowerLawBridge}, and each run of points between gaps an {@link Interpolant} of its own.
 *
 * <p>A gap is a piece that is wide beside its distance from the origin, on which the curve is levelling off outward, and
 * on which the polynomial's margin is not small beside the rise. On the line, the origin is the lowest point.
 */
final class TableGaps {
    /** A bridged piece, with a place that is well inside it but near its inner end. */
    record Gap(double from, double to, double inside) {}

    /** The fewest points of an interpolant. Shorter runs are bridged, so no turn may lie this near to a gap. */
    private static final int LEAST_RUN = 4;

    /** The ratio of distances from which a piece is wide; it is a gap if its margin exceeds its rise. */
    private static final double WIDE = 1.15;

    /** From this ratio on, a small share of the rise is enough: no polynomial's estimate sees a pole at the origin. */
    private static final double VERY_WIDE = 2;

    private static final double VERY_WIDE_SHARE = 0.05;

    /** A margin of up to this many times the values' rounding is due to that, and not to the width. */
    private static final double BEYOND_ROUNDING = 20;

    /** A rise under this share of the well's depth may be noise, so its sign makes no turn. */
    private static final double NOISE_SHARE = 1e-3;

    /** A power this small makes a bridge a logarithm, in effect. */
    private static final double LEAST_POWER = 0.1;

    /** The least logarithm of a ratio of distances over which a rise is measured. */
    private static final double LEAST_SPAN = 0.04;

    private final TablePoints points;
    private final double[] x;
    private final double[] y;
    private final double origin;
    private final double noise;

    /** The least margin of any piece, which stands for the scatter of the values. */
    private final double scatter;

    private final CurveSection section;
    private final List<Gap> gaps = new ArrayList<>();

    TableGaps(TablePoints points, boolean radial) {
        int lowest = points.indexOfLowest();
        this.points = points;
        this.x = points.positions();
        this.y = points.values();
        this.origin = radial ? 0 : x[lowest];
        this.noise = NOISE_SHARE * (Math.min(y[x.length - 1], radial ? Double.MAX_VALUE : y[0]) - y[lowest]);
        CurveSection whole = Interpolant.section(points, 0, x.length - 1);
        this.scatter = whole.pieces().stream().mapToDouble(Piece::margin).min().orElseThrow();
        this.section = cut(0, x.length - 1, whole);
    }

    /** The curve from the first point to the last. */
    CurveSection section() {
        return section;
    }

    /** The pieces that are bridged, by rising position. */
    List<Gap> list() {
        return gaps.stream().sorted(Comparator.comparingDouble(Gap::from)).toList();
    }

    /** The run's plain interpolant if it has no gap; else cut at the worst, which spoils its neighbours' margins. */
    private CurveSection cut(int first, int last, CurveSection plain) {
        Optional<Integer> worst = IntStream.range(first, last)
                .filter(piece -> isGap(piece, plain))
                .boxed()
                .max(Comparator.comparingDouble(piece -> margin(piece, plain) * width(piece)));
        if (worst.isEmpty()) {
            return plain;
        }
        int gap = worst.get();
        CurveSection head = gap > first ? join(first, gap).followedBy(bridge(gap)) : bridge(gap);
        return gap + 1 < last ? head.followedBy(join(gap + 1, last)) : head;
    }

    private CurveSection join(int first, int last) {
        if (last - first + 1 >= LEAST_RUN) {
            return cut(first, last, Interpolant.section(points, first, last));
        }
        return IntStream.range(first, last)
                .mapToObj(this::bridge)
                .reduce(CurveSection::followedBy)
                .orElseThrow();
    }

    private boolean isGap(int piece, CurveSection plain) {
        double ratio = distanceRatio(piece);
        return ratio >= WIDE
                && margin(piece, plain)
                        > BEYOND_ROUNDING * Math.max(points.roundings()[piece], points.roundings()[piece + 1])
                && margin(piece, plain) > (ratio >= VERY_WIDE ? VERY_WIDE_SHARE : 1) * Math.abs(rise(piece))
                && levelsOff(piece);
    }

    /** Whether the pieces round this one could all be bridged, and the slope falls outward. */
    private boolean levelsOff(int piece) {
        int[] around = IntStream.rangeClosed(
                        Math.max(0, piece - LEAST_RUN + 2), Math.min(x.length - 2, piece + LEAST_RUN - 2))
                .toArray();
        boolean touchesOrigin = Arrays.stream(around).anyMatch(i -> Double.isInfinite(distanceRatio(i)));
        boolean turns = Arrays.stream(around).anyMatch(i -> rise(i) > noise)
                && Arrays.stream(around).anyMatch(i -> rise(i) < -noise);
        if (touchesOrigin || turns) {
            return false;
        }
        int inner = innerOfPair(piece);
        return Math.abs(rise(piece)) <= noise || steepness(inner + side(piece)) < steepness(inner);
    }

    /** Its power is the one that also passes through a third point. */
    private CurveSection bridge(int piece) {
        double near = side(piece) > 0 ? x[piece] : x[piece + 1];
        gaps.add(new Gap(
                x[piece], x[piece + 1], near + (near - origin) * Math.min(WIDE - 1, (distanceRatio(piece) - 1) / 2)));
        double power = powerOver(innerOfPair(piece), side(piece));
        double rounding = Math.max(points.roundings()[piece], points.roundings()[piece + 1]);
        return new PowerLawBridge(points, piece, origin, Double.isNaN(power) ? PowerLaw.USUAL_POWER : power)
                .section(
                        Math.max(scatter, rounding),
                        innerOfPair(piece) != piece && steepness(piece) < steepness(innerOfPair(piece)));
    }

    /** The power over a piece and the next one outward. A short first piece, whose rise is mostly rounding, is extended. */
    private double powerOver(int piece, int side) {
        int middle = side > 0 ? piece + 1 : piece;
        int inner = middle - side;
        while (span(inner, middle) < LEAST_SPAN
                && inner - side >= 0
                && inner - side < x.length
                && side * (x[inner - side] - origin) > 0) {
            inner -= side;
        }
        double ratio = Math.abs((y[middle + side] - y[middle]) / (y[middle] - y[inner]));
        return PowerLaw.through(span(inner, middle), span(middle, middle + side), ratio, LEAST_POWER);
    }

    private double span(int inner, int outer) {
        return StrictMath.log1p((x[outer] - x[inner]) / (x[inner] - origin));
    }

    /** A piece is judged with its neighbour towards the origin, or with the other if that one is missing. */
    private int innerOfPair(int piece) {
        int inner = piece - side(piece);
        return inner < 0 || inner > x.length - 2 || Double.isInfinite(distanceRatio(inner)) ? piece : inner;
    }

    private double margin(int piece, CurveSection plain) {
        return plain.pieceAt(x[piece] + width(piece) / 2).margin();
    }

    /** The far end's distance from the origin over the near end's. */
    private double distanceRatio(int piece) {
        return 1 + width(piece) / Math.min(Math.abs(x[piece] - origin), Math.abs(x[piece + 1] - origin));
    }

    private int side(int piece) {
        return x[piece] >= origin ? 1 : -1;
    }

    private double steepness(int piece) {
        return Math.abs(rise(piece)) / width(piece);
    }

    private double rise(int piece) {
        return y[piece + 1] - y[piece];
    }

    private double width(int piece) {
        return x[piece + 1] - x[piece];
    }
}
