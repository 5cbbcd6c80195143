package qlm.report;

import static java.util.Comparator.comparingDouble;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.StringJoiner;
import qlm.Internal;
import qlm.solver.Status;
import qlm.sweep.Column;
import qlm.sweep.RowBatch;
import qlm.sweep.RowSink;
import qlm.sweep.Table;

/** Whether a run can be trusted, summed up in one pass over its rows and in constant memory. */
@Internal
public final class Digest implements RowSink {
    private static final int ROWS_SHOWN = 5;
    private static final int EXACT_ITERATIONS = 8;
    private static final List<String> STATUSES =
            Arrays.stream(Status.values()).map(Status::label).toList();
    private static final Set<String> FIGURES = Set.of("energy_error", "iterations", "warm_start", "message");

    private final Table table;
    private final int status;
    private final int error;
    private final int iterations;
    private final int warmStart;
    private final int message;

    private final Histogram statusCounts = new Histogram(STATUSES::get);
    private final Histogram iterationCounts = new Histogram(Digest::iterationRange);
    private final Histogram errorCounts = new Histogram(decade -> "1e" + decade + " to 1e" + (decade + 1));
    private final Map<Status, List<String>> failures = new EnumMap<>(Status.class);
    private final PriorityQueue<Ranked> leastCertain = new PriorityQueue<>(comparingDouble(Ranked::error));
    private long okRows;
    private long warmRows;

    private record Ranked(double error, String row) {}

    /** A digest of a results table. */
    public Digest(Table results) {
        status = results.indexOf("status");
        List<Column> columns = new ArrayList<>(results.columns().subList(0, status + 1));
        results.columns().stream().filter(it -> FIGURES.contains(it.name())).forEach(columns::add);
        table = new Table(results.name(), columns);
        error = table.indexOf("energy_error");
        iterations = table.indexOf("iterations");
        warmStart = table.indexOf("warm_start");
        message = table.indexOf("message");
    }

    /** The columns that batches must have: those that name a row, and a few figures. The rest need not be read. */
    public Table table() {
        return table;
    }

    @Override
    public void accept(RowBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            Status outcome = Status.values()[STATUSES.indexOf(batch.strings(status)[row])];
            statusCounts.add(outcome.ordinal());
            if (outcome == Status.OK) {
                addSolved(batch, row);
            } else if (outcome != Status.NO_BOUND_STATE) {
                List<String> shown = failures.computeIfAbsent(outcome, unseen -> new ArrayList<>());
                if (shown.size() < ROWS_SHOWN) {
                    shown.add(key(batch, row) + ": " + batch.strings(message)[row]);
                }
            }
        }
    }

    private void addSolved(RowBatch batch, int row) {
        okRows++;
        if (batch.booleans(warmStart)[row]) {
            warmRows++;
        }
        int count = batch.ints(iterations)[row];
        iterationCounts.add(count < EXACT_ITERATIONS ? count : Integer.highestOneBit(count));
        double bound = batch.doubles(error)[row];
        errorCounts.add((int) Math.floor(Math.log10(Math.max(bound, Double.MIN_VALUE))));
        if (leastCertain.size() < ROWS_SHOWN || bound > leastCertain.element().error()) {
            leastCertain.add(new Ranked(bound, key(batch, row)));
            if (leastCertain.size() > ROWS_SHOWN) {
                leastCertain.remove();
            }
        }
    }

    public void print(PrintWriter out) {
        Column errors = table.columns().get(error);
        String errorName = errors.name() + (errors.unit() == null ? "" : " (" + errors.unit() + ")");
        statusCounts.print("Status", out);
        String warmShare = String.format(Locale.ROOT, "%.1f%%", 100.0 * warmRows / okRows);
        iterationCounts.print("Iterations of ok rows; " + warmShare + " had a warm start", out);
        errorCounts.print(errorName + " of ok rows", out);
        failures.forEach((outcome, rows) -> list("First " + outcome.label() + " rows", rows, out));
        List<String> largest = leastCertain.stream()
                .sorted(comparingDouble(Ranked::error).reversed())
                .map(ranked -> String.format(Locale.ROOT, "%s: %.1e", ranked.row(), ranked.error()))
                .toList();
        list("Largest " + errorName, largest, out);
    }

    private static void list(String title, List<String> rows, PrintWriter out) {
        if (!rows.isEmpty()) {
            out.printf("%n%s%n", title);
            rows.forEach(row -> out.println("  " + row));
        }
    }

    private String key(RowBatch batch, int row) {
        StringJoiner key = new StringJoiner(" ");
        for (int column = 0; column < status; column++) {
            if (!batch.isNull(column, row)) {
                key.add(table.columns().get(column).name() + "=" + batch.get(column, row));
            }
        }
        return key.toString();
    }

    /** Small counts have a bin each, and larger ones share a bin up to the next power of two. */
    private static String iterationRange(int bin) {
        return bin < EXACT_ITERATIONS ? Integer.toString(bin) : bin + " to " + (2L * bin - 1);
    }
}
