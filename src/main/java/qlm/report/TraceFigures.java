package qlm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import qlm.report.Page.Figure;
import qlm.solver.trace.Trace;
import qlm.solver.trace.Trace.Side;

/** The paper's three plots of a traced iteration, against κ times the coordinate. */
final class TraceFigures {
    /** The most points of one side that a curve goes through. */
    private static final int MAX_POINTS = 2500;

    /** A smaller difference is the rounding of u, or zero, and is drawn here. */
    private static final double LEAST_DIFFERENCE = 1e-15;

    /** An iterate this close to the exact solution, in radians, hides behind it. */
    private static final double INDISTINGUISHABLE = 0.01;

    /** What a page says once about its figures. */
    static final String CONVENTIONS = "The phase u is defined by κχ/χ′ = −tan u, with κ = √(2m|E|). One solution runs"
            + " out from the left and one in from the right, at the final energy. The exact u comes from the linear"
            + " Schrödinger equation. Differences under 1e-15 are rounding, and are drawn at that level.";

    private final Trace trace;

    TraceFigures(Trace trace) {
        this.trace = trace;
    }

    /** κr, or κx on the line. */
    String abscissa() {
        return trace.problem().isRadial() ? "κr" : "κx";
    }

    boolean isThinned() {
        return trace.sides().stream().anyMatch(side -> side.positions().length > MAX_POINTS);
    }

    Figure steps(String id, String caption) {
        List<Map<String, ?>> curves = new ArrayList<>();
        for (int k = 1; k <= trace.steps(); k++) {
            int index = k;
            curves.add(curve(k, side -> logarithms(side.step(index))));
        }
        return figure(id, "log₁₀ |uₖ − uₖ₋₁|", curves, caption);
    }

    Figure errors(String id, String caption) {
        List<Map<String, ?>> curves = new ArrayList<>();
        for (int k = 0; k <= trace.steps(); k++) {
            int index = k;
            curves.add(curve(k, side -> logarithms(side.error(index))));
        }
        return figure(id, "log₁₀ |uₖ − exact u|", curves, caption);
    }

    /** The iterates up to the first that cannot be told from the exact solution. */
    Figure iterates(String id, String caption) {
        List<Map<String, ?>> curves = new ArrayList<>();
        for (int k = 0; k <= trace.steps() && !(k > 0 && trace.largestError(k - 1) < INDISTINGUISHABLE); k++) {
            int index = k;
            curves.add(curve(k, side -> side.iterates().get(index)));
        }
        curves.add(Map.of("name", "exact", "y", Packing.FLOAT.pack(bothSides(Side::exact, Double.NaN)), "guide", true));
        return figure(id, "uₖ (rad)", curves, caption);
    }

    /** Iterate k has the same colour in all three plots. */
    private Map<String, ?> curve(int k, Function<Side, double[]> values) {
        return Map.of("name", "k = " + k, "y", Packing.FLOAT.pack(bothSides(values, Double.NaN)), "colour", k);
    }

    private Figure figure(String id, String ordinate, List<Map<String, ?>> curves, String caption) {
        double[] places = Arrays.stream(bothSides(Side::positions, trace.matchingPoint()))
                .map(place -> trace.kappa() * place)
                .toArray();
        Map<String, ?> plot = Map.of(
                "x", Map.of("label", abscissa(), "values", Packing.DOUBLE.pack(places)),
                "y", Map.of("label", ordinate, "digits", 6),
                "curves", curves,
                "mark", Map.of("label", "matching point", "x", trace.kappa() * trace.matchingPoint()));
        return new Figure(id, "lines", plot, caption);
    }

    /** The left side's values, one for the matching point, and the right side's. A NaN there parts the two curves. */
    private double[] bothSides(Function<Side, double[]> values, double between) {
        DoubleStream left = DoubleStream.concat(thinned(values.apply(trace.left())), DoubleStream.of(between));
        return DoubleStream.concat(left, thinned(values.apply(trace.right()))).toArray();
    }

    private static DoubleStream thinned(double[] values) {
        return Arrays.stream(Spread.evenly(values.length, MAX_POINTS)).mapToDouble(i -> values[(int) i]);
    }

    private static double[] logarithms(double[] differences) {
        return Arrays.stream(differences)
                .map(difference -> Math.log10(Math.max(difference, LEAST_DIFFERENCE)))
                .toArray();
    }
}
