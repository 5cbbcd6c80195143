package qlm.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import qlm.sweep.table.RowBatch;

/**
 * The rows of a run that a page has room for: some values of each {@link Direction}, in every combination. So any cut
 * through the lattice is whole, and each number on the page is that of a real row, never a mean.
 *
 * <p>Its cells are numbered like the rows, with the last direction varying fastest. A <em>line</em> is one pass along
 * that direction: the states of one point and one l.
 */
final class Lattice {
    /** A plot has fewer pixels than this. */
    private static final int MAX_VALUES = 5000;

    /** More than a variable's name, label and JSON take on the page. */
    private static final int VARIABLE_BYTES = 1000;

    private final List<Direction> directions;
    private final long[][] keys;

    /** What each cell and each line adds to the page, in bytes. */
    record Cost(double cell, double line) {}

    /** Shortens the longest direction, by small steps, until the lattice takes no more than so many bytes. */
    Lattice(List<Direction> directions, Cost cost, double bytes) {
        this.directions = directions;
        int[] counts = directions.stream()
                .mapToInt(direction -> (int) Math.min(direction.size(), MAX_VALUES))
                .toArray();
        while (bytes(counts, cost) > bytes && counts[longest(counts)] > 1) {
            int longest = longest(counts);
            counts[longest] -= 1 + counts[longest] / 50;
        }
        this.keys = new long[counts.length][];
        Arrays.setAll(keys, d -> directions.get(d).pick(counts[d]));
    }

    private static int longest(int[] counts) {
        return IntStream.range(0, counts.length).reduce(0, (best, d) -> counts[d] > counts[best] ? d : best);
    }

    private double bytes(int[] counts, Cost cost) {
        double cells = 1;
        double axes = 0;
        for (int d = 0; d < counts.length; d++) {
            cells *= counts[d];
            axes += directions.get(d).variables().size() * (VARIABLE_BYTES + counts[d] * Packing.DOUBLE.pageBytes());
        }
        return axes + cells * (cost.cell() + cost.line() / counts[counts.length - 1]);
    }

    int cells() {
        return Arrays.stream(keys).mapToInt(kept -> kept.length).reduce(1, Math::multiplyExact);
    }

    int lineLength() {
        return keys[keys.length - 1].length;
    }

    /** The cell of each row of the batch, or -1 for a row that is not in the lattice. */
    int[] cellsOf(RowBatch batch) {
        long[] points = batch.longs(batch.table().indexOf("point"));
        int[] ls = numbers(batch, "l");
        int[] ns = numbers(batch, "n");
        int[] cells = new int[batch.size()];
        Arrays.setAll(cells, row -> cellOf(points[row], ls[row], ns[row]));
        return cells;
    }

    private static int[] numbers(RowBatch batch, String name) {
        int column = batch.table().indexOf(name);
        return column < 0 ? new int[batch.size()] : batch.ints(column);
    }

    private int cellOf(long point, int l, int n) {
        int cell = 0;
        for (int d = 0; d < keys.length; d++) {
            int index = Arrays.binarySearch(keys[d], directions.get(d).keyOf().of(point, l, n));
            if (index < 0) {
                return -1;
            }
            cell = cell * keys[d].length + index;
        }
        return cell;
    }

    /** What was kept, in words; empty if that is everything. */
    Optional<String> thinning() {
        StringJoiner shares = new StringJoiner(", and ");
        for (int d = 0; d < keys.length; d++) {
            if (keys[d].length < directions.get(d).size()) {
                shares.add(directions.get(d).share(keys[d].length));
            }
        }
        return shares.length() == 0 ? Optional.empty() : Optional.of(shares.toString());
    }

    /** The directions, for the page's script. */
    List<Map<String, ?>> describe() {
        return IntStream.range(0, keys.length)
                .<Map<String, ?>>mapToObj(d -> directions.get(d).describe(keys[d]))
                .toList();
    }
}
