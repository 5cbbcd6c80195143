package qlm.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.job.Job;
import qlm.job.grid.Unknown;
import qlm.report.Page.Figure;
import qlm.report.Page.Row;
import qlm.solver.Status;
import qlm.store.OutputFolder;
import qlm.sweep.fit.FitData;
import qlm.sweep.fit.FitTask;
import qlm.sweep.fit.LevelModel;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;

/** The part of a run's page that shows a fit: of the point with the least χ², if the job has several. */
final class FitReport {
    private static final int MOST_LISTED = 100;
    private static final int MOST_SERIES = 12;

    /** A correlation above this is marked. */
    private static final double STRONG = 0.99;

    private final Job job;
    private final FitTask task;
    private final FitData data;
    private final Table results;
    private final int firstUnknown;
    private final int chi2;
    private final double[] models;
    private final double[] residuals;
    private int residualsRead;

    /** The cells of the chosen row of the results; empty before one is read. */
    private final List<@Nullable Object> best = new ArrayList<>();

    private FitReport(Job job, Table results) {
        this.job = job;
        this.task = (FitTask) job.task();
        this.data = task.data();
        this.results = results;
        this.firstUnknown = results.indexOf("status") + 1;
        this.chi2 = firstUnknown + 2 * task.unknowns().size();
        this.models = new double[data.rows()];
        this.residuals = new double[data.rows()];
    }

    /** For a run of a fit that has rows. */
    static void add(Page page, OutputFolder run, Job job) throws IOException {
        FitReport report = new FitReport(job, run.table(Table.RESULTS));
        run.read(report.results, report::chooseAmong);
        run.read(run.table(Table.RESIDUALS), report::takeResiduals);
        report.addTo(page);
    }

    private void chooseAmong(RowBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            double own = batch.doubles(chi2)[row];
            if (best.isEmpty() || own < number(chi2) || (Double.isNaN(number(chi2)) && !Double.isNaN(own))) {
                best.clear();
                for (int column = 0; column < results.columns().size(); column++) {
                    best.add(batch.get(column, row));
                }
            }
        }
    }

    private void takeResiduals(RowBatch batch) {
        int last = batch.table().columns().size() - 1;
        for (int row = 0; row < batch.size(); row++) {
            if (batch.longs(0)[row] == point()) {
                models[residualsRead] = batch.doubles(last - 1)[row];
                residuals[residualsRead++] = batch.doubles(last)[row];
            }
        }
    }

    private long point() {
        return best.get(0) instanceof Long point ? point : -1;
    }

    private double number(int column) {
        return best.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private void addTo(Page page) {
        page.heading("The fit");
        if (job.grid().points() > 1) {
            StringJoiner place = new StringJoiner(", ");
            IntStream.range(0, firstUnknown - 1)
                    .forEach(column -> place.add(results.columns().get(column).name() + " = " + best.get(column)));
            page.paragraph("This is the point with the least χ²: " + place + ".");
        }
        if (best.get(results.indexOf("message")) instanceof String message) {
            page.notice(best.get(firstUnknown - 1) + ": " + message);
        }
        if (!Status.OK.label().equals(best.get(firstUnknown - 1))) {
            return;
        }
        addUnknowns(page);
        if (residualsRead == data.rows()) {
            addResiduals(page);
        }
        double[] point = new double[job.grid().names().size()];
        job.grid().values(point(), point);
        double[] x = IntStream.range(0, task.unknowns().size())
                .mapToDouble(k -> number(firstUnknown + 2 * k))
                .toArray();
        FittedCurve.add(page, job, new LevelModel(job, task).at(point, x).levels());
    }

    private void addUnknowns(Page page) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("χ²", text(number(chi2), 6));
        facts.put("degrees of freedom", String.valueOf(best.get(chi2 + 1)));
        facts.put("starts", Integer.toString(task.pieces(job)));
        facts.put("minima found", String.valueOf(best.get(chi2 + 3)));
        page.facts(facts);
        List<Unknown> unknowns = task.unknowns();
        int size = unknowns.size();
        double[] covariance = best.get(chi2 + 2) instanceof double[] list ? list : new double[size * size];
        List<String> header = new ArrayList<>(List.of("correlation"));
        List<Row> values = new ArrayList<>();
        List<Row> correlations = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            Unknown unknown = unknowns.get(a);
            int column = firstUnknown + 2 * a;
            header.add(Labels.brief(unknown.name()));
            values.add(new Row(
                    List.of(
                            Labels.of(results.columns().get(column)),
                            text(number(column), 10),
                            text(number(column + 1), 3),
                            Decimals.text(unknown.from()) + " to " + Decimals.text(unknown.to())),
                    Double.isNaN(number(column + 1))));
            List<String> cells = new ArrayList<>(List.of(Labels.brief(unknown.name())));
            boolean strong = false;
            for (int b = 0; b < size; b++) {
                double share = covariance[a * size + b]
                        / (Math.sqrt(covariance[a * size + a]) * Math.sqrt(covariance[b * size + b]));
                cells.add(Double.isFinite(share) ? String.format(Locale.ROOT, "%.4f", share) : "none");
                strong |= a != b && Math.abs(share) > STRONG;
            }
            correlations.add(new Row(cells, strong));
        }
        page.table(List.of("unknown", "value", "sigma", "range"), values);
        page.heading("Correlations");
        page.paragraph("An unknown is marked if it is correlated with another by more than " + STRONG + ".");
        page.table(header, correlations);
    }

    private void addResiduals(Page page) {
        boolean weighted = data.has(FitData.SIGMA);
        List<String> others = new ArrayList<>(data.parameters());
        others.addAll(data.has(FitData.L) ? List.of(FitData.L) : List.of());
        Map<String, double[]> series = new LinkedHashMap<>();
        for (int row = 0; row < data.rows(); row++) {
            String name = others.isEmpty() ? "residual" : cells(others, row);
            boolean room = series.containsKey(name) || series.size() < MOST_SERIES;
            double[] dots = series.computeIfAbsent(room ? name : "others", unseen -> blank(data.rows()));
            dots[row] = residuals[row] / (weighted ? data.number(FitData.SIGMA, row) : 1);
        }
        List<Map<String, ?>> curves = new ArrayList<>();
        series.forEach((name, dots) -> curves.add(Map.of("name", Labels.brief(name), "y", Packing.FLOAT.pack(dots))));
        double[] measured = IntStream.range(0, data.rows())
                .mapToDouble(row -> data.number(FitData.VALUE, row))
                .toArray();
        Map<String, ?> plot = Map.of(
                "x",
                Map.of("label", "measured value", "values", Packing.DOUBLE.pack(measured)),
                "y",
                Map.of("label", weighted ? "residual / sigma" : "residual", "digits", 4),
                "curves",
                curves,
                "dots",
                true);
        page.heading("Residuals");
        page.figures(List.of(new Figure("residuals", "lines", plot, "The measured value less the fitted model.")));
        if (data.rows() > MOST_LISTED) {
            page.paragraph("The first " + MOST_LISTED + " rows; `qlm export --table residuals` has them all.");
        }
        List<String> named = new ArrayList<>(data.parameters());
        FitData.OWN.stream().filter(data::has).forEach(named::add);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_LISTED, data.rows()); i++) {
            int row = i;
            List<String> cells = new ArrayList<>();
            named.forEach(name -> cells.add(Decimals.text(data.number(name, row))));
            cells.addAll(List.of(text(models[row], 10), text(residuals[row], 3)));
            rows.add(new Row(cells, weighted && Math.abs(residuals[row]) > 3 * data.number(FitData.SIGMA, row)));
        }
        named.addAll(List.of("model", "residual"));
        page.table(named, rows);
    }

    private String cells(List<String> names, int row) {
        StringJoiner cells = new StringJoiner(", ");
        names.forEach(name -> cells.add(name + " = " + Decimals.text(data.number(name, row), 6)));
        return cells.toString();
    }

    private static double[] blank(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static String text(double value, int digits) {
        return Double.isFinite(value) ? Decimals.text(value, digits) : "none";
    }
}
