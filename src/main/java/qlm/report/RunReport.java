package qlm.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.Where;
import qlm.report.Page.Figure;
import qlm.store.OutputFolder;
import qlm.store.OutputFolder.Coverage;
import qlm.sweep.Tables;
import qlm.sweep.fit.FitTask;
import qlm.sweep.table.Column;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.table.Table;
import qlm.sweep.task.Task;

/**
 * The page of a run, made in two passes over its rows and in constant memory. The first counts all of them, and finds
 * how far they reach; the second keeps those that the plots have room for.
 */
@Internal
public final class RunReport {
    /** What the plots' data may take. The rest is for ECharts (1 MB), our scripts, and the clipped texts. */
    private static final double DATA_BYTES = Page.MAX_BYTES - 1_600_000;

    /** The share of it that wave functions get, in a job that has them. */
    private static final double WAVE_SHARE = 0.5;

    private static final Set<String> KEYS = Set.of("point", "l", "n", "status");

    private final OutputFolder run;
    private final Job job;
    private final Table results;
    private final Digest digest;
    private final Extent extent = new Extent();
    private final Coverage coverage;

    /** Makes the first pass. */
    public RunReport(OutputFolder run) throws IOException {
        this.run = run;
        this.job = run.job();
        this.results = Labels.withRadians(run.table(Table.RESULTS), job);
        this.digest = new Digest(results);
        this.coverage = run.read(digest.table(), batch -> {
            digest.accept(batch);
            extent.accept(batch);
        });
    }

    public Coverage coverage() {
        return coverage;
    }

    public byte[] html() throws IOException {
        Page page = new Page(run.jobName());
        page.facts(facts());
        if (!coverage.isComplete()) {
            page.notice("This run is " + coverage.describe());
        }
        boolean fits = job.task() instanceof FitTask;
        if (!extent.isEmpty() && fits) {
            FitReport.add(page, run, job);
        }
        if (!extent.isEmpty() && !(fits && job.grid().points() == 1)) {
            addPlots(page);
            addConvergence(page);
        }
        page.heading("The job");
        page.listing(job.source().text());
        Tables.notes(job).stream().limit(5).forEach(page::paragraph);
        return page.html();
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("run", coverage.isComplete() ? "complete" : "incomplete");
        facts.put("points", count(job.grid().points()));
        digest.statuses().forEach((status, rows) -> facts.put(status, count(rows)));
        facts.put("tolerance", job.meaning().getOrDefault("tolerance", ""));
        job.units()
                .ifPresent(units ->
                        facts.put("units", String.join(", ", units.labels().values())));
        return facts;
    }

    private void addPlots(Page page) throws IOException {
        List<Direction> directions = Direction.of(job, results, extent);
        double waveBytes = results.indexOf(WaveSample.WAVEFUNCTION) < 0 ? 0 : WAVE_SHARE * DATA_BYTES;
        ValueSample values = new ValueSample(directions, job, results, DATA_BYTES - waveBytes);
        Optional<WaveSample> waves =
                waveBytes == 0 ? Optional.empty() : Optional.of(new WaveSample(directions, job, results, waveBytes));
        run.read(plotted(values), batch -> {
            values.accept(batch);
            waves.ifPresent(sample -> sample.accept(batch));
        });
        Optional<Where> where = job.selection().where();
        boolean listsAll = job.selection().n().isEmpty();
        boolean leavesLevelsOut = where.filter(it -> it.names().contains("n")).isPresent();
        if (listsAll && !leavesLevelsOut) {
            values.markUnlistedAsUnbound();
        }
        if (where.isPresent()) {
            values.callMissing("left out" + (listsAll && leavesLevelsOut ? ", or not bound" : "")
                    + (coverage.isComplete() ? "" : ", or not computed yet"));
        }
        addValues(page, values, directions);
        waves.ifPresent(sample -> addWaves(page, sample));
    }

    /** The columns that the second pass needs. */
    private Table plotted(ValueSample values) {
        List<Column> columns = new ArrayList<>(results.columns());
        columns.removeIf(column -> !KEYS.contains(column.name())
                && !column.name().equals(WaveSample.WAVEFUNCTION)
                && !values.quantities.contains(column));
        return new Table(results.name(), columns);
    }

    private void addValues(Page page, ValueSample values, List<Direction> directions) {
        Task.Headings headings = Task.of(job).headings(job);
        page.share("values", values.describe());
        values.lattice
                .thinning()
                .ifPresent(
                        kept -> page.notice(
                                "The plots are thinned to " + kept
                                        + ". Each plotted value is that of one row. The counts and the convergence figures cover all rows."));
        page.heading(headings.first());
        page.figures(
                List.of(view("levels", "curves", 0, "Hover for values. The tools at the top right zoom and save.")));
        if (directions.stream()
                        .filter(it -> it.size() > 1)
                        .mapToInt(it -> it.variables().size())
                        .sum()
                > 1) {
            page.heading("Map");
            page.figures(List.of(view("map", "map", 0, headings.map())));
        }
        List<Column> derived = Tables.columnsWith(job, Trait.DERIVED);
        List<Column> others = values.quantities.stream()
                .skip(1)
                .filter(column -> values.hasAny(column) && (derived.contains(column) || !results.isError(column)))
                .toList();
        others.stream().filter(it -> !derived.contains(it)).findFirst().ifPresent(first -> {
            page.heading(headings.others());
            page.figures(
                    List.of(view("observables", "curves", values.quantities.indexOf(first), headings.othersCaption())));
        });
        others.stream().filter(derived::contains).findFirst().ifPresent(first -> {
            page.heading("Derived columns");
            page.figures(List.of(
                    view("derived", "curves", values.quantities.indexOf(first), "The menu 'plot' has each of them.")));
        });
    }

    private static Figure view(String id, String kind, int quantity, String caption) {
        return new Figure(id, kind, Map.of("quantity", quantity), caption);
    }

    private static void addWaves(Page page, WaveSample waves) {
        page.heading("Wave functions");
        List<String> kept = Stream.concat(waves.lattice.thinning().stream(), waves.thinning().stream())
                .toList();
        if (!kept.isEmpty()) {
            page.notice("This plot is thinned to " + String.join(", and ", kept) + ".");
        }
        String caption = "Each χ is drawn about its energy, and all to one scale. Hover for the value of χ itself.";
        page.figures(List.of(new Figure("waves", "waves", waves.describe(), caption)));
    }

    private void addConvergence(Page page) {
        page.heading("Convergence");
        List<Figure> figures = new ArrayList<>();
        digest.spreads().forEach((title, histogram) -> {
            Map<String, Long> counts = histogram.counts();
            if (!counts.isEmpty()) {
                Map<String, ?> bars = Map.of(
                        "label", histogram.quantity(),
                        "bins", List.copyOf(counts.keySet()),
                        "counts", List.copyOf(counts.values()));
                figures.add(new Figure("spread-" + figures.size(), "bars", bars, title + "."));
            }
        });
        page.figures(figures);
        digest.listings().forEach((title, rows) -> {
            page.subheading(title);
            page.listing(String.join("\n", rows));
        });
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
