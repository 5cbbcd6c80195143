package qlm.solver.wave;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.math.Series;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;

/** Judges whether ∫ χ₁ f χ₂ exists, from how its factors behave at the places that no quadrature reaches. */
final class Divergence {
    /** An integrand that goes as this power of the distance, or a lower one, cannot be told from 1/d. */
    private static final double LEAST_ORDER = -0.999;

    private Divergence() {}

    /** Why the integral has no value at a wall or a pole of f; null if it has one. */
    static @Nullable String atPoles(Eigenfunction a, LocalOperator f, Eigenfunction b) {
        List<Double> places = new ArrayList<>(walls(a.problem));
        for (Breakpoint breakpoint : f.breakpoints().list()) {
            if (breakpoint.isPole()) {
                places.add(breakpoint.position());
            }
        }
        for (double place : places) {
            for (int side = -1; side <= 1; side += 2) {
                boolean inside = !Breakpoints.coincide(place, side < 0 ? a.problem.from() : a.problem.to());
                if (inside && a.order(place) + f.order(place, side) + b.order(place) <= LEAST_ORDER) {
                    return at(a.problem, place);
                }
            }
        }
        return null;
    }

    /** The same for ∫χ'². */
    static @Nullable String ofSquaredSlope(Eigenfunction chi) {
        for (double wall : walls(chi.problem)) {
            if (2 * (chi.order(wall) - 1) <= LEAST_ORDER) {
                return at(chi.problem, wall);
            }
        }
        return null;
    }

    /** A sum of 0 that says how much is omitted where either function was cut off, or fails if that has no bound. */
    static Integral inTails(Eigenfunction a, LocalOperator f, Eigenfunction b) {
        double omitted = beyond(a, f, b) + (a == b ? 0 : beyond(b, f, a));
        return Double.isInfinite(omitted)
                ? Integral.failed("the integral diverges: the formula grows faster than the wave function falls")
                : new Integral(0, 0, 0, omitted, null);
    }

    /** Where f is not a number, χ is far too small for that to matter. */
    private static double beyond(Eigenfunction chi, LocalOperator f, Eigenfunction other) {
        List<WkbTail.Sample> samples = chi.tail.samples;
        double[] logF = samples.isEmpty() ? new double[0] : f.logSizes(samples);
        double sum = 0;
        for (int i = 0; i < samples.size(); i++) {
            WkbTail.Sample sample = samples.get(i);
            double own = sample.logSize() + chi.tail.logFactor;
            double log = own + logF[i] + (other == chi ? own : other.logSize(sample.place()));
            sum += Double.isNaN(log) || sample.width() == 0 ? 0 : sample.width() * Series.exp(log);
        }
        return sum;
    }

    private static List<Double> walls(Problem problem) {
        return List.of(problem.from(), problem.to()).stream()
                .filter(Double::isFinite)
                .toList();
    }

    private static String at(Problem problem, double place) {
        return "the integral diverges at " + problem.coordinate() + " = " + Decimals.text(place, 6);
    }
}
