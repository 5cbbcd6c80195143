package qlm.potential.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.table.CurveSection.Piece;

/** The smooth curve through a run of a table's points: a {@link StencilBlend}, with each piece's {@link PieceMargin}. */
final class Interpolant {
    /** Each knot ends one of the solver's panels, so a table of more points is represented by a choice of them. */
    private static final int MOST_KNOTS = 400;

    private static final int FIRST_KNOTS = 128;
    private static final int MOST_REFINEMENTS = 40;

    /** A refinement halves the pieces that miss a point by at least this share of the worst miss. */
    private static final double REFINED_SHARE = 0.01;

    /** A miss of less than this share of the value is rounding. */
    private static final double NEGLIGIBLE = 1e-14;

    /** So many points past each end of a run count in its margins. */
    private static final int BEYOND_RUN = 3;

    private final int[] chosen;
    private final TablePoints knots;
    private final StencilBlend blend;
    private final PiecewisePolynomial curve;

    /** For each piece, the most by which it misses a point that is no knot. */
    private final double[] misses;

    private Interpolant(TablePoints points, int[] chosen) {
        this.chosen = chosen;
        this.knots = points.subset(chosen);
        this.blend = new StencilBlend(knots);
        this.curve = new PiecewisePolynomial(knots.positions(), blend.pieces());
        this.misses = new double[chosen.length - 1];
        for (int piece = 0; piece < misses.length; piece++) {
            for (int i = chosen[piece] + 1; i < chosen[piece + 1]; i++) {
                double miss = Math.abs(curve.value(points.positions()[i]) - points.values()[i]);
                misses[piece] = Math.max(misses[piece], miss > NEGLIGIBLE * Math.abs(points.values()[i]) ? miss : 0);
            }
        }
    }

    private static Interpolant through(TablePoints points) {
        int count = points.size() <= MOST_KNOTS ? points.size() : FIRST_KNOTS;
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> (int) ((long) i * (points.size() - 1) / (count - 1)));
        Interpolant interpolant = new Interpolant(points, chosen);
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            int[] refined = interpolant.refine();
            if (refined.length == chosen.length) {
                break;
            }
            chosen = refined;
            interpolant = new Interpolant(points, chosen);
        }
        return interpolant;
    }

    /** The curve through the points {@code first} to {@code last}. Those beyond have a say in its margins alone. */
    static CurveSection section(TablePoints table, int first, int last) {
        Interpolant run =
                through(table.subset(IntStream.rangeClosed(first, last).toArray()));
        int before = Math.min(BEYOND_RUN, first);
        TablePoints around = table.subset(Stream.of(
                        IntStream.range(first - before, first),
                        Arrays.stream(run.chosen).map(i -> first + i),
                        IntStream.range(last + 1, Math.min(table.size(), last + 1 + BEYOND_RUN)))
                .flatMapToInt(indices -> indices)
                .toArray());
        double[][] terms = run.blend.pieces();
        double[] margins = new double[terms.length];
        Arrays.setAll(margins, i -> PieceMargin.of(around, before + i, run.curve));
        List<Piece> pieces = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            // A margin that is under both its neighbours is so by chance.
            double floor = i > 0 && i + 1 < terms.length ? Math.min(margins[i - 1], margins[i + 1]) : 0;
            Piece piece = new Piece(terms[i], Math.max(margins[i], floor) + run.misses[i]);
            pieces.add(confined(piece, around, before + i, run.misses[i]));
        }
        return new CurveSection(run.knots.positions(), pieces, run.blend.taylor(0), run.blend.taylor(terms.length));
    }

    /** Where the points on both sides go one way, the true curve is taken to stay between the piece's two values. */
    private static Piece confined(Piece piece, TablePoints knots, int index, double miss) {
        double[] y = knots.values();
        double scatter = Math.max(knots.roundings()[index], knots.roundings()[index + 1]) + miss;
        double[] rises = IntStream.rangeClosed(Math.max(0, index - 1), Math.min(y.length - 2, index + 1))
                .mapToDouble(i -> y[i + 1] - y[i])
                .toArray();
        boolean monotonic = Arrays.stream(rises).allMatch(rise -> rise >= 0)
                || Arrays.stream(rises).allMatch(rise -> rise <= 0);
        return monotonic ? piece.between(y[index], y[index + 1], scatter) : piece;
    }

    /** The chosen points, with the middle one of each piece that misses badly, the worst first while there is room. */
    private int[] refine() {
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
