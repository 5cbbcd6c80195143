package qlm.potential.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qlm.potential.table.CurveSection.Piece;

/**
 * The power law {@code a + C/u^power} from one point of a table to the next, u being the distance from an origin. It
 * cannot overshoot, however wide the gap. It is handed on as polynomial pieces, like the rest of the curve.
 */
final class PowerLawBridge {
    /** Over a piece, the logarithm of u and that of the power law change by this at most. */
    private static final double PIECE_SPAN = 0.5;

    private static final int MOST_PIECES = 64;

    /** The power law has run its course once it has fallen by e to this power, and the rest is one flat piece. */
    private static final double SPENT = 32;

    private final double origin;
    private final double power;

    /** The end that is nearer to the origin, and the other. */
    private final double near;

    private final double far;
    private final double farValue;
    private final double rise;

    /** The logarithm of the ratio of their distances. */
    private final double span;

    /** Between points {@code left} and {@code left + 1}, which lie on one side of the origin. */
    PowerLawBridge(TablePoints points, int left, double origin, double power) {
        int inner = points.positions()[left] > origin ? left : left + 1;
        int outer = 2 * left + 1 - inner;
        this.origin = origin;
        this.power = power;
        this.near = points.positions()[inner];
        this.far = points.positions()[outer];
        this.farValue = points.values()[outer];
        this.rise = farValue - points.values()[inner];
        this.span = spanTo(far);
    }

    /**
     * The bridge, whose two points are uncertain by {@code scatter}. Unless the curve is known to be levelling off
     * there, the true one may be anywhere between their values.
     */
    CurveSection section(double scatter, boolean levelling) {
        double[] knots = knots();
        double[][] taylor = Arrays.stream(knots).mapToObj(this::taylor).toArray(double[][]::new);
        List<Piece> pieces = IntStream.range(0, knots.length - 1)
                .mapToObj(i -> new Piece(
                                Hermite.piece(taylor[i], taylor[i + 1], knots[i + 1] - knots[i]),
                                (levelling ? Math.max(margin(knots[i]), margin(knots[i + 1])) : Math.abs(rise))
                                        + scatter)
                        .between(farValue - rise, farValue, scatter))
                .toList();
        return new CurveSection(knots, pieces, taylor[0], taylor[pieces.size()]);
    }

    private double[] knots() {
        double live = Math.min(span, SPENT / power);
        int count = (int) Math.min(MOST_PIECES, 1 + Math.ceil(live * Math.max(1, power) / PIECE_SPAN));
        double[] knots = new double[count + (live < span ? 2 : 1)];
        Arrays.setAll(knots, i -> near + (near - origin) * StrictMath.expm1(live * i / count));
        knots[knots.length - 1] = far;
        return Arrays.stream(knots).sorted().distinct().toArray();
    }

    private double[] taylor(double x) {
        double[] terms = new double[Hermite.ORDERS];
        terms[0] = farValue - rise * remaining(x);
        double term = rise * StrictMath.exp(-power * spanTo(x)) / StrictMath.expm1(-power * span);
        for (int order = 1; order < terms.length && !isSpent(x); order++) {
            term *= (1 - power - order) / (order * (x - origin));
            terms[order] = term;
        }
        return terms;
    }

    /** Wide enough for a true power that is half of ours, and for an exponential. */
    private double margin(double x) {
        return Math.abs(rise) * Math.sqrt(remaining(x)) * (1 - remaining(x));
    }

    /** The share of the rise that is still to come: 1 at the near end, and 0 at the far one. */
    private double remaining(double x) {
        double share = 1 - StrictMath.expm1(-power * spanTo(x)) / StrictMath.expm1(-power * span);
        return isSpent(x) ? 0 : Math.max(0, share);
    }

    private boolean isSpent(double x) {
        return power * spanTo(x) > SPENT - PIECE_SPAN / 2;
    }

    private double spanTo(double x) {
        return StrictMath.log1p((x - near) / (near - origin));
    }
}
