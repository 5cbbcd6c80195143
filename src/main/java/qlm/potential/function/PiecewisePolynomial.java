package qlm.potential.function;

import static qlm.math.Rounding.ROUNDING;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.PolynomialRange;
import qlm.math.Series;

/** Polynomials between knots. The first and the last also serve beyond the knots. */
public final class PiecewisePolynomial {
    /** Pieces meet if they differ at their knot by less than this share of the curve's greatest size. */
    private static final double JOINED = 1e-6;

    private final double[] knots;
    private final double[][] coefficients;

    /** A binary tree of ranges, made when first needed: node i spans nodes 2i and 2i + 1, and the leaves are the pieces. */
    private volatile Enclosure @Nullable [] ranges;

    private volatile @Nullable PiecewisePolynomial derivative;

    /** Piece {@code i} lies between knots {@code i} and {@code i + 1}, in rising powers of {@code x - knots[i]}. */
    public PiecewisePolynomial(double[] knots, double[][] coefficients) {
        if (coefficients.length < 1 || coefficients.length != knots.length - 1) {
            throw new IllegalArgumentException(knots.length + " knots for " + coefficients.length + " pieces");
        }
        this.knots = knots.clone();
        this.coefficients = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
    }

    public double[] knots() {
        return knots.clone();
    }

    public double value(double x) {
        return value(pieceAt(x), x);
    }

    private double value(int piece, double x) {
        return Series.horner(coefficients[piece], x - knots[piece]);
    }

    /** The bits of {@link #value(double)} for each element. Neighbours in one piece are computed together. */
    public void values(ArrayMath math, double[] x, double[] out, int count) {
        int last = coefficients.length - 1;
        for (int from = 0; from < count; ) {
            int piece = pieceAt(x[from]);
            int to = last == 0 ? count : from + 1;
            while (to < count && (piece == 0 || x[to] >= knots[piece]) && (piece == last || x[to] < knots[piece + 1])) {
                to++;
            }
            math.polynomial(coefficients[piece], knots[piece], x, out, from, to);
            from = to;
        }
    }

    /** For a truncated series whose coefficients, unless they are whole, were rounded to doubles. */
    ExtendedDouble seriesAt(ExtendedDouble x) {
        int piece = pieceAt(x.value());
        ExtendedDouble t = x.minus(ExtendedDouble.of(knots[piece]));
        ExtendedDouble sum = ExtendedDouble.ZERO;
        for (int k = coefficients[piece].length - 1; k >= 0; k--) {
            double term = coefficients[piece][k];
            sum = sum.times(t)
                    .plus(ExtendedDouble.of(term, 0, term == Math.rint(term) ? 0 : 2 * ROUNDING * Math.abs(term), 0));
        }
        return sum;
    }

    public double slope(double x) {
        int piece = pieceAt(x);
        double[] terms = coefficients[piece];
        double sum = 0;
        for (int k = terms.length - 1; k >= 1; k--) {
            sum = Math.fma(sum, x - knots[piece], k * terms[k]);
        }
        return sum;
    }

    /** A bound on the error of {@link #value}: term k is rounded k + 1 times, and its power k times more. */
    public double rounding(double x) {
        int piece = pieceAt(x);
        double[] terms = coefficients[piece];
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = Math.fma(sum, Math.abs(x - knots[piece]), (2 * k + 1) * Math.abs(terms[k]));
        }
        return ROUNDING * sum;
    }

    /** The slope of each piece. It is the same object each time, so that a program computes it once. */
    public PiecewisePolynomial derivative() {
        PiecewisePolynomial slopes = derivative;
        if (slopes == null) {
            double[][] terms = new double[coefficients.length][];
            for (int i = 0; i < terms.length; i++) {
                double[] piece = coefficients[i];
                terms[i] = new double[Math.max(1, piece.length - 1)];
                Arrays.setAll(terms[i], k -> k + 1 < piece.length ? (k + 1) * piece[k + 1] : 0);
            }
            slopes = new PiecewisePolynomial(knots, terms);
            derivative = slopes;
        }
        return slopes;
    }

    public boolean hasJumps() {
        double size = 0;
        double jump = 0;
        for (int i = 1; i < coefficients.length; i++) {
            double before = value(i - 1, knots[i]);
            size = Math.max(size, Math.abs(before));
            jump = Math.max(jump, Math.abs(value(i, knots[i]) - before));
        }
        return jump > JOINED * size;
    }

    /** A curve on the same knots that is 1 and -1 by turns, and so changes its sign wherever this one may jump. */
    public PiecewisePolynomial alternation() {
        double[][] signs = new double[coefficients.length][];
        Arrays.setAll(signs, i -> new double[] {i % 2 == 0 ? 1 : -1});
        return new PiecewisePolynomial(knots, signs);
    }

    /** A text that differs between any two different curves. */
    public String digest() {
        int count = knots.length
                + Arrays.stream(coefficients)
                        .mapToInt(piece -> piece.length + 1)
                        .sum();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
        Arrays.stream(knots).forEach(bytes::putDouble);
        for (double[] piece : coefficients) {
            bytes.putDouble(piece.length);
            Arrays.stream(piece).forEach(bytes::putDouble);
        }
        return UUID.nameUUIDFromBytes(bytes.array()).toString().replace("-", "");
    }

    /** The piece that gives the value at x. A knot belongs to the piece on its right. */
    public int pieceAt(double x) {
        int first = 0;
        for (int last = coefficients.length - 1; first < last; ) {
            int middle = (first + last + 1) >>> 1;
            if (knots[middle] <= x) {
                first = middle;
            } else {
                last = middle - 1;
            }
        }
        return first;
    }

    /** The values of one piece's polynomial, continued past its knots, on a real or complex set. */
    public Enclosure enclose(int piece, Enclosure z) {
        return PolynomialRange.of(coefficients[piece], z.minus(Enclosure.of(knots[piece])));
    }

    /** The values on a real interval. A complex set gives no bound unless it lies within one piece. */
    public Enclosure enclose(Enclosure x) {
        int first = pieceAt(x.lo());
        int last = pieceAt(x.hi());
        if (first == last) {
            return enclose(first, x);
        }
        if (!x.isReal()) {
            return Enclosure.UNBOUNDED;
        }
        Enclosure range = enclose(first, Enclosure.of(x.lo(), knots[first + 1]))
                .hull(enclose(last, Enclosure.of(knots[last], x.hi())));
        Enclosure[] tree = ranges();
        for (int from = first + 1 + coefficients.length, to = last + coefficients.length;
                from < to;
                from /= 2, to /= 2) {
            range = from % 2 == 1 ? range.hull(tree[from++]) : range;
            range = to % 2 == 1 ? range.hull(tree[--to]) : range;
        }
        return range;
    }

    private Enclosure[] ranges() {
        Enclosure[] tree = ranges;
        if (tree == null) {
            int pieces = coefficients.length;
            tree = new Enclosure[2 * pieces];
            for (int i = tree.length - 1; i > 0; i--) {
                tree[i] = i < pieces
                        ? tree[2 * i].hull(tree[2 * i + 1])
                        : enclose(i - pieces, Enclosure.of(knots[i - pieces], knots[i - pieces + 1]));
            }
            ranges = tree;
        }
        return tree;
    }
}
