package qlm.potential.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The points round a place in a table, with their divided differences. Each run of them (a stencil) gives a polynomial
 * in Newton's form, and the differences that one more point would add estimate that polynomial's error.
 */
final class Neighbourhood {
    /** The points of the longest stencil. */
    private static final int LONGEST = 11;

    /** A table of no more points than this has none to spare. */
    private static final int FEWEST_POINTS = 5;

    /** Points crowd if they are nearer to each other than such a share of the width that is to be spanned. */
    private static final double[] CROWDED = {1.0 / 64, 1.0 / 16, 1.0 / 4};

    /** The positions, counted from the place in steps of {@link #unit}, which keeps their high powers in range. */
    final double[] nodes;

    final double unit;
    final TablePoints points;

    /** The index here of the place's first point. */
    final int centre;

    /** The most points of a stencil. */
    final int longest;

    /** Entry [k][i] is over the points i to i + k. */
    final double[][] differences;

    private Neighbourhood(TablePoints table, int[] indices, int first, double unit) {
        this.points = table.subset(indices);
        this.centre = Arrays.binarySearch(indices, first);
        this.unit = unit;
        double[] x = points.positions();
        this.nodes = Arrays.stream(x).map(it -> (it - x[centre]) / unit).toArray();
        // With one point to spare, a symmetric table would make the longest stencil look exact.
        this.longest = Math.min(LONGEST, x.length - (x.length > FEWEST_POINTS ? 2 : 1));
        this.differences = new double[Math.min(longest + 2, x.length)][];
        differences[0] = points.values();
        for (int k = 1; k < differences.length; k++) {
            differences[k] = new double[x.length - k];
            for (int i = 0; i < differences[k].length; i++) {
                differences[k][i] = (differences[k - 1][i + 1] - differences[k - 1][i]) / ((x[i + k] - x[i]) / unit);
            }
        }
    }

    /**
     * The neighbourhood of the points {@code first} to {@code last}; and if some of its points crowd, others that
     * pass over those. A cluster's differences are mostly rounding, which would be magnified across that width.
     */
    static List<Neighbourhood> around(TablePoints table, int first, int last, double width) {
        int[] latest = indices(table.positions(), first, last, 0);
        List<Neighbourhood> found = new ArrayList<>(List.of(new Neighbourhood(table, latest, first, width)));
        for (double share : CROWDED) {
            int[] spaced = indices(table.positions(), first, last, share * width);
            if (spaced.length > FEWEST_POINTS && !Arrays.equals(spaced, latest)) {
                found.add(new Neighbourhood(table, spaced, first, width));
                latest = spaced;
            }
        }
        return found;
    }

    /** The size of the larger difference that a stencil gains with one more point, on its left or on its right. */
    double nextDifference(int first, int count) {
        double[] next = differences[count];
        return Math.max(first > 0 ? Math.abs(next[first - 1]) : 0, first < next.length ? Math.abs(next[first]) : 0);
    }

    /** The product of a place's distances from a stencil's nodes, which that difference is multiplied by. */
    double nodePolynomial(int first, int count, double place) {
        double product = 1;
        for (int i = first; i < first + count; i++) {
            product *= place - nodes[i];
        }
        return Math.abs(product);
    }

    private static int[] indices(double[] x, int first, int last, double leastStep) {
        return IntStream.concat(outward(x, first, -1, leastStep), outward(x, last, 1, leastStep))
                .sorted()
                .distinct()
                .toArray();
    }

    private static IntStream outward(double[] x, int from, int side, double leastStep) {
        IntStream.Builder taken = IntStream.builder().add(from);
        int latest = from;
        for (int i = from + side, count = 0; i >= 0 && i < x.length && count <= LONGEST; i += side) {
            if (Math.abs(x[i] - x[latest]) >= leastStep) {
                taken.add(i);
                latest = i;
                count++;
            }
        }
        return taken.build();
    }
}
