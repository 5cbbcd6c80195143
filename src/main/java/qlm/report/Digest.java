package qlm.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import qlm.Internal;
import qlm.solver.Status;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Whether a run can be trusted, summed up in one pass over its rows and in constant memory. */
@Internal
public final class Digest implements RowSink {
    private static final int ROWS_SHOWN = 5;
    private static final int EXACT_ITERATIONS = 8;
    private static final List<String> STATUSES =
            Arrays.stream(Status.values()).map(Status::label).toList();
    private static final Set<String> FIGURES = Set.of("iterations", "warm_start", "message");

    private final Table table;
    private final int status;
    private final int iterations;
    private final int warmStart;
    private final int message;

    private final Histogram statusCounts = new Histogram("status", STATUSES::get);
    private final Histogram iterationCounts = new Histogram("iterations", Digest::iterationRange);
    private final List<ErrorSpread> errors;

    /** Of the answers, which stand between the status and the solver's statistics. */
    private final List<ValueRange> ranges;

    private final Map<Status, List<String>> failures = new EnumMap<>(Status.class);
    private final List<String> firstRemarks = new ArrayList<>();
    private long okRows;
    private long warmRows;
    private long remarkedRows;

    /** A digest of a results table. */
    public Digest(Table results) {
        status = results.indexOf("status");
        List<Column> columns = new ArrayList<>(results.columns().subList(0, status + 1));
        errors = results.columns().stream()
                .skip(status)
                .filter(results::isError)
                .map(column -> new ErrorSpread(column, ROWS_SHOWN))
                .toList();
        errors.forEach(spread -> columns.add(spread.column));
        ranges = results.columns().stream()
                .skip(status)
                .takeWhile(column -> !column.name().equals("iterations"))
                .filter(column -> column.type() == Column.Type.DOUBLE && !results.isError(column))
                .map(ValueRange::new)
                .toList();
        ranges.forEach(range -> columns.add(range.column));
        results.columns().stream().filter(it -> FIGURES.contains(it.name())).forEach(columns::add);
        table = new Table(results.name(), columns);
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
                quote(batch, row, failures.computeIfAbsent(outcome, unseen -> new ArrayList<>()));
            }
        }
    }

    private void addSolved(RowBatch batch, int row) {
        okRows++;
        if (warmStart >= 0 && batch.booleans(warmStart)[row]) {
            warmRows++;
        }
        int count = batch.ints(iterations)[row];
        iterationCounts.add(count < EXACT_ITERATIONS ? count : Integer.highestOneBit(count));
        for (int i = 0; i < errors.size(); i++) {
            errors.get(i).add(batch.doubles(status + 1 + i)[row], () -> key(batch, row));
        }
        for (int i = 0; i < ranges.size(); i++) {
            ranges.get(i).add(batch.doubles(status + 1 + errors.size() + i)[row]);
        }
        if (!batch.isNull(message, row)) {
            remarkedRows++;
            quote(batch, row, firstRemarks);
        }
    }

    /** Adds a row and its message to a listing that still has room. */
    private void quote(RowBatch batch, int row, List<String> listing) {
        if (listing.size() < ROWS_SHOWN) {
            listing.add(key(batch, row) + ": " + batch.strings(message)[row]);
        }
    }

    public void print(PrintWriter out) {
        statusCounts.print("Status", out);
        if (okRows > 0) {
            out.printf("%nRanges of ok rows%n");
            ranges.forEach(range -> out.println("  " + range.describe()));
        }
        spreads().forEach((title, histogram) -> histogram.print(title, out));
        listings().forEach((title, rows) -> {
            out.printf("%n%s%n", title);
            rows.forEach(row -> out.println("  " + row));
        });
    }

    /** The number of rows of each status that occurs. */
    Map<String, Long> statuses() {
        return statusCounts.counts();
    }

    /** The iterations and the errors, each by its title. */
    Map<String, Histogram> spreads() {
        String warmShare = String.format(Locale.ROOT, "; %.1f%% had a warm start", 100.0 * warmRows / okRows);
        Map<String, Histogram> spreads = new LinkedHashMap<>();
        spreads.put("Iterations of ok rows" + (warmStart < 0 ? "" : warmShare), iterationCounts);
        errors.forEach(spread -> spreads.put(spread.decades.quantity() + " of ok rows", spread.decades));
        return spreads;
    }

    /** The worst rows of each kind that occurs, by a title for that kind. */
    Map<String, List<String>> listings() {
        Map<String, List<String>> listings = new LinkedHashMap<>();
        failures.forEach((outcome, rows) -> listings.put("First " + outcome.label() + " rows", rows));
        listings.put(String.format(Locale.ROOT, "First ok rows with a message, of %,d", remarkedRows), firstRemarks);
        errors.forEach(spread -> listings.put("Largest " + spread.decades.quantity(), spread.worstRows()));
        listings.values().removeIf(List::isEmpty);
        return listings;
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
