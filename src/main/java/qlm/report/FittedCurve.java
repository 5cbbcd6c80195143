package qlm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import qlm.job.Job;
import qlm.report.Page.Figure;
import qlm.solver.Problem;
import qlm.sweep.fit.LevelModel.Level;
import qlm.sweep.task.PotentialValues;

/** The figure of a fitted potential, with each of the data's levels drawn between its turning points. */
final class FittedCurve {
    private static final int POINTS = 600;
    private static final int MOST_LEVELS = 60;

    /** The plot reaches this share past the outermost turning points, and past the highest level. */
    private static final double MARGIN = 0.25;

    private final PotentialValues potential;
    private final List<Level> levels;

    private FittedCurve(Job job, List<Level> levels) {
        this.potential = new PotentialValues(job.equation().potential());
        this.levels = levels;
    }

    /** Of data with several isotopes, it shows the first. */
    static void add(Page page, Job job, List<Level> all) {
        List<Level> first = all.stream()
                .filter(level -> level.row() == 0)
                .sorted(Comparator.comparingInt((Level level) -> level.problem().l())
                        .thenComparingDouble(Level::energy))
                .limit(MOST_LEVELS)
                .toList();
        if (first.isEmpty()) {
            return;
        }
        String caption = "V with the fitted values, and each fitted level between its turning points."
                + (first.size() < all.size()
                        ? " These are " + first.size() + " of the " + all.size()
                                + " levels, with the parameters of the data's first row."
                        : "");
        page.heading("The fitted curve");
        page.figures(List.of(new Figure("curve", "lines", new FittedCurve(job, first).plot(job), caption)));
    }

    private Map<String, ?> plot(Job job) {
        Problem problem = levels.get(0).problem();
        double[] places = places(problem);
        double lowest = levels.stream().mapToDouble(Level::energy).min().orElseThrow();
        double highest = levels.stream().mapToDouble(Level::energy).max().orElseThrow();
        double[] v = Arrays.stream(places).map(potential.of(problem)).toArray();
        // Towards a pole, V is followed only as far as most of the plot goes.
        double[] sorted = Arrays.stream(v).filter(Double::isFinite).sorted().toArray();
        double bottom = Math.min(lowest, sorted.length == 0 ? lowest : sorted[sorted.length / 20]);
        double reach = MARGIN * (highest - bottom);
        Arrays.setAll(v, i -> v[i] >= bottom - reach && v[i] <= highest + reach ? v[i] : Double.NaN);
        List<Map<String, ?>> curves = new ArrayList<>();
        curves.add(Map.of("name", "V", "y", Packing.DOUBLE.pack(v), "guide", true));
        for (Level level : levels) {
            int l = level.problem().l();
            String name = "n = " + level.state().n() + (problem.isRadial() ? ", l = " + l : "");
            curves.add(Map.of("name", name, "y", Packing.DOUBLE.pack(line(level, places)), "colour", l));
        }
        String length = job.units().map(it -> " (" + it.length().label() + ")").orElse("");
        String energy = job.units().map(it -> " (" + it.energy().label() + ")").orElse("");
        return Map.of(
                "x", Map.of("label", problem.coordinate() + length, "values", Packing.DOUBLE.pack(places)),
                "y", Map.of("label", "energy" + energy, "digits", 10),
                "curves", curves);
    }

    /** The energy where it is above V and the centrifugal term, and else NaN. */
    private double[] line(Level level, double[] places) {
        Problem problem = level.problem();
        DoubleUnaryOperator v = potential.of(problem);
        double barrier = problem.l() * (problem.l() + 1.0) / (2 * problem.mass());
        return Arrays.stream(places)
                .map(x -> v.applyAsDouble(x) + (barrier == 0 ? 0 : barrier / (x * x)) <= level.energy()
                        ? level.energy()
                        : Double.NaN)
                .toArray();
    }

    /** From the solver's domains to the levels' turning points, with a margin. */
    private double[] places(Problem problem) {
        double from =
                levels.stream().mapToDouble(it -> it.state().domainFrom()).min().orElseThrow();
        double to =
                levels.stream().mapToDouble(it -> it.state().domainTo()).max().orElseThrow();
        boolean halved = problem.potential().program().even && problem.from() == -problem.to();
        double[] wide = evenly(halved ? -to : from, to);
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        for (Level level : levels) {
            double[] line = line(level, wide);
            for (int i = 0; i < POINTS; i++) {
                left = Double.isNaN(line[i]) ? left : Math.min(left, wide[i]);
                right = Double.isNaN(line[i]) ? right : Math.max(right, wide[i]);
            }
        }
        double margin = MARGIN * (right - left);
        return left < right
                ? evenly(Math.max(problem.from(), left - margin), Math.min(problem.to(), right + margin))
                : wide;
    }

    private static double[] evenly(double from, double to) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> from + (to - from) * (i + 0.5) / POINTS)
                .toArray();
    }
}
