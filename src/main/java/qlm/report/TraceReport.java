package qlm.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.Internal;
import qlm.job.Job;
import qlm.report.Page.Row;
import qlm.report.text.RowWriter;
import qlm.report.text.TextFormat;
import qlm.solver.trace.Trace;
import qlm.solver.trace.Trace.Side;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** A traced iteration as a page, as CSV, and as a few lines of text. */
@Internal
public final class TraceReport {
    /** What to tell the user if the iteration did not converge. */
    public static final String DIVERGED = "the iteration did not converge. With one scale that happens if the matching"
            + " point is deep in a barrier, or if a state has many nodes and κ is far below its wavenumber. The energy"
            + " is the solver's, and stands.";

    private static final List<String> HEADER = List.of("k", "max |u_k - u_(k-1)|", "max |u_k - u_exact|");

    private final String potential;
    private final Job job;
    private final Trace trace;
    private final TraceFigures figures;

    /** The trace of a job's one state; {@code potential} is what the user calls it. */
    public TraceReport(String potential, Job job, Trace trace) {
        this.potential = potential;
        this.job = job;
        this.trace = trace;
        this.figures = new TraceFigures(trace);
    }

    public byte[] html() throws IOException {
        Page page = new Page(
                "QLM iteration: " + potential + ", n = " + trace.state().n());
        page.facts(facts());
        if (!trace.isConverged()) {
            page.notice("Warning: " + DIVERGED);
        }
        page.paragraph(TraceFigures.CONVENTIONS);
        if (figures.isThinned()) {
            page.notice("The curves are thinned; the CSV file has every point.");
        }
        page.figures(List.of(figures.iterates("iterates", "The iterates, until they hide behind the exact solution.")));
        page.figures(List.of(
                figures.steps("steps", "The difference between successive iterates."),
                figures.errors("errors", "The difference between each iterate and the exact solution.")));
        page.heading("Convergence");
        page.table(
                HEADER,
                convergence().stream().map(cells -> new Row(cells, false)).toList());
        return page.html();
    }

    /** The facts, and the size of each step. */
    public String summary() {
        StringBuilder text = new StringBuilder();
        facts().forEach((name, value) -> text.append(String.format("%-22s%s%n", name, value)));
        List<List<String>> rows = new ArrayList<>(List.of(HEADER));
        rows.addAll(convergence());
        rows.forEach(cells -> text.append(String.format("%n%3s  %20s  %20s", cells.toArray())));
        return text.toString();
    }

    /** A row for each point of the mesh, and a column for each iterate. */
    public void writeCsv(Writer out) throws IOException {
        List<Column> columns = new ArrayList<>(List.of(new Column("side", Column.Type.STRING, false, null)));
        List<String> names = new ArrayList<>(List.of("position", "scaled_position", "u_exact"));
        IntStream.rangeClosed(0, trace.steps()).forEach(k -> names.add("u_" + k));
        names.forEach(name -> columns.add(new Column(name, Column.Type.DOUBLE, true, null)));
        RowWriter csv = TextFormat.CSV.open(new Table("iterates", columns), out);
        writeSide("left", trace.left(), csv);
        writeSide("right", trace.right(), csv);
        csv.finish();
    }

    private void writeSide(String name, Side side, RowWriter csv) throws IOException {
        for (int i = 0; i < side.positions().length; i++) {
            double position = side.positions()[i];
            List<Object> cells = new ArrayList<>(List.of(name, position, trace.kappa() * position, side.exact()[i]));
            for (double[] iterate : side.iterates()) {
                cells.add(Double.isFinite(iterate[i]) ? iterate[i] : "");
            }
            csv.write(cells.toArray());
        }
    }

    private Map<String, String> facts() {
        String energy = job.units().map(units -> " " + units.energy().label()).orElse("");
        String length = job.units().map(units -> " " + units.length().label()).orElse("");
        String coordinate = trace.problem().isRadial() ? "r" : "x";
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("energy", Decimals.text(trace.state().energy()) + energy);
        facts.put(
                "κ",
                Decimals.text(trace.kappa(), 10)
                        + (length.isEmpty() ? "" : " per" + length)
                        + (trace.hasPapersScale() ? "" : " (π over the domain's width, as E = 0)"));
        facts.put(
                "matching point",
                figures.abscissa() + " = " + Decimals.text(trace.kappa() * trace.matchingPoint(), 6) + ", " + coordinate
                        + " = " + Decimals.text(trace.matchingPoint(), 6) + length);
        facts.put("mismatch", size(trace.mismatch()));
        facts.put("first guess, left", guess(trace.left()));
        facts.put("first guess, right", guess(trace.right()));
        return facts;
    }

    private static String guess(Side side) {
        return switch (side.guess()) {
            case CONSTANT -> "u constant";
            case LINEAR -> "u with slope -1";
            case LOCAL_WKB -> "the local WKB value";
            case POLYGON -> "a polygon on the exact u, as no plain guess converges";
        };
    }

    private List<List<String>> convergence() {
        return IntStream.rangeClosed(0, trace.steps())
                .mapToObj(k -> List.of("" + k, k == 0 ? "" : size(trace.largestStep(k)), size(trace.largestError(k))))
                .toList();
    }

    private static String size(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.1e", value) : "diverged";
    }
}
