package qlm.accuracy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;

/** A table of V, dense near features and walls, that says where the states at a given energy can live. */
final class AllowedRange {
    record Range(double from, double to) {}

    private static final double POINTS_PER_DETAIL = 16;

    private final double[] x;
    private final double[] v;
    private final double angular;

    AllowedRange(HintedEquation equation, UnaryOperator<DD> potential, double from, double to) {
        DoubleStream inner = DoubleStream.iterate(from, at -> at < to, at -> at + step(equation, at));
        x = DoubleStream.concat(inner, DoubleStream.of(to)).toArray();
        // V overflows only far up a wall.
        v = Arrays.stream(x)
                .mapToObj(at -> potential.apply(DD.of(at)))
                .mapToDouble(value -> Precise.overflowed(value) ? Double.POSITIVE_INFINITY : value.hi())
                .toArray();
        angular = equation.l() * (equation.l() + 1.0);
    }

    /**
     * All that is classically allowed, and beyond it on each side as far as the solution takes to fall by
     * exp(-decay). Empty if the energy is below V everywhere.
     */
    Optional<Range> range(double mass, DD energy, double decay) {
        double[] q = new double[x.length];
        for (int i = 0; i < q.length; i++) {
            q[i] = 2 * mass * (v[i] - energy.hi() - energy.lo()) + (angular == 0 ? 0 : angular / (x[i] * x[i]));
        }
        int first = 0;
        while (first < q.length && !mayBeAllowed(q, first)) {
            first++;
        }
        if (first == q.length) {
            return Optional.empty();
        }
        int last = q.length - 1;
        while (!mayBeAllowed(q, last)) {
            last--;
        }
        return Optional.of(new Range(tailEnd(q, first, -1, decay), tailEnd(q, last, 1, decay)));
    }

    /** A well's bottom lies between the points, so a local minimum counts as deeper by the rise to its neighbours. */
    private static boolean mayBeAllowed(double[] q, int i) {
        if (q[i] <= 0) {
            return true;
        }
        double before = q[Math.max(i - 1, 0)];
        double after = q[Math.min(i + 1, q.length - 1)];
        return q[i] <= before && q[i] <= after && 2 * q[i] < Math.max(before, after);
    }

    private double tailEnd(double[] q, int start, int direction, double decay) {
        int i = start;
        for (double action = 0; action < decay && i + direction >= 0 && i + direction < q.length; i += direction) {
            double lower = i == start ? 0 : Math.min(q[i], q[i + direction]);
            action += Math.sqrt(lower) * Math.abs(x[i + direction] - x[i]);
        }
        return x[i];
    }

    private static double step(HintedEquation equation, double at) {
        double toWall = Math.min(at - equation.from(), equation.to() - at);
        return Math.min(toWall, equation.detailBetween(at, at)) / POINTS_PER_DETAIL;
    }
}
