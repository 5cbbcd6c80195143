package qlm.job.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import qlm.Decimals;
import qlm.job.curve.CurvePoints.Block;
import qlm.job.input.ReadingContext;
import qlm.potential.table.Interpolation;
import qlm.potential.table.TablePoints;

/**
 * Refuses points that make no sense as one smooth curve, and names their lines: a second curve, a failed point saved as
 * 0, a spike, a zigzag. What is only suspect is pointed out, and widens {@code table_error} like any roughness.
 */
final class CurveFaults {
    /** What the points round a position give there, and by how much polynomials through fewer of them differ. */
    private record Prediction(double value, double doubt) {}

    private static final String IF_MEANT =
            "; if the curve really has steps or corners, give interpolation: step or linear";

    /** A prediction is made from this many points on each side. */
    private static final int REACH = 3;

    /** A small misprint shows only against a closer prediction. */
    private static final int FAR_REACH = 5;

    /** A point is off the curve if it misses the prediction by this many times the doubt. */
    private static final double OFF_CURVE = 20;

    /** The same for most points of a block, if they also miss by much. */
    private static final double BLOCK_OFF_CURVE = 3;

    /** Shares of the well's depth: a fault that would change the levels altogether, and one that is worth a word. */
    private static final double MUCH = 0.02;

    private static final double NOTICEABLE = 1e-4;

    /** A slope is a jump if it is this many times those beside it. */
    private static final double JUMP = 8;

    /** So many turns at successive points are a zigzag. */
    private static final int ZIGZAG = 6;

    /** Failed points are at most one in so many. */
    private static final int POINTS_FOR_A_FAILURE = 3;

    /** In a table that is longer, only points at which the curve turns are tested for being off it. */
    private static final int MOST_TESTED = 5000;

    /** A file with more blocks than this has only its first ones compared. */
    private static final int MOST_BLOCKS = 16;

    /** A table with no more different values than this is made of plateaus, of which 0 may well be one. */
    private static final int MOST_PLATEAUS = 5;

    private final CurvePoints rows;
    private final List<String> warnings;
    private final List<String> notes;
    private final double[] x;
    private final double[] y;
    private final double[] rounding;

    /** From the lowest value to the upper quartile, which a steep wall or a wild point leaves alone. */
    private final double depth;

    CurveFaults(CurvePoints rows, ReadingContext reading) {
        TablePoints points = rows.points();
        this.rows = rows;
        this.warnings = reading.warnings;
        this.notes = reading.notes;
        this.x = points.positions();
        this.y = points.values();
        this.rounding = points.roundings();
        double[] sorted = Arrays.stream(y).sorted().toArray();
        this.depth = sorted[3 * sorted.length / 4] - sorted[0];
    }

    void check(Interpolation interpolation) {
        checkBlocks();
        if (interpolation == Interpolation.SMOOTH) {
            checkZeros();
            checkZigzag();
            checkSinglePoints();
            warnOfJump();
        }
    }

    /** Rows may come in any order. But where most are in order, one that is not may be a misprint or a second curve. */
    private void checkBlocks() {
        List<Block> blocks = rows.blocks();
        if (blocks.size() == 1) {
            return;
        }
        if (rows.positions[0] == rows.positions.length - 1 && blocks.get(0).last() == 1) {
            throw rows.error(
                    rows.lineOfRow(0), "this line may count the rows below it; put # before it, or move it into order");
        }
        for (int later = 1; later < Math.min(MOST_BLOCKS, blocks.size()); later++) {
            Block other = blocks.get(later);
            for (Block one : blocks.subList(0, later)) {
                if (disagrees(one, other) || disagrees(other, one)) {
                    throw rows.error(
                            rows.lineOfRow(other.first()),
                            "a second curve seems to start here: its values do not fit those from line "
                                    + rows.lineOfRow(one.first()) + " on; " + rows.chooseBlock(one, other));
                }
            }
        }
        int turn = blocks.get(1).first();
        warnings.add(rows.place(rows.lineOfRow(turn)) + ": the position " + Decimals.text(rows.positions[turn])
                + " after " + Decimals.text(rows.positions[turn - 1])
                + " breaks the order; all rows are taken as one curve, so check for a misprint or a second curve");
    }

    /** Whether most points of one block that lie within another are off that one's curve. */
    private boolean disagrees(Block reference, Block tested) {
        boolean rising = rows.positions[reference.last()] > rows.positions[reference.first()];
        int[] ordered = IntStream.rangeClosed(reference.first(), reference.last())
                .filter(row -> row == reference.first() || rows.positions[row] != rows.positions[row - 1])
                .map(row -> rising ? row : -row)
                .sorted()
                .map(Math::abs)
                .toArray();
        double[] positions =
                Arrays.stream(ordered).mapToDouble(row -> rows.positions[row]).toArray();
        double[] values =
                Arrays.stream(ordered).mapToDouble(row -> rows.values[row]).toArray();
        double noise = 2 * Arrays.stream(rounding).average().orElseThrow();
        int stride = 1 + (tested.last() - tested.first()) * MOST_BLOCKS / MOST_TESTED;
        int within = 0;
        int off = 0;
        for (int row = tested.first(); row <= tested.last() && positions.length >= 2 * REACH; row += stride) {
            int above = -Arrays.binarySearch(positions, rows.positions[row]) - 1;
            if (above > 0 && above < positions.length) {
                int first = Math.max(0, Math.min(positions.length - 2 * REACH, above - REACH));
                Prediction expected = predict(
                        positions,
                        values,
                        IntStream.range(first, first + 2 * REACH).toArray(),
                        rows.positions[row]);
                double miss = Math.abs(rows.values[row] - expected.value());
                double ratio = miss / (expected.doubt() + noise);
                within++;
                off += (ratio > OFF_CURVE && miss > NOTICEABLE * depth)
                                || (ratio > BLOCK_OFF_CURVE && miss > MUCH * depth)
                        ? 1
                        : 0;
            }
        }
        return within >= REACH && 2 * off > within;
    }

    /** Programs and spreadsheets write 0 for a point that failed. Such a run of zeros is a jump from each side. */
    private void checkZeros() {
        double[] others =
                Arrays.stream(y).filter(value -> value != 0).sorted().distinct().toArray();
        long zeros = Arrays.stream(y).filter(value -> value == 0).count();
        if (others.length < Math.min(MOST_PLATEAUS, y.length - zeros) || zeros * POINTS_FOR_A_FAILURE > y.length) {
            return;
        }
        double range = others[others.length - 1] - others[0];
        for (int first = 0; first < y.length; first++) {
            if (y[first] != 0 || (first > 0 && y[first - 1] == 0)) {
                continue;
            }
            int last = first;
            while (last + 1 < y.length && y[last + 1] == 0) {
                last++;
            }
            boolean crosses = first > 0 && last + 1 < y.length && y[first - 1] * y[last + 1] < 0;
            int neighbour = first > 0 ? first - 1 : last + 1;
            // A curve whose limit is 0 may be cut off, or end in a step.
            boolean cutOff = (first == 0 || last + 1 == y.length)
                    && last - first >= REACH
                    && Math.abs(y[neighbour]) <= 2 * range;
            if (!crosses && !cutOff && leapsToZero(first, -1, range) && leapsToZero(last, 1, range)) {
                throw rows.error(
                        rows.lineOfPoint(first),
                        "the value 0 at " + Decimals.text(x[first])
                                + (last > first ? ", and on to line " + rows.lineOfPoint(last) + "," : "")
                                + " looks like a point that failed, beside " + Decimals.text(y[neighbour]) + " on line "
                                + rows.lineOfPoint(neighbour) + "; remove the " + (last > first ? "rows" : "row")
                                + IF_MEANT);
            }
        }
    }

    /** Whether the curve on one side of a zero does not lead there. An end of the table does not say that it does. */
    private boolean leapsToZero(int zero, int side, double range) {
        int near = zero + side;
        if (near < 0 || near >= y.length) {
            return true;
        }
        int far = near + side;
        while (far >= 0 && far < y.length && y[far] == 0) {
            far += side;
        }
        double leap = Math.abs(y[near]);
        boolean steep = far < 0
                || far >= y.length
                || slope(zero, near) > JUMP * slope(near, far)
                // The curve was heading away from 0. At the origin, 0 is a likely value all the same.
                || ((y[near] - y[far]) * y[near] > 0 && x[zero] != 0);
        return leap > 2 * range || (steep && leap > MUCH * Math.min(depth, range) && leap > OFF_CURVE * rounding[near]);
    }

    private void checkZigzag() {
        int turns = 0;
        for (int i = 1; i + 1 < y.length; i++) {
            turns = turnsBy(i) > Math.max(MUCH * depth, 2 * REACH * rounding[i]) ? turns + 1 : 0;
            if (turns == ZIGZAG) {
                throw rows.error(
                        rows.lineOfPoint(i - ZIGZAG + 1),
                        "the values go up and down at each point from here to line " + rows.lineOfPoint(i)
                                + "; look for the rows of a second curve among them, and check that the right columns are read"
                                + IF_MEANT);
            }
        }
    }

    /** Refuses a spike, and notes the first other point that is off the curve. */
    private void checkSinglePoints() {
        String suspect = "";
        for (int i = 1; i + 1 < y.length; i++) {
            if (y.length > MOST_TESTED && turnsBy(i) <= MUCH * depth) {
                continue;
            }
            Optional<Prediction> missed = missedPrediction(i, REACH);
            boolean isSpike = missed.isPresent() && turnsBy(i) > MUCH * depth;
            Prediction expected = missed.orElse(missedPrediction(i, FAR_REACH).orElse(null));
            if (expected != null) {
                String fault = "the value " + Decimals.text(y[i]) + " at " + Decimals.text(x[i])
                        + " is off the curve of the points round it, which gives about "
                        + Decimals.text(expected.value(), 6);
                if (isSpike) {
                    throw rows.error(rows.lineOfPoint(i), fault + "; mend the row or remove it" + IF_MEANT);
                }
                suspect = suspect.isEmpty()
                        ? rows.place(rows.lineOfPoint(i)) + ": " + fault + "; check for a misprint" + IF_MEANT
                        : suspect;
            }
        }
        if (!suspect.isEmpty()) {
            notes.add(suspect);
        }
    }

    /** What so many points on each side give for this one, if that is not its value. */
    private Optional<Prediction> missedPrediction(int point, int reach) {
        if (y.length <= 2 * reach) {
            return Optional.empty();
        }
        int first = Math.max(0, Math.min(y.length - 2 * reach - 1, point - reach));
        Prediction expected = predict(
                x,
                y,
                IntStream.rangeClosed(first, first + 2 * reach)
                        .filter(i -> i != point)
                        .toArray(),
                x[point]);
        double miss = Math.abs(y[point] - expected.value());
        return miss > OFF_CURVE * (expected.doubt() + 2 * rounding[point]) && miss > NOTICEABLE * depth
                ? Optional.of(expected)
                : Optional.empty();
    }

    private void warnOfJump() {
        IntStream.range(2, y.length)
                .filter(i -> Math.abs(y[i] - y[i - 1])
                        > Math.max(MUCH * depth, 2 * REACH * Math.max(rounding[i], rounding[i - 1])))
                .filter(i -> slope(i - 1, i) > JUMP * greatestSlope(i - 2))
                // At the table's end, a wall may be as steep.
                .filter(i -> i + 1 < y.length
                        ? slope(i - 1, i) > JUMP * greatestSlope(i)
                        : i > 2 && slope(i - 2, i - 1) <= slope(i - 3, i - 2))
                .findFirst()
                .ifPresent(i -> warnings.add(rows.place(rows.lineOfPoint(i)) + ": the value jumps from "
                        + Decimals.text(y[i - 1]) + " to " + Decimals.text(y[i])
                        + ", and table_error allows for a step anywhere between the two positions; check the rows"
                        + IF_MEANT));
    }

    /** By how much a point is above both its neighbours, or below both; not positive if it is between them. */
    private double turnsBy(int i) {
        return Math.max(y[i] - Math.max(y[i - 1], y[i + 1]), Math.min(y[i - 1], y[i + 1]) - y[i]);
    }

    /** From this point to the next, with what rounding may hide. */
    private double greatestSlope(int i) {
        return slope(i, i + 1) + rounding[i] / (x[i + 1] - x[i]);
    }

    private double slope(int one, int other) {
        return Math.abs((y[other] - y[one]) / (x[other] - x[one]));
    }

    private static Prediction predict(double[] x, double[] y, int[] near, double at) {
        double value = polynomial(x, y, near, 0, near.length, at);
        double doubt = 0;
        for (int[] cut : new int[][] {{1, 0}, {0, 1}, {1, 1}}) {
            doubt = Math.max(doubt, Math.abs(value - polynomial(x, y, near, cut[0], near.length - cut[1], at)));
        }
        return new Prediction(value, doubt);
    }

    private static double polynomial(double[] x, double[] y, int[] near, int from, int to, double at) {
        return PolynomialFunctionLagrangeForm.evaluate(
                Arrays.stream(near, from, to).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(near, from, to).mapToDouble(i -> y[i]).toArray(),
                at);
    }
}
