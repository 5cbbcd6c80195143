package qlm.job.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.job.input.InputException;
import qlm.job.input.Setting;
import qlm.job.text.TextTable;
import qlm.potential.table.Interpolation;
import qlm.potential.table.TablePoints;

/** A curve's rows by rising position, each with the line that it came from. A repeated row counts once. */
final class CurvePoints {
    /** The rows {@code first} to {@code last} of the file, whose positions do not turn back. */
    record Block(int first, int last) {}

    static final int LEAST_POINTS = 4;

    /** A table whose positions turn back more often than once in so many rows has no order to break. */
    private static final int ROWS_FOR_A_TURN = 8;

    /** Sizes within which an interpolant's powers of the spacing, and their products with V, cannot overflow. */
    private static final double LEAST_SPACING = 1e-20;

    private static final double LARGEST_POSITION = 1e20;
    private static final double LARGEST_VALUE = 1e100;

    /** Numbers that agree to this share differ by the rounding of the program that printed them. */
    private static final double ROUNDED = 1e-13;

    /** For a smooth curve, positions are one if they are nearer than this share of the steps on both sides. */
    private static final double COINCIDING = 1e-5;

    /** In the file's order. */
    final double[] positions;

    final double[] values;

    private final Setting source;
    private final TextTable table;
    private final boolean smooth;

    /** 1 if most positions rise down the file, -1 if most fall. */
    private final int direction;

    private final List<Block> blocks = new ArrayList<>();
    private final List<Integer> kept = new ArrayList<>();
    private final TablePoints points;

    CurvePoints(Setting source, TextTable table, CurveColumns columns, Interpolation interpolation) {
        this.source = source;
        this.table = table;
        this.smooth = interpolation == Interpolation.SMOOTH;
        this.positions = table.numbers(columns.position);
        this.values = table.numbers(columns.energy);
        this.direction = IntStream.range(1, positions.length)
                                .map(row -> Double.compare(positions[row], positions[row - 1]))
                                .sum()
                        < 0
                ? -1
                : 1;
        findBlocks();
        double[] sorted = sort();
        int least = smooth ? LEAST_POINTS : 2;
        if (sorted.length < least || sorted[0] == sorted[sorted.length - 1]) {
            throw source.error(source.text() + " has too few points: a curve needs at least " + least
                    + (table.width() > positions.length + 1
                            ? "; if its positions run along a line, turn the table so that they run down a column"
                            : smooth ? ", or 2 with interpolation: linear or step" : ""));
        }
        this.points = TablePoints.printed(
                sorted, kept.stream().mapToDouble(row -> values[row]).toArray());
    }

    TablePoints points() {
        return points;
    }

    /** The runs in which the file gives its rows; just one if they are in order, or in none at all. */
    List<Block> blocks() {
        return blocks;
    }

    int lineOfRow(int row) {
        return table.line(row);
    }

    /** The line of the point with this index in {@link #points}. */
    int lineOfPoint(int point) {
        return table.line(kept.get(point));
    }

    String place(int line) {
        return InputException.place(source.text(), line);
    }

    InputException error(int line, String message) {
        return InputException.at(source.text(), line, message);
    }

    /** How to read each of two blocks alone. */
    String chooseBlock(Block one, Block other) {
        return "read one of them with 'lines: %s' or 'lines: %s' (--lines)".formatted(lines(one), lines(other));
    }

    private String lines(Block block) {
        return table.line(block.first()) + ".." + table.line(block.last());
    }

    private void findBlocks() {
        int first = 0;
        int way = 0;
        for (int row = 1; row < positions.length; row++) {
            int step = Double.compare(positions[row], positions[row - 1]);
            if (step * way < 0) {
                blocks.add(new Block(first, row - 1));
                first = row;
                way = 0;
            } else if (step != 0) {
                way = step;
            }
        }
        if (blocks.size() > Math.max(1, positions.length / ROWS_FOR_A_TURN)) {
            blocks.clear();
            first = 0;
        }
        blocks.add(new Block(first, positions.length - 1));
    }

    /** Fills {@link #kept}, and returns the positions of those rows. The two sides of a jump keep the file's order. */
    private double[] sort() {
        int[] rows = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> positions[row])
                        .thenComparingInt(row -> direction * row))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            if (Math.abs(positions[row]) > LARGEST_POSITION || Math.abs(values[row]) > LARGEST_VALUE) {
                throw error(table.line(row), "a position past 1e20 or an energy past 1e100; use larger units");
            }
            int count = kept.size();
            if (count == 0 || !coincides(rows, i)) {
                sorted[count] = positions[row];
                kept.add(row);
            } else if (repeats(rows, i)) {
                // Of 0.8 and 0.7999999999999999, the one that was meant.
                if (smooth && digits(positions[row]) < digits(sorted[count - 1])) {
                    sorted[count - 1] = positions[row];
                    kept.set(count - 1, row);
                }
            } else if (!smooth && isJump(row, count > 1 && sorted[count - 2] == sorted[count - 1])) {
                sorted[count] = sorted[count - 1];
                kept.add(direction * (row - kept.get(count - 1)) > 0 ? count : count - 1, row);
            } else {
                throw twoValues(row, kept.get(count - 1));
            }
        }
        return Arrays.copyOf(sorted, kept.size());
    }

    private boolean coincides(int[] rows, int i) {
        double position = positions[rows[i]];
        double gap = position - positions[kept.get(kept.size() - 1)];
        double flank =
                Math.min(run(kept.size() > 1 ? kept.get(kept.size() - 2) : -1, rows[i]), run(next(rows, i), rows[i]));
        return gap < LEAST_SPACING
                || gap <= ROUNDED * Math.abs(position)
                || (Double.isFinite(flank) && gap < (smooth ? COINCIDING : ROUNDED) * flank);
    }

    /** Whether a row's value is that of the last one kept, but for what the curve's slope accounts for. */
    private boolean repeats(int[] rows, int i) {
        int row = rows[i];
        int before = kept.get(kept.size() - 1);
        double slope =
                Math.max(slope(kept.size() > 1 ? kept.get(kept.size() - 2) : -1, before), slope(next(rows, i), row));
        return Math.abs(values[row] - values[before])
                <= ROUNDED * Math.abs(values[row]) + 2 * slope * Math.abs(positions[row] - positions[before]);
    }

    /** The next row by position, if that differs; else -1. */
    private int next(int[] rows, int i) {
        return i + 1 < rows.length && positions[rows[i + 1]] > positions[rows[i]] ? rows[i + 1] : -1;
    }

    private double run(int other, int row) {
        return other < 0 ? Double.POSITIVE_INFINITY : Math.abs(positions[row] - positions[other]);
    }

    private double slope(int other, int row) {
        return other < 0 ? 0 : Math.abs(values[row] - values[other]) / run(other, row);
    }

    /** A jump is two rows in a row, which tell by their order which value is on which side. */
    private boolean isJump(int row, boolean alreadyJumps) {
        return !alreadyJumps && Math.abs(row - kept.get(kept.size() - 1)) == 1;
    }

    private InputException twoValues(int row, int before) {
        int later = Math.max(row, before);
        int earlier = Math.min(row, before);
        Block one = blockOf(earlier);
        Block other = blockOf(later);
        String wayOut = "keep one";
        if (!one.equals(other)
                && Math.min(one.last() - one.first(), other.last() - other.first()) + 1 >= LEAST_POINTS) {
            wayOut +=
                    ", or, if line " + table.line(other.first()) + " starts a second curve, " + chooseBlock(one, other);
        } else if (smooth && later == earlier + 1) {
            wayOut += ", or, if the curve jumps there, give interpolation: linear";
        }
        String twin = positions[row] == positions[before] ? "" : " (at " + Decimals.text(positions[earlier]) + ")";
        return error(
                table.line(later),
                "the position " + Decimals.text(positions[later]) + " has two values, " + Decimals.text(values[later])
                        + " here and " + Decimals.text(values[earlier]) + " on line " + table.line(earlier) + twin
                        + "; " + wayOut);
    }

    private Block blockOf(int row) {
        return blocks.stream().filter(block -> row <= block.last()).findFirst().orElseThrow();
    }

    private static int digits(double number) {
        return Decimals.of(number).precision();
    }
}
